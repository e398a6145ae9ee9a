import * as v from "valibot";
import { countSchema } from "../syntax/request";
import { definitionsSchema } from "./savedDerivation";

/** A counterexample's values, written as in a saved derivation. No seed is kept, since a later search may find another. */
export const savedCaseSchema = v.object({
  claim: v.string(),
  /** Which of the claim's, from 0. */
  implication: countSchema,
  /** By metavariable. */
  values: v.array(v.tuple([v.string(), v.unknown()])),
  choices: v.unknown(),
  names: definitionsSchema,
});

export type SavedCase = v.InferOutput<typeof savedCaseSchema>;
