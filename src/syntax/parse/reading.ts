import type { Span } from "../../kernel/limits";
import type { Constituent } from "./earley";
import type { Nonterminal } from "./grammar";

/** Picks among the readings of one stretch of text, or throws a `Mistake` that shows two of them. */
export type Choose<T> = (readings: T[], span: Span, nonterminal: Nonterminal<T>) => T;

type Way<T> = Constituent<T>["ways"][number];

/** Calls `finish` on a constituent, after those of its parts that are not yet `done`. */
function innermostFirst<T>(
  whole: Constituent<T>,
  done: (constituent: Constituent<T>) => boolean,
  waysOf: (constituent: Constituent<T>) => Way<T>[],
  finish: (constituent: Constituent<T>) => void,
): void {
  const pending = [whole];
  while (pending.length > 0) {
    const constituent = pending[pending.length - 1];
    const before = pending.length;
    for (const { children } of done(constituent) ? [] : waysOf(constituent)) {
      for (const child of children) if ("ways" in child && !done(child)) pending.push(child);
    }
    if (pending.length > before) continue;
    pending.pop();
    if (!done(constituent)) finish(constituent);
  }
}

/** Leaves a constituent only its cheapest ways. */
function cheapestWays<T>(whole: Constituent<T>, text: string): Way<T>[] {
  if (whole.ways.length === 1) return whole.ways;
  innermostFirst(
    whole,
    ({ cost }) => cost !== undefined,
    ({ ways }) => ways,
    (constituent) => {
      const costs = constituent.ways.map(({ production, children }) =>
        children.reduce(
          (sum, child) => sum + ("ways" in child ? child.cost! : 0),
          production.cost?.(text, constituent) ?? 0,
        ),
      );
      constituent.cost = Math.min(...costs);
      constituent.ways = constituent.ways.filter((_, index) => costs[index] === constituent.cost);
    },
  );
  return whole.ways;
}

/** Builds a parse's value. Spans are moved by `offset`. */
export function readingOf<T>(whole: Constituent<T>, text: string, choose: Choose<T>, offset = 0): T {
  const moved = ({ start, end }: Span): Span => ({ start: start + offset, end: end + offset });
  const build = (constituent: Constituent<T>): void => {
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
  };
  innermostFirst(
    whole,
    ({ value }) => value !== undefined,
    (one) => cheapestWays(one, text),
    build,
  );
  return whole.value!;
}
