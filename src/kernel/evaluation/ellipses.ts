import { binding, literal, operation } from "../build";
import {
  type Bindings,
  type Expression,
  isMadeUp,
  replaced,
  type Variable,
  variablesOf,
  withIndex,
} from "../expression";
import { expressionsOf, type Premise, type Repetition, type Rule } from "../rules";
import { EMPTY_LIST } from "../values/list";
import type { List } from "../values/value";

// The plain meaning of an ellipsis: for lists of one length, it is that many ordinary premises.

/** The start of the names that the loader makes up for one round. */
export const IN_ROUND = "#round";

/** With each of its expressions changed. */
export function changedPremise(premise: Premise, change: (expression: Expression) => Expression): Premise {
  if (premise.kind === "judgment") return { ...premise, args: premise.args.map(change) };
  if (premise.kind === "choose" || premise.kind === "repeat") return premise;
  const condition = change(premise.condition);
  if (premise.kind === "test") return { ...premise, condition };
  return { ...premise, condition, pattern: change(premise.pattern), source: change(premise.source) };
}

const implied = (pattern: Expression, source: Expression): Premise => ({
  ...binding(pattern, source),
  implicit: true,
});

function numbered(variable: Variable, index: number): Variable {
  return isMadeUp(variable) ? { ...variable, name: `${variable.name}_${index}` } : withIndex(variable, index);
}

/** The metavariables that have another value in each round, each with its name in the round of an index. */
export function localsOf({
  body,
  given,
  found,
  chains,
}: Repetition): Map<string, (index: number) => Variable> {
  const madeUp = body
    .flatMap(expressionsOf)
    .flatMap(variablesOf)
    .filter(({ name }) => name.startsWith(IN_ROUND));
  const named = (
    variable: Variable,
    offset: number,
    like = variable,
  ): [string, (index: number) => Variable] => [variable.name, (index) => numbered(like, index + offset)];
  return new Map([
    ...[...[...given, ...found].map(({ item }) => item), ...madeUp].map((item) => named(item, 0)),
    ...chains.flatMap(({ before, after, from }) => [named(before, from - 1), named(after, from, before)]),
  ]);
}

function rounds(repetition: Repetition, count: number): Premise[] {
  const { body, given, found, chains } = repetition;
  const locals = localsOf(repetition);
  const at =
    (index: number) =>
    (expression: Expression): Expression =>
      replaced(expression, (part) => {
        const local = part.kind === "variable" ? locals.get(part.name)?.(index) : undefined;
        return local?.written ? { ...local, written: at(index)(local.written) } : local;
      });
  const indexes = Array.from({ length: count }, (_, index) => index + 1);
  const listed = (item: Variable, { sort }: Variable): Expression =>
    count === 0
      ? literal(EMPTY_LIST, sort)
      : { ...operation("list", sort), args: indexes.map((index) => at(index)(item)) };
  return [
    ...given.map(({ list, item }) => implied(listed(item, list), list)),
    ...chains.map(({ before, first }) => implied(at(1)(before), first)),
    ...indexes.flatMap((index) => body.map((premise) => changedPremise(premise, at(index)))),
    ...found.map(({ list, item }) => implied(list, listed(item, list))),
    ...chains.map(({ after, last }) => implied(last, at(count)(after))),
  ];
}

/** The rule with the ellipsis at a position written out. Nothing if there is none, or its list has no value yet. */
export function unrolledAt(rule: Rule, position: number, bindings: Bindings): Rule | undefined {
  const { premises } = rule;
  const premise = premises[position];
  if (premise?.kind !== "repeat") return undefined;
  const list = bindings.get(premise.given[0].list.name) as List | undefined;
  return (
    list && {
      ...rule,
      premises: [
        ...premises.slice(0, position),
        ...rounds(premise, list.length),
        ...premises.slice(position + 1),
      ],
    }
  );
}
