import type { Span } from "../problem";
import type { Constituent } from "./earley";
import type { Nonterminal } from "./grammar";

/** Picks among the readings of one stretch of text, or throws a `Mistake` that shows two of them. */
export type Choose<T> = (readings: T[], span: Span, nonterminal: Nonterminal<T>) => T;

/** Builds a parse's value, innermost parts first. Spans are moved by `offset`. */
export function readingOf<T>(whole: Constituent<T>, text: string, choose: Choose<T>, offset = 0): T {
  const moved = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
  const pending = [whole];
  while (pending.length > 0) {
    const constituent = pending[pending.length - 1];
    const before = pending.length;
    for (const { children } of constituent.ways) {
      for (const child of children) if ("ways" in child && child.value === undefined) pending.push(child);
    }
    if (pending.length > before) continue;
    pending.pop();
    if (constituent.value !== undefined) continue;
    const span = moved(constituent);
    const readings = constituent.ways.map(({ production, children }) => {
      const values: T[] = [];
      for (const child of children) {
        if ("ways" in child) values.push(child.value!);
        else if (child.terminal.read)
          values.push(child.terminal.read(text.slice(child.start, child.end), moved(child)));
      }
      return production.build(values, span);
    });
    constituent.value =
      readings.length === 1 ? readings[0] : choose(readings, span, constituent.ways[0].production.head);
  }
  return whole.value!;
}
