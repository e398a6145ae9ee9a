import { applicationAt, applicationThen } from "../../explain/application";
import { declaredBindings } from "../../explain/outcome";
import { evaluate } from "../../kernel/evaluation/evaluate";
import { learn } from "../../kernel/evaluation/patterns";
import {
  type Bindings,
  isOperation,
  type Operation,
  operationsOf,
  type Variable,
} from "../../kernel/expression";
import type { Judgment, Rule } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { itemsOf, unknownRest } from "../../kernel/values/list";
import { entriesOf, lookUp } from "../../kernel/values/table";
import { type List, type Table, Unknown, type Value } from "../../kernel/values/value";
import { expressionsOfRule } from "../../syntax/language";
import { printValue, valueText } from "../../syntax/print/printValue";
import { remembered } from "../../text/collections";
import { catchMistake } from "../../text/diagnostics";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import type { Name } from "../naming/family";
import { isChanged, keysMentioned, type KeyUse } from "../naming/keys";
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
  const owner = ownerOf(walk, node);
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

export interface Cell {
  name: string;
  value: string;
  changed: boolean;
}

/** One part of the state, in the form in which people draw it. `more` counts what is left out. */
export type StatePart = { label: string } & (
  | { kind: "value"; formula: Formula }
  | { kind: "table"; cells: Cell[]; more: number }
  /** Top first. `rest` is an unknown remainder. */
  | { kind: "stack"; cells: Cell[]; more: number; rest?: string }
  | { kind: "tape"; cells: Cell[]; head: string }
  | { kind: "text"; text: string }
);

const MOST_CELLS = 30;
const TAPE_REACH = 3n;
const BRIEF = { budget: 60, flat: true };

type Lookup = (variable: Variable) => Value | undefined;

/** Once a judgment is concluded, `x'` is what has become of `x`. */
function lookupIn(bindings: Bindings, concluded: boolean): Lookup {
  return ({ name }) => (concluded ? bindings.get(`${name}'`) : undefined) ?? bindings.get(name);
}

function partOf(
  { label, value: variable, around }: Judgment["shows"][number],
  now: Lookup,
  before: Lookup | undefined,
  typesetter: Typesetter,
): StatePart[] {
  const { sort } = variable;
  const [value, earlier] = [now(variable), before?.(variable)];
  const old = earlier instanceof Unknown ? undefined : earlier;
  // A named state is in the table of names, unless it has a picture of its own.
  if (value === undefined || (!around && sort.kind !== "list" && typesetter.naming.nameOf?.(value, sort)))
    return [];
  if (sort.kind === "map" && !(value instanceof Unknown)) {
    const cell = (key: Value): Cell => {
      const held = lookUp(value as Table, key) ?? (around && sort.fallback);
      return {
        name: valueText(key, sort.key, BRIEF),
        value: held === undefined ? "" : valueText(held, sort.value, BRIEF),
        changed: old !== undefined && isChanged(sort, old as Table, value as Table, key),
      };
    };
    const head = around && now(around);
    if (typeof head !== "bigint") {
      const cells = entriesOf(value as Table, MOST_CELLS).map(([key]) => cell(key));
      return [{ label, kind: "table", cells, more: (value as Table).count - cells.length }];
    }
    const first = sort.key.kind === "nat" && head < TAPE_REACH ? 0n : head - TAPE_REACH;
    return [
      {
        label,
        kind: "tape",
        head: String(head),
        cells: Array.from({ length: 7 }, (_, index) => cell(first + BigInt(index))),
      },
    ];
  }
  if (sort.kind === "list" && sort.text)
    return [{ label, kind: "text", text: textOf(value as List, sort.rightward) }];
  if (sort.kind === "list") {
    const list = value as List;
    const was = old === undefined ? undefined : itemsOf(old as List, 2 * MOST_CELLS);
    const cells = itemsOf(list, MOST_CELLS).map((item, index): Cell => {
      // Stacks are compared from the bottom.
      const opposite = was?.[index + (old as List).length - list.length];
      return {
        name: "",
        value: valueText(item, sort.element, BRIEF),
        changed: was !== undefined && (opposite === undefined || !equal(opposite, item)),
      };
    });
    return [{ label, kind: "stack", cells, more: list.length - cells.length, rest: unknownRest(list)?.name }];
  }
  const formula = typesetter.binding(variable, printValue(value, sort, { ...BRIEF, budget: 22 }));
  return [{ label, kind: "value", formula }];
}

const MOST_BYTES = 2000;

function textOf(list: List, rightward: boolean | undefined): string {
  const bytes = itemsOf(list, MOST_BYTES).map(Number);
  if (rightward) bytes.reverse();
  const decoded = new TextDecoder().decode(Uint8Array.from(bytes));
  const readable = decoded.includes("\uFFFD") ? String.fromCharCode(...bytes) : decoded;
  // Control characters are shown by their Unicode pictures.
  const text = readable.replace(/(?!\n)\p{Cc}/gu, (control) =>
    control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\uFFFD",
  );
  return list.length <= MOST_BYTES ? text : rightward ? `…${text}` : `${text}…`;
}

const showsState = ({ outcome }: Walk, node: number): boolean =>
  outcome.derivation.judgment(node).shows.length > 0;

/** The node itself, or its nearest ancestor, whose judgment shows a state. */
function ownerOf(walk: Walk, node: number): number | undefined {
  return walk.nearest(node, (one) => (showsState(walk, one) ? one : undefined));
}

/** The state at a moment, with what has just changed marked. */
export function stateAt(walk: Walk, time: number, typesetter: Typesetter): StatePart[] {
  const { node, concluded } = walk.outline.at(time);
  const { derivation } = walk.outcome;
  const lastTick = walk.ticks.nodes[walk.ticks.upTo(derivation.end(node) - 1)];
  const inside = concluded && lastTick > node && showsState(walk, lastTick) ? lastTick : undefined;
  const owner = ownerOf(walk, node) ?? inside;
  if (owner === undefined) return [];
  const finished = concluded && owner >= node;
  const bindings = declaredBindings(derivation, owner, time);
  const previous = finished
    ? owner
    : node === owner
      ? walk.ticks.nodes[walk.ticks.upTo(owner - 1)]
      : undefined;
  const before =
    previous === undefined ? undefined : lookupIn(declaredBindings(derivation, previous, time), false);
  return derivation
    .judgment(owner)
    .shows.flatMap((show) => partOf(show, lookupIn(bindings, finished), before, typesetter));
}
