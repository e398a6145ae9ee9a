import * as v from "valibot";

const text = v.string();
export const countSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

// Inputs are checked by hand: a schema for records drops keys such as `constructor`.
export const textsSchema = v.custom<Record<string, string>>(
  (value) =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((one) => typeof one === "string"),
);

export const requestFields = {
  /** A built-in language. */
  language: v.optional(text),
  /** A rule file of the user's own. With `language`, it takes the place of that language's file. */
  rules: v.optional(text),
  judgment: v.optional(text),
  program: text,
  inputs: v.optional(textsSchema, {}),
  fuel: v.optional(v.pipe(countSchema, v.minValue(1))),
  /** How many derivations of the goal to pass over. */
  skip: v.optional(countSchema),
};

/** All that decides a derivation. Links, drafts and saved derivations each hold one. */
export type Request = v.InferOutput<v.ObjectSchema<typeof requestFields, undefined>>;

/** Just the request's fields, of something that has more. */
export function requestOf({ language, rules, judgment, program, inputs, fuel, skip }: Request): Request {
  return { language, rules, judgment, program, inputs, fuel, skip };
}

/** All that decides a language. */
export type RuleSource = Pick<Request, "language" | "rules">;

export function sameRules(one: RuleSource, other: RuleSource): boolean {
  return one.language === other.language && one.rules === other.rules;
}
