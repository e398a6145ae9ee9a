import * as v from "valibot";
import { Mistake } from "../kernel/limits";
import { countSchema, requestFields } from "../syntax/request";

export const SAVED_VERSION = 1;

export const definitionsSchema = v.array(
  v.object({ name: v.string(), sort: v.string(), value: v.unknown() }),
);

const schema = v.object({
  format: v.literal("bigstep derivation"),
  version: v.literal(SAVED_VERSION),
  request: v.object(requestFields),
  status: v.string(),
  names: definitionsSchema,
  /** The root is first, and a premise comes after its conclusion. `values` is keyed by metavariable. */
  nodes: v.array(
    v.object({
      judgment: v.string(),
      rule: v.nullable(v.string()),
      premises: v.array(countSchema),
      values: v.custom<Record<string, unknown>>((values) => typeof values === "object" && values !== null),
    }),
  ),
});

export type SavedDerivation = v.InferOutput<typeof schema>;

/** Checks that stored data is of a version that we know, and of the right shape. */
export function parseStored<T>(
  what: string,
  shape: v.GenericSchema<unknown, T>,
  version: number,
  data: unknown,
): T {
  const stated = (data as { version?: unknown } | null)?.version;
  if (typeof stated === "number" && stated > version) {
    throw new Mistake(
      `this ${what} has format ${stated}, and needs a newer bigstep; this one reads format ${version}`,
    );
  }
  const result = v.safeParse(shape, data, { abortEarly: true });
  if (result.success) return result.output;
  const path = v.getDotPath(result.issues[0]);
  throw new Mistake(
    path && path !== "format"
      ? `this ${what} is damaged: \`${path}\` is missing or wrong`
      : `this is not a ${what}`,
  );
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cutShort = String(error).includes("end of JSON");
    const start = cutShort ? text.length : Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    throw new Mistake("this is not valid JSON; it may have been cut short or edited", { start, end: start });
  }
}

export function parseSavedDerivation(data: unknown): SavedDerivation {
  return parseStored("saved derivation", schema, SAVED_VERSION, data);
}
