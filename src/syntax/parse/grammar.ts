import type { Span } from "../../kernel/limits";
import { literalMatcher, matchPattern, type Skip } from "../scanner";

export interface Terminal<T> {
  kind: "terminal";
  /** What messages call it. */
  label: string;
  /** Present for a literal: the ways to write it, the usual one first. */
  spellings?: string[];
  /** Where it ends if it stands at `at`, else -1. */
  match: (text: string, at: number) => number;
  /** Without this it adds nothing to the reading. */
  read?: (text: string, span: Span) => T;
}

export interface Nonterminal<T> {
  kind: "nonterminal";
  id: number;
  label: string;
  productions: Production<T>[];
  /** The same phrases at the lowest level, where any may stand without parentheses. */
  loosest?: Nonterminal<T>;
}

export type GrammarSymbol<T> = Terminal<T> | Nonterminal<T>;

export type Build<T> = (children: T[], span: Span) => T;

/** Of two readings of one text, the one that costs less in all is taken. */
export type Cost = (text: string, span: Span) => number;

export interface Production<T> {
  /** `id + dot` is unique among all the dotted productions of a grammar. */
  id: number;
  head: Nonterminal<T>;
  /** Never empty, which keeps the parser simple. */
  body: GrammarSymbol<T>[];
  build: Build<T>;
  cost: Cost | undefined;
}

export const same = <T>([only]: T[]): T => only;

/** A context-free grammar that is put together at run time, and builds a `T` from what it reads. */
export class Grammar<T> {
  readonly terminals: Terminal<T>[] = [];
  /** One more than the largest dotted production's id. */
  size = 0;
  readonly productions: Production<T>[] = [];
  /** Set by `finish`. */
  starts: readonly Nonterminal<T>[] = [];
  private readonly literals = new Map<string, Terminal<T>>();
  /** The literals, under each character that they can start with, and all other terminals. */
  private readonly byInitial = new Map<string, Terminal<T>[]>();
  private readonly patterns: Terminal<T>[] = [];
  private readonly families = new Map<unknown, Map<number, Nonterminal<T>>>();

  constructor(
    public skip: Skip,
    private readonly spell: (literal: string) => string[],
    private readonly anyCase = false,
  ) {}

  token(label: string, match: Terminal<T>["match"], read?: Terminal<T>["read"]): Terminal<T> {
    const terminal: Terminal<T> = { kind: "terminal", label, match, read };
    this.terminals.push(terminal);
    this.patterns.push(terminal);
    return terminal;
  }

  /** A token for what a sticky expression matches. */
  pattern(label: string, pattern: RegExp, read: Terminal<T>["read"]): Terminal<T> {
    return this.token(label, (text, at) => matchPattern(pattern, text, at), read);
  }

  literal(text: string, ...others: string[]): Terminal<T> {
    const spellings = [...new Set([...this.spell(text), ...others])];
    const key = spellings.join("\n");
    const known = this.literals.get(key);
    if (known) return known;
    const matchers = spellings
      .toSorted((a, b) => b.length - a.length)
      .map((one) => literalMatcher(one, this.anyCase));
    const match = (source: string, at: number): number => {
      for (const matcher of matchers) {
        const end = matcher(source, at);
        if (end >= 0) return end;
      }
      return -1;
    };
    const terminal: Terminal<T> = {
      kind: "terminal",
      label: `\`${text}\``,
      match,
      read: undefined,
      spellings,
    };
    this.terminals.push(terminal);
    if (this.anyCase) this.patterns.push(terminal);
    else
      for (const initial of new Set(spellings.map((one) => one[0])))
        this.byInitial.set(initial, [...(this.byInitial.get(initial) ?? []), terminal]);
    this.literals.set(key, terminal);
    return terminal;
  }

  /** The phrases of a family that bind at least as tightly as `level`. */
  phrase(family: unknown, label: string, level = 0): Nonterminal<T> {
    const levels = this.families.get(family) ?? new Map<number, Nonterminal<T>>();
    this.families.set(family, levels);
    if (!levels.has(level))
      levels.set(level, { kind: "nonterminal", id: this.size++, label, productions: [] });
    return levels.get(level)!;
  }

  /** A string in `body` is a literal. */
  add(head: Nonterminal<T>, body: (GrammarSymbol<T> | string)[], build: Build<T> = same, cost?: Cost): void {
    const symbols = body.map((symbol) => (typeof symbol === "string" ? this.literal(symbol) : symbol));
    const production = { id: this.size, head, body: symbols, build, cost };
    this.size += body.length + 1;
    head.productions.push(production);
    this.productions.push(production);
  }

  /**
   * Lets a loose prefix form be the last operand of a tighter one, as in `3 + if …` and `f λx. x`.
   * It reaches as far to the right as it can, so the whole is then as loose as it is.
   */
  allowTrailing(family: unknown, extra: number): void {
    const levels = new Map([...(this.families.get(family) ?? [])].map(([level, phrase]) => [phrase, level]));
    const levelOf = (symbol: GrammarSymbol<T>): number => levels.get(symbol as Nonterminal<T>) ?? -1;
    const isPrefix = ({ body }: Production<T>): boolean => body[0].kind === "terminal";
    // A loose form may end in a phrase of another family, as `match` does in its clauses.
    const open = this.productions.filter(
      ({ head, body }) => levels.has(head) && body.length > 1 && body.at(-1)!.kind === "nonterminal",
    );
    for (const loose of new Set(open.filter(isPrefix).map(({ head }) => levelOf(head)))) {
      const tighter = open.filter(
        ({ head, body }) => levelOf(head) >= loose && levelOf(body.at(-1)!) > loose,
      );
      if (tighter.length === 0) continue;
      const [ending, { label }] = [{}, open[0].head];
      const endingAt = (level: number): Nonterminal<T> => this.phrase(ending, label, level);
      for (const one of open.filter((other) => isPrefix(other) && levelOf(other.head) === loose))
        this.add(
          endingAt(Infinity),
          one.body,
          one.build,
          (text, span) => extra + (one.cost?.(text, span) ?? 0),
        );
      for (const one of tighter) {
        const body = one.body.with(-1, endingAt(levelOf(one.body.at(-1)!)));
        this.add(this.phrase(family, label, loose), body, one.build, one.cost);
        if (levelOf(one.head) > loose)
          this.add(endingAt(isPrefix(one) ? Infinity : levelOf(one.head)), body, one.build, one.cost);
      }
    }
  }

  /** Call once, after the last `add`, with every nonterminal that a parse may start from. */
  finish(starts: readonly Nonterminal<T>[]): void {
    for (const levels of this.families.values()) {
      const loosestFirst = [...levels].sort(([a], [b]) => a - b).map(([, nonterminal]) => nonterminal);
      for (const nonterminal of loosestFirst) nonterminal.loosest = loosestFirst[0];
      loosestFirst.slice(1).forEach((tighter, index) => this.add(loosestFirst[index], [tighter]));
    }
    this.starts = starts;
  }

  /** The terminals that may stand at a place: all but the literals that start with another character. */
  candidatesAt(text: string, at: number): Terminal<T>[] {
    return this.patterns.concat(this.byInitial.get(text[at]) ?? []);
  }
}
