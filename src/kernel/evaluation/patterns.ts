import {
  bindersOf,
  type Bindings,
  type Expression,
  isOperation,
  patternParts,
  subexpressionsOf,
  type Variable,
} from "../expression";
import type { ListSort } from "../sort";
import { equal, isBinding } from "../values/equality";
import { itemsOf, unknownRest } from "../values/list";
import { namesInValues, withBoundName } from "../values/parts";
import { EMPTY_TABLE, setOf } from "../values/table";
import { unknownIn } from "../values/unknowns";
import { holdsUnknown, List, Term, type Value } from "../values/value";
import { fresh } from "./operators";

/** The values that stand opposite a pattern's parts, if the value has the pattern's form. */
function oppositeParts(pattern: Expression, value: Value): readonly Value[] | undefined {
  if (pattern.kind === "construction")
    return value instanceof Term && value.ctor === pattern.ctor ? value.args : undefined;
  if (pattern.kind !== "operation") return undefined;
  const { operator, args, sort } = pattern;
  if (operator === "tuple") return value instanceof Term ? value.args : undefined;
  if (operator === "add" && args[1].kind === "literal" && typeof value === "bigint") {
    const rest = value - (args[1].value as bigint);
    return rest >= 0n || sort.kind === "int" ? [rest] : undefined;
  }
  if (!(value instanceof List)) return undefined;
  if (operator === "list") {
    if (value.length !== args.length || unknownRest(value)) return undefined;
    return (sort as ListSort).rightward ? itemsOf(value).reverse() : itemsOf(value);
  }
  if (value.length === 0) return undefined;
  return operator === "cons" ? [value.head, value.tail] : [value.tail, value.head];
}

/** The value with the names that some of a pattern's binders have, where it can take them. */
export function withBindersOf(pattern: Expression, value: Value, binders: Variable[], names: Value[]): Value {
  if (pattern.kind !== "construction" || !isBinding(value) || value.ctor !== pattern.ctor) return value;
  return binders.reduce(
    (term, binder, at) => withBoundName(term, pattern.args.indexOf(binder), names[at]) ?? term,
    value,
  );
}

/**
 * Whether a metavariable stands in some patterns only as a binder, as `a` does in `∀a. S` and `∀a. T`.
 * Any name will do for it then. In `x` and `λx. e`, it asks which name is written.
 */
export function onlyBinds(variable: Variable, patterns: readonly Expression[]): boolean {
  return patterns.every((pattern) => {
    if (pattern.kind === "variable") return pattern.name !== variable.name;
    const binders = pattern.kind === "construction" ? pattern.ctor.binders : [];
    const parts = patternParts(pattern)?.filter((_, at) => !binders.some(({ hole }) => hole === at));
    return onlyBinds(variable, parts ?? []);
  });
}

/** Gives values to the pattern's metavariables that have none, as far as the value has its form and their sorts. */
export function learn(pattern: Expression, value: Value, bindings: Bindings): void {
  // A Nat may stand where an Int is needed. No other sorts overlap.
  const inSort = pattern.sort.kind !== "nat" || typeof value !== "bigint" || value >= 0n;
  if (pattern.kind === "variable" && inSort && !bindings.has(pattern.name)) bindings.set(pattern.name, value);
  const parts = patternParts(pattern);
  if (!parts) return;
  const named = bindersOf(pattern).filter(({ name }) => bindings.has(name));
  const renamed = withBindersOf(
    pattern,
    value,
    named,
    named.map(({ name }) => bindings.get(name)!),
  );
  oppositeParts(pattern, renamed)?.forEach((part, index) => learn(parts[index], part, bindings));
}

/** Whether a value's own form is too little known to say if it is the pattern's. */
function isFormOpen(pattern: Expression, value: Value): boolean {
  if (!(value instanceof List) || !isOperation(pattern, "list")) return unknownIn(value) !== undefined;
  return value.length <= pattern.args.length && unknownRest(value) !== undefined;
}

/**
 * Whether a value has a pattern's forms and literals; nothing, if that depends on an unknown. With
 * `bindings`, its metavariables must fit too, and get values. It stands `among` the patterns of one equation.
 */
export function fits(
  pattern: Expression,
  value: Value,
  bindings?: Bindings,
  among: readonly Expression[] = [],
): boolean | undefined {
  if (pattern.kind === "variable") {
    const known = bindings?.get(pattern.name);
    if (known !== undefined)
      return holdsUnknown(known) || holdsUnknown(value) ? undefined : equal(known, value);
    bindings?.set(pattern.name, value);
    return true;
  }
  const parts = patternParts(pattern);
  if (!parts && pattern.kind !== "literal") return true;
  if (holdsUnknown(value) && isFormOpen(pattern, value)) return undefined;
  if (pattern.kind === "literal") return equal(pattern.value, value);
  const named = bindersOf(pattern).filter((one) => bindings?.has(one.name) && onlyBinds(one, among));
  if (named.length > 0 && holdsUnknown(value)) return undefined;
  const names = named.map(({ name }) => bindings!.get(name)!);
  const values = oppositeParts(pattern, withBindersOf(pattern, value, named, names));
  if (!values) return false;
  for (let at = 0; at < values.length; at++) {
    const fit = fits(parts![at], values[at], bindings, among);
    if (!fit) return fit;
  }
  return true;
}

function binderCount(patterns: readonly Expression[]): number {
  let count = 0;
  for (const one of patterns)
    if ("args" in one)
      count += (one.kind === "construction" ? one.ctor.binders.length : 0) + binderCount(one.args);
  return count;
}

/** The metavariables that stand as the binders of several of some patterns' forms, and nowhere else. */
export function sharedBinders(patterns: readonly Expression[]): Variable[] {
  if (binderCount(patterns) < 2) return [];
  const all = patterns.flatMap(subexpressionsOf).flatMap(bindersOf);
  const places = ({ name }: Variable): number[] => all.flatMap((one, at) => (one.name === name ? at : []));
  return all.filter((one, at) => places(one)[1] === at && onlyBinds(one, patterns));
}

/** Gives those their names: the ones that the first forms have, or fresh ones if the other forms cannot take them. */
export function learnSharedNames(
  patterns: readonly Expression[],
  values: readonly Value[],
  bindings: Bindings,
): void {
  const shared = sharedBinders(patterns);
  if (shared.length === 0) return;
  const own: Bindings = new Map();
  const fit = (known?: Bindings): boolean =>
    patterns.every((pattern, at) => fits(pattern, values[at], known, patterns) !== false);
  const isFine = fit(own) || !fit();
  let used = isFine ? EMPTY_TABLE : setOf(namesInValues(values));
  for (const { name, base } of shared) {
    if (!bindings.has(name)) bindings.set(name, (isFine && own.get(name)) || fresh(base, used));
    used = setOf([bindings.get(name)!], used);
  }
}
