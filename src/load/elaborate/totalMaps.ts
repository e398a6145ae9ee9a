import type { Expression } from "../../kernel/expression";
import { assertionsOf, expressionsOf, type Sentence } from "../../kernel/rules";
import { type MapSort, type Sort, sortsInside, sortsReachedFrom } from "../../kernel/sort";
import { expressionsOfRule, type Language, mayHoldUnknowns, premisesOfClaim } from "../../syntax/language";
import { valueText } from "../../syntax/print/printValue";
import { partSorts } from "../grammar/fitSort";

/** An expression, and the sort that is needed where it stands. */
type Use = [Expression, Sort];

const alone = (expression: Expression): Use => [expression, expression.sort];
const inSentence = (sentence: Sentence = []): Expression[] =>
  sentence.filter((part) => typeof part !== "string");

function usesIn({ rules, claims, judgments, parameters, functions }: Language): Use[] {
  const claimed = claims.flatMap(premisesOfClaim);
  const assertions = [
    ...rules.flatMap((rule) => [rule.conclusion, ...assertionsOf(rule)]),
    ...assertionsOf({ premises: claimed }),
  ];
  const inputs = [...parameters, ...judgments.flatMap(({ entry }) => entry?.inputs ?? [])];
  const shown = judgments.flatMap(({ wheres, outputs, outcomes }) => [
    ...wheres.map(({ condition }) => condition),
    ...outputs.map(({ value }) => value),
    ...outcomes.flatMap(({ when, label, sentence }) => [
      ...(when ? [when] : []),
      ...inSentence(label),
      ...inSentence(sentence),
    ]),
  ]);
  const uses: Use[] = [
    ...assertions.flatMap(({ judgment, args }) =>
      args.map((arg, hole): Use => [arg, judgment.variables[hole].sort]),
    ),
    ...functions.flatMap(({ equations, variables, sort }) =>
      equations.flatMap(({ patterns, conditions, result }): Use[] => [
        ...patterns.map((pattern, hole): Use => [pattern, variables[hole].sort]),
        ...conditions.map(({ condition }) => alone(condition)),
        [result, sort],
      ]),
    ),
    ...claimed.flatMap(expressionsOf).map(alone),
    ...inputs.map(({ fallback, variable }): Use => [fallback, variable.sort]),
    ...[...rules.flatMap((rule) => [...expressionsOfRule(rule), ...inSentence(rule.says)]), ...shown].map(
      alone,
    ),
  ];
  for (const [expression] of uses) {
    if (!("args" in expression)) continue;
    const sorts = partSorts(expression, expression.sort);
    expression.args.forEach((arg, index) => uses.push([arg, sorts[index]]));
  }
  return uses;
}

/** The maps that stand opposite each other in two sorts of one name. */
function oppositeMaps(one: Sort, other: Sort): [MapSort, MapSort][] {
  if (one === other || one.kind === "syntax") return [];
  const inner = sortsInside(one).flatMap((part, index) => oppositeMaps(part, sortsInside(other)[index]));
  return one.kind === "map" ? [[one, other as MapSort], ...inner] : inner;
}

/**
 * Makes each map with a default a total function, unless the file can tell an entry that repeats the
 * default from none: by asking for its keys, or by passing it for a map with another default.
 */
export function markTotalMaps(language: Language): void {
  const sorts = sortsReachedFrom([
    ...language.sorts,
    ...language.variables.values(),
    ...language.functions.map(({ sort }) => sort),
  ]);
  const maps = [...sorts].filter((sort) => sort.kind === "map");
  // Coq could not compute whether an unknown value is the default.
  for (const map of maps)
    if (map.fallback !== undefined && !mayHoldUnknowns(language, map.value))
      map.total = valueText(map.fallback, map.value);
  const uses = usesIn(language);
  for (const [expression] of uses) {
    if (expression.kind !== "operation" || !["domain", "length"].includes(expression.operator)) continue;
    const { sort } = expression.args[0];
    if (sort.kind === "map") sort.total = undefined;
  }
  const pairs = uses.flatMap(([{ sort }, wanted]) => oppositeMaps(sort, wanted));
  const disagreeing = (): MapSort[] | undefined => pairs.find(([one, other]) => one.total !== other.total);
  for (let pair = disagreeing(); pair; pair = disagreeing()) for (const map of pair) map.total = undefined;
}
