import { applicationAt, applicationThen } from "../../explain/application";
import { evaluate } from "../../kernel/evaluation/evaluate";
import { learn } from "../../kernel/evaluation/patterns";
import { type Bindings, isOperation, type Operation, operationsOf } from "../../kernel/expression";
import type { Rule } from "../../kernel/rules";
import { expressionsOfRule } from "../../syntax/language";
import { remembered } from "../../text/collections";
import { catchMistake } from "../../text/diagnostics";
import type { Typesetter } from "../formula/typesetter";
import type { Name } from "../naming/family";
import { keysMentioned, type KeyUse } from "../naming/keys";
import type { Names } from "../naming/names";
import { type NameTable, nameTables, stateBefore } from "../naming/table";
import type { Moment } from "../navigation/outline";
import type { Walk } from "../navigation/walk";
import { knownBindings } from "./narration";

const accessesOf = remembered((rule: Rule): Operation[] =>
  expressionsOfRule(rule)
    .flatMap(operationsOf)
    .filter((one) => isOperation(one, "lookUp", "update")),
);

/** The keys that a node's rule looks up or sets, as far as they are known. */
function keysAccessed(walk: Walk, moment: Moment, time: number): KeyUse[] {
  const { derivation } = walk.outcome;
  const { node } = moment;
  const rule = derivation.rule(node);
  if (!rule || accessesOf(rule).length === 0) return [];
  const usesWith = (bindings: Bindings): KeyUse[] =>
    accessesOf(rule).flatMap(({ operator, args: [map, key] }) => {
      const value = catchMistake(() => evaluate(key, bindings));
      return value.ok && value.value !== undefined
        ? { sort: map.sort, key: value.value, isRead: operator === "lookUp" }
        : [];
    });
  // Recovering all the bindings is slow, and the goal gives most keys.
  const given: Bindings = new Map();
  const { judgment, args } = rule.conclusion;
  for (const [hole, value] of derivation.valuesAt(node, time).slice(0, judgment.inputCount).entries())
    if (value !== undefined) learn(args[hole], value, given);
  const uses = usesWith(given);
  const final = uses.length < accessesOf(rule).length && applicationAt(derivation, node, false);
  return final ? usesWith(knownBindings(walk, applicationThen(derivation, node, time, final), moment)) : uses;
}

/** The state that the cursor's goal starts from is marked, or the one that it ends in once it is concluded. */
export function tablesAt(
  walk: Walk,
  names: Names,
  typesetter: Typesetter,
  time: number,
  used: string[],
): NameTable[] {
  const { derivation } = walk.outcome;
  const moment = walk.outline.at(time);
  const { node, concluded } = moment;
  // Equal states share a name, but only the node's own has each entry that has been set by now.
  const statesAt = (one: number, withResults: boolean): Name[] => {
    const { inputCount, variables } = derivation.judgment(one);
    return derivation
      .valuesAt(one, time)
      .slice(0, withResults ? undefined : inputCount)
      .flatMap((value, hole) => {
        const name = names.find(value ?? false, variables[hole].sort);
        return name ? { ...name, value: value! } : [];
      });
  };
  // A goal may hold only a part of the state, as Day 8's step does. The rest is that of the goal that shows it.
  const owner = walk.nearest(node, (one) => (derivation.judgment(one).shows.length > 0 ? one : undefined));
  const states = [...statesAt(owner ?? node, false), ...statesAt(node, concluded)];
  const current = [
    ...new Map(
      states.filter(({ family }) => !family.traits.bare).map((name) => [name.family, name]),
    ).values(),
  ];
  const keys = current.some(({ family }) => family.traits.sort.kind === "map")
    ? [
        ...keysAccessed(walk, moment, time),
        ...keysMentioned(derivation.judgment(node), derivation.valuesAt(node, time)),
      ]
    : [];
  // The state before it is there too, so that the change can be seen.
  const before = current.flatMap((name) => stateBefore(names, name, time)?.piece.text ?? []);
  return nameTables(names, typesetter, [...used, ...before], { current, keys, time });
}
