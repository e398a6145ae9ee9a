import { grouped, Mistake, type Span } from "../../kernel/limits";
import { LIMITS } from "../../text/limits";
import type { Grammar, GrammarSymbol, Nonterminal, Production, Terminal } from "./grammar";
import { type Lookahead, lookaheadsIn } from "./lookahead";

// An Earley parser with no separate lexer: at each place it tries every terminal, and the grammar
// decides between `<=` and `<`. It predicts and completes only what the next terminal allows. That
// makes it linear on grammars with precedences, right-associative ones included.

interface Token<T> extends Span {
  terminal: Terminal<T>;
}

/** A stretch of text read as one nonterminal, in every way that was found. */
export interface Constituent<T> extends Span {
  ways: { production: Production<T>; children: (Constituent<T> | Token<T>)[] }[];
  value?: T;
  cost?: number;
}

export interface Item<T> {
  production: Production<T>;
  dot: number;
  origin: Column<T>;
  previous?: Item<T>;
  child?: Constituent<T> | Token<T>;
}

interface Column<T> {
  at: number;
  /** How many brackets are open here. */
  depth: number;
  waiting: Item<T>[];
}

/** The furthest place that was reached, and everything that could have gone on from there. */
export interface Impasse<T> {
  grammar: Grammar<T>;
  at: number;
  items: Item<T>[];
  couldEnd: boolean;
}

/** Enough to find a second reading, without keeping all of an ambiguous text's. */
const MOST_WAYS = 6;
const WORK_PER_CHARACTER = 300;

const nextSymbol = <T>(item: Item<T>): GrammarSymbol<T> | undefined => item.production.body[item.dot];

function advance<T>(item: Item<T>, child: Constituent<T> | Token<T>): Item<T> {
  return { production: item.production, dot: item.dot + 1, origin: item.origin, previous: item, child };
}

function childrenOf<T>(item: Item<T>): (Constituent<T> | Token<T>)[] {
  const children = new Array<Constituent<T> | Token<T>>(item.dot);
  for (let link = item; link.dot > 0; link = link.previous!) children[link.dot - 1] = link.child!;
  return children;
}

function depthAfter<T>({ production: { body }, dot, origin }: Item<T>): number {
  const opensBracket = dot < body.length && body[body.length - 1].kind === "terminal";
  return origin.depth + (opensBracket ? 1 : 0);
}

class Parser<T> {
  private work = 0;
  private whole?: Constituent<T>;
  private first?: Column<T>;

  constructor(
    private readonly grammar: Grammar<T>,
    private readonly start: Nonterminal<T>,
    private readonly text: string,
  ) {}

  parse(from: number): Constituent<T> | Impasse<T> {
    const { grammar, text } = this;
    const lookaheadOf = lookaheadsIn(grammar);
    const scanned = new Map<number, Item<T>[]>([[grammar.skip(text, from), []]]);
    for (;;) {
      const at = Math.min(...scanned.keys());
      const seeds = scanned.get(at)!;
      scanned.delete(at);
      const ahead = new Map<Terminal<T> | null, number>(at >= text.length ? [[null, at]] : []);
      for (const terminal of grammar.candidatesAt(text, at)) {
        const end = terminal.match(text, at);
        if (end > at) ahead.set(terminal, end);
      }
      for (const item of this.close(at, seeds, [...ahead.keys()].map(lookaheadOf))) {
        const terminal = nextSymbol(item);
        if (terminal?.kind !== "terminal" || !ahead.has(terminal)) continue;
        const end = ahead.get(terminal)!;
        const next = grammar.skip(text, end);
        if (!scanned.has(next)) scanned.set(next, []);
        scanned.get(next)!.push(advance(item, { terminal, start: at, end }));
      }
      if (this.whole && at >= text.length) return this.whole;
      if (scanned.size === 0)
        return { grammar, at, items: this.close(at, seeds), couldEnd: this.whole !== undefined };
    }
  }

  /** All the items at a place. With `ahead`, only those that can go on with one of its terminals. */
  private close(at: number, seeds: Item<T>[], ahead?: Lookahead<T>[]): Item<T>[] {
    const depth = seeds.reduce(
      (least, seed) => Math.min(least, depthAfter(seed)),
      seeds.length > 0 ? Infinity : 0,
    );
    if (depth > LIMITS.nesting) {
      throw new Mistake(`this is nested more than ${grouped(LIMITS.nesting)} deep, the limit`, {
        start: at,
        end: at,
      });
    }
    const column: Column<T> = { at, depth, waiting: [] };
    const items = [...seeds];
    const predicted = new Set<Nonterminal<T>>();
    const copies = new Map<number, number>();
    const constituents = new Map<number, Constituent<T>>();
    const canStart = (symbol: GrammarSymbol<T>): boolean =>
      !ahead || ahead.some(({ starts }) => starts.has(symbol));

    const predict = (nonterminal: Nonterminal<T>): void => {
      if (predicted.has(nonterminal)) return;
      predicted.add(nonterminal);
      for (const production of nonterminal.productions) {
        if (canStart(production.body[0])) items.push({ production, dot: 0, origin: column });
      }
    };

    const complete = (item: Item<T>): void => {
      const { production, origin } = item;
      if (ahead && !ahead.some(({ follows }) => follows.has(production.head))) return;
      const way = { production, children: childrenOf(item) };
      const key = origin.at * this.grammar.size + production.head.id;
      const known = constituents.get(key);
      if (known) return void (known.ways.length < MOST_WAYS && known.ways.push(way));
      const constituent = { start: origin.at, end: item.child!.end, ways: [way], value: undefined };
      constituents.set(key, constituent);
      if (production.head === this.start && origin === this.first) this.whole = constituent;
      this.spend(origin.waiting.length, at);
      for (const waiting of origin.waiting) {
        if (nextSymbol(waiting) !== production.head) continue;
        const itemKey = waiting.origin.at * this.grammar.size + waiting.production.id + waiting.dot;
        const count = copies.get(itemKey) ?? 0;
        copies.set(itemKey, count + 1);
        if (count < MOST_WAYS) items.push(advance(waiting, constituent));
      }
    };

    this.whole = undefined;
    if (seeds.length === 0) {
      this.first = column;
      predict(this.start);
    }
    for (const item of items) {
      const symbol = nextSymbol(item);
      if (!symbol) complete(item);
      else if (symbol.kind === "nonterminal" && canStart(symbol)) {
        column.waiting.push(item);
        predict(symbol);
      }
    }
    return items;
  }

  private spend(work: number, at: number): void {
    this.work += work;
    if (this.work < 2_000_000 + WORK_PER_CHARACTER * at) return;
    const message = "this can be read in too many ways; add parentheses, or give the notations a precedence";
    throw new Mistake(message, { start: at, end: at });
  }
}

/** Parses `text` from the offset `from` to its end. */
export function parse<T>(
  grammar: Grammar<T>,
  start: Nonterminal<T>,
  text: string,
  from = 0,
): Constituent<T> | Impasse<T> {
  return new Parser(grammar, start, text).parse(from);
}
