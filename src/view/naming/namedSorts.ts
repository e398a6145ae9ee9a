import type { Derivation } from "../../derive/derivation";
import { type Variable, variablesOf } from "../../kernel/expression";
import { expressionsOf, type Judgment } from "../../kernel/rules";
import { type Sort, sortKey, sortsReachedFrom } from "../../kernel/sort";
import { List, Table, Term, Unknown, type Value } from "../../kernel/values/value";
import { isShown, judgmentsReachedFrom } from "../../syntax/language";
import { isProgramText } from "../formula/tex";

/** In characters. A state this long is named even if it is written once. */
const LONGEST_ONCE = 60;

/** A program that the rules look things up in and never take apart, as Day 8's is. */
function isListing({ rules }: Judgment, { sort }: Variable, hole: number): boolean {
  return (
    sort.kind === "list" &&
    !!sort.lines &&
    rules.every(({ conclusion }) => conclusion.args[hole].kind !== "operation")
  );
}

/** Whether a name is easier to read than the value in its place. */
export function isWorthNaming(value: Value, sort: Sort): boolean {
  if (typeof value !== "object" || value instanceof Unknown) return false;
  if (value instanceof Table)
    return sort.kind === "map" ? value.count > 0 : value.count > 4 || value.width > 40;
  if (value instanceof List && sort.kind === "list")
    return value.width > (sort.lines ? 0 : sort.element.kind === "tuple" ? 8 : 40);
  if (sort.kind !== "tuple") return value.width > 8;
  const parts = (value as Term).args;
  return (
    parts.length > 3 ||
    value.width > 26 ||
    parts.some((part, index) => sort.parts[index].kind === "map" && isWorthNaming(part, sort.parts[index]))
  );
}

/** The holes that hold states of some kind: collections, tuples, and an environment that has a syntax of its own. */
function stateHoles({ goal: { judgment: root } }: Derivation): Map<Judgment, number[]> {
  const program = sortsReachedFrom(
    [...(root.entry?.program ?? []), ...root.variables.slice(root.subject, root.subject + 1)].map(
      ({ sort }) => sort,
    ),
  );
  const environments = root.variables
    .slice(0, root.inputCount)
    .map(({ sort }) => sort)
    .filter((sort) => !program.has(sort));
  const holdsState = (judgment: Judgment, variable: Variable, hole: number): boolean => {
    const { sort } = variable;
    if (sort.kind === "syntax") return environments.includes(sort);
    if (sort.kind === "list") return !isProgramText(sort) || isListing(judgment, variable, hole);
    return sort.kind === "map" || sort.kind === "set" || sort.kind === "tuple";
  };
  return new Map(
    judgmentsReachedFrom(root).map((judgment) => [
      judgment,
      judgment.variables.flatMap((variable, hole) => (holdsState(judgment, variable, hole) ? [hole] : [])),
    ]),
  );
}

/** Whether a node writes one of its own values again: inside another, as a closure does, or in a side condition. */
function isRepeatedAt(derivation: Derivation, node: number, hole: number): boolean {
  const { values } = derivation.instance(node);
  if (values.some((other) => other instanceof Term && other.args.includes(values[hole]))) return true;
  const rule = derivation.rule(node);
  const written = rule?.conclusion.args[hole];
  if (written?.kind !== "variable") return false;
  const conditions = rule!.premises.filter((premise) => premise.kind !== "judgment" && isShown(premise));
  return conditions
    .flatMap(expressionsOf)
    .flatMap(variablesOf)
    .some(({ name }) => name === written.name);
}

/**
 * The sorts whose values are named throughout a derivation, each by a metavariable of it. A sort is
 * named if one of its values is worth a name and would be written twice.
 */
export function namedSorts(derivation: Derivation): Variable[] {
  const sorts = new Map<string, { variable: Variable; seen: Set<number>; named: boolean }>();
  const holes = new Map(
    [...stateHoles(derivation)].map(([judgment, indexes]) => [
      judgment,
      indexes.map((hole) => {
        const variable = judgment.variables[hole];
        const key = sortKey(variable.sort);
        if (!sorts.has(key)) sorts.set(key, { variable, seen: new Set(), named: false });
        return { hole, candidate: sorts.get(key)! };
      }),
    ]),
  );
  let undecided = sorts.size;
  for (let node = 0; node < derivation.count && undecided > 0; node++) {
    const judgment = derivation.judgment(node);
    for (const { hole, candidate } of holes.get(judgment) ?? []) {
      if (candidate.named || (hole >= judgment.inputCount && derivation.isOpen(node))) continue;
      const value = derivation.value(node, hole);
      if (typeof value !== "object" || !isWorthNaming(value, candidate.variable.sort)) continue;
      candidate.named =
        candidate.seen.has(value.hash) || isRepeatedAt(derivation, node, hole) || value.width > LONGEST_ONCE;
      candidate.seen.add(value.hash);
      if (candidate.named) undecided--;
    }
  }
  return [...sorts.values()].filter(({ named }) => named).map(({ variable }) => variable);
}
