import type { Derivation } from "../../derive/derivation";
import type { Span } from "../../kernel/limits";
import type { Judgment } from "../../kernel/rules";
import { isNumeric } from "../../kernel/sort";
import { dropItems, itemsOf } from "../../kernel/values/list";
import { List, Term, type Value } from "../../kernel/values/value";
import { lastIndexAtMost } from "../../text/collections";

/** A term's place in the program's text. A list is at its first element. */
export function placeOf(value: Value): Span | undefined {
  const term = value instanceof List && value.length > 0 ? value.head : value;
  return term instanceof Term && term.start >= 0 ? { start: term.start, end: term.end } : undefined;
}

/** All the text of a term, or of a list of them. */
export function spanOf(value: Value): Span | undefined {
  const first = placeOf(value);
  const last = first && value instanceof List ? placeOf(dropItems(value, value.length - 1)) : first;
  return first && last && last.end > first.start ? { start: first.start, end: last.end } : first;
}

/** With fewer of its ticks in the text than this, a run is mostly elsewhere, and its places would mislead. */
const LEAST_PLACED = 0.75;

export function positionHole(judgment: Judgment): number {
  return judgment.timeline?.position ?? judgment.subject;
}

/** The nodes that the timeline plots, and where in the program each one is. */
export class Ticks {
  readonly nodes: Int32Array;
  /** A program counter, or an offset in the text. A run may have neither. */
  readonly positions: Float64Array;
  readonly kind: "counter" | "source" | "none";
  /** With a counter: the places of the instructions that it counts. */
  readonly instructions: Span[];

  constructor(private readonly derivation: Derivation) {
    const { judgments, rules } = derivation.goal.language;
    const ticking = rules.map(
      ({ name, conclusion }) => conclusion.judgment.timeline?.except.includes(name) === false,
    );
    const all = new Int32Array(derivation.count);
    let count = 0;
    for (let node = 0; node < derivation.count; node++) {
      const rule = derivation.rule(node);
      if (rule ? ticking[rule.id] : derivation.judgment(node).timeline) all[count++] = node;
    }
    this.nodes = count > 0 ? all.slice(0, count) : all.map((_, node) => node);

    const first = derivation.judgment(this.nodes[0]);
    const counts = count > 0 && isNumeric(first.variables[positionHole(first)].sort);
    const holes = judgments.map(positionHole);
    this.positions = new Float64Array(this.nodes.length);
    let [position, placed] = [0, 0];
    this.nodes.forEach((node, tick) => {
      const value = derivation.value(node, holes[derivation.judgment(node).id]);
      // Each written judgment is read by itself, so its terms' places are not in the whole text.
      const place = counts || derivation.written ? undefined : placeOf(value);
      if (place) [position, placed] = [place.start, placed + 1];
      else if (counts && typeof value === "bigint") position = Math.max(-1e15, Math.min(1e15, Number(value)));
      this.positions[tick] = position;
    });
    this.kind = counts ? "counter" : count > 1 && placed >= LEAST_PLACED * count ? "source" : "none";
    const program = counts
      ? derivation.goal.inputs.find((input) => input instanceof List && placeOf(input))
      : undefined;
    this.instructions = program ? itemsOf(program as List).flatMap((item) => placeOf(item) ?? []) : [];
  }

  /** The last tick at or before a node, or -1. */
  upTo(node: number): number {
    return lastIndexAtMost(this.nodes, node);
  }

  /** The number that the rule file asks to have drawn beside a tick. */
  plotted(tick: number): bigint | undefined {
    const node = this.nodes[tick];
    const hole = this.derivation.judgment(node).timeline?.plot;
    return hole === undefined ? undefined : (this.derivation.value(node, hole) as bigint);
  }

  /** The text that a node is about, if it has any of its own. */
  placeOfNode(node: number): Span | undefined {
    const step = this.derivation.written?.steps[node];
    if (step) return { start: step.start, end: step.end };
    const judgment = this.derivation.judgment(node);
    const value = this.derivation.value(node, positionHole(judgment));
    return typeof value === "bigint" && judgment.timeline ? this.instructions[Number(value)] : placeOf(value);
  }
}
