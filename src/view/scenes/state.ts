import { declaredBindings } from "../../explain/outcome";
import type { Bindings, Variable } from "../../kernel/expression";
import type { Judgment } from "../../kernel/rules";
import { equal } from "../../kernel/values/equality";
import { itemsOf, unknownRest } from "../../kernel/values/list";
import { entriesOf, lookUp } from "../../kernel/values/table";
import { type List, type Table, Unknown, type Value } from "../../kernel/values/value";
import { printValue, valueText } from "../../syntax/print/printValue";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { isChanged } from "../naming/keys";
import type { Walk } from "../navigation/walk";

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

/** The state at a moment, with what has just changed marked. */
export function stateAt(walk: Walk, time: number, typesetter: Typesetter): StatePart[] {
  const { node, concluded } = walk.outline.at(time);
  const { derivation } = walk.outcome;
  const shows = (one: number): boolean => derivation.judgment(one).shows.length > 0;
  const lastTick = walk.ticks.nodes[walk.ticks.upTo(derivation.end(node) - 1)];
  const inside = concluded && lastTick > node && shows(lastTick) ? lastTick : undefined;
  const owner = walk.nearest(node, (one) => (shows(one) ? one : undefined)) ?? inside;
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
