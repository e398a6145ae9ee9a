import { groupedBy, remembered } from "../../text/collections";
import type { Grammar, GrammarSymbol, Nonterminal, Terminal } from "./grammar";

/** What may be read where a terminal comes next. */
export interface Lookahead<T> {
  /** The symbols that can start with it, itself included. */
  starts: Set<GrammarSymbol<T>>;
  /** The symbols that it can follow. */
  follows: Set<GrammarSymbol<T>>;
}

/**
 * Gives a terminal's lookahead, or with `null` that of the text's end. Each is worked out when it is first
 * met: a text has few of its grammar's terminals, and all the first and follow sets take quadratic space.
 */
function lookaheadsOf<T>({
  productions,
  starts: wholes,
}: Grammar<T>): (terminal: Terminal<T> | null) => Lookahead<T> {
  const byFirst = groupedBy(productions, ({ body }) => body[0]);
  const before = new Map<GrammarSymbol<T>, Set<GrammarSymbol<T>>>();
  for (const { body } of productions)
    for (let index = 1; index < body.length; index++)
      before.set(body[index], (before.get(body[index]) ?? new Set<GrammarSymbol<T>>()).add(body[index - 1]));

  const withEndings = (symbols: Set<GrammarSymbol<T>>): Set<GrammarSymbol<T>> => {
    for (const symbol of symbols)
      if (symbol.kind === "nonterminal") for (const { body } of symbol.productions) symbols.add(body.at(-1)!);
    return symbols;
  };
  const ofEnd: Lookahead<T> = { starts: new Set(), follows: withEndings(new Set(wholes)) };
  const ofTerminal = remembered((terminal: Terminal<T>): Lookahead<T> => {
    const starts = new Set<GrammarSymbol<T>>([terminal]);
    const follows = new Set<GrammarSymbol<T>>();
    for (const symbol of starts) {
      for (const { head } of byFirst.get(symbol) ?? []) starts.add(head);
      for (const earlier of before.get(symbol) ?? []) follows.add(earlier);
    }
    return { starts, follows: withEndings(follows) };
  });
  return (terminal) => (terminal ? ofTerminal(terminal) : ofEnd);
}

/** For a grammar that is finished. */
export const lookaheadsIn = remembered(lookaheadsOf) as typeof lookaheadsOf;

/** The terminals that can start a symbol, in the order in which going through the productions finds them. */
export function firstTerminals<T>({ productions }: Grammar<T>, symbol: GrammarSymbol<T>): Terminal<T>[] {
  const firstOf = remembered((one: GrammarSymbol<T>) => (one.kind === "terminal" ? [one] : []));
  const setOf = remembered<Nonterminal<T>, Set<Terminal<T>>>(() => new Set());
  const reached = new Set([symbol]);
  for (const one of reached)
    if (one.kind === "nonterminal") for (const { body } of one.productions) reached.add(body[0]);
  // A production passes each terminal on to its head only once.
  const channels = productions
    .filter(({ head }) => reached.has(head))
    .map(({ head, body }) => ({ head, source: firstOf(body[0]), passed: 0 }));
  for (let isStable = false; !isStable;) {
    isStable = true;
    for (const channel of channels) {
      const { head, source } = channel;
      while (channel.passed < source.length) {
        const terminal = source[channel.passed++];
        if (setOf(head).has(terminal)) continue;
        setOf(head).add(terminal);
        firstOf(head).push(terminal);
        isStable = false;
      }
    }
  }
  return firstOf(symbol);
}
