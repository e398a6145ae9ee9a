import type { Spelling } from "../language/language";
import {
  ATOM_LEVEL,
  describeSort,
  isBracketed,
  isNumeric,
  type ListSort,
  type MapSort,
  type Notation,
  type Sort,
  sortsReachedFrom,
  type SyntaxSort,
} from "../language/sort";
import { LIMITS } from "../limits";
import { Mistake, type Span } from "../problem";
import { grouped } from "../text/words";
import { EMPTY_LIST, itemsOf, listOf } from "../values/list";
import { EMPTY_TABLE, keysOf, lookUp, put, rangeSet, setOf } from "../values/table";
import { List, type Table, Term, type Value } from "../values/value";
import { type Build, Grammar, type GrammarSymbol, type Nonterminal, same } from "./grammar";
import { isWord, matchPattern, skipAllBut, skipSpace, spellingsOf, WORD } from "./scanner";

type Body = (GrammarSymbol<Value> | string)[];

function readNumber(text: string, span: Span): bigint {
  if (text.replace(/\D/g, "").length > LIMITS.digits) {
    throw new Mistake(`this number has more than ${grouped(LIMITS.digits)} digits, the limit`, span);
  }
  return BigInt(text.replace(/\s/g, ""));
}

/** The value that no text at all stands for, if the sort has one. */
export function emptyValue(sort: Sort): Value | undefined {
  if (sort.kind === "list") return EMPTY_LIST;
  if (sort.kind === "set" || sort.kind === "map") return EMPTY_TABLE;
  const former = sort.kind === "syntax" ? sort.constructors.find(({ empty }) => empty) : undefined;
  return former && new Term(former, []);
}

/** The grammar of the text that users write for a notation: a program, or an input. */
export class ProgramGrammar {
  readonly grammar: Grammar<Value>;
  /** Reads as a tuple of the notation's holes. */
  readonly start: Nonterminal<Value>;
  /** Its characters all have a meaning, so it is never tidied. */
  readonly verbatim: boolean;
  private literalSet: Set<string> | undefined;
  readonly sortOf = new Map<Nonterminal<Value>, Sort>();

  constructor(
    private readonly spelling: Spelling,
    whole: Pick<Notation, "parts" | "holes">,
    private readonly placed: boolean,
  ) {
    const sorts = [...sortsReachedFrom(whole.holes)];
    const lines = sorts.some((sort) => sort.kind === "list" && sort.lines);
    this.verbatim = sorts.some((sort) => sort.kind === "list" && sort.only);
    const spell = (literal: string): string[] => (this.verbatim ? [literal] : spellingsOf(literal, spelling));
    this.grammar = new Grammar(skipSpace(spelling.comments, lines), spell, spelling.anyCase);
    this.start = this.grammar.phrase("start", "a program");
    const alone = whole.parts.length === 1;
    const body = whole.parts.map((part) =>
      "literal" in part ? part.literal : this.phrase(whole.holes[part.hole]),
    );
    const tuple: Build<Value> = (values) => new Term(undefined, values);
    this.grammar.add(this.start, body, tuple);
    for (const sort of sorts) {
      const unbracketed = this.define(sort);
      if (alone && unbracketed && sort === whole.holes[0]) this.grammar.add(this.start, [unbracketed], tuple);
    }
    if (this.verbatim) this.grammar.skip = skipAllBut(this.literals());
    this.grammar.finish([this.start]);
  }

  literals(): string[] {
    return this.grammar.terminals.flatMap(({ spellings }) => spellings ?? []);
  }

  private phrase(sort: Sort, level = 0): Nonterminal<Value> {
    const bare = sort.kind === "list" && sort.separator !== undefined;
    const phrase = this.grammar.phrase(
      sort,
      describeSort(bare ? sort.element : sort),
      sort.kind === "syntax" ? level : 0,
    );
    this.sortOf.set(phrase, sort);
    return phrase;
  }

  /** Adds a sort's productions. For a collection, gives the form without brackets that a whole text may take. */
  private define(sort: Sort): Nonterminal<Value> | undefined {
    const { grammar } = this;
    const head = this.phrase(sort);
    if (sort.kind === "list") return this.defineList(sort);
    if (sort.kind === "set") return this.defineSet(sort, sort.element);
    if (sort.kind === "map") return this.defineMap(sort);
    if (sort.kind === "syntax") this.defineSyntax(sort);
    else if (sort.kind === "name") this.defineName(head);
    else if (sort.kind === "bool")
      for (const truth of [true, false]) grammar.add(head, [String(truth)], () => truth);
    else if (sort.kind === "tuple") {
      const parts = sort.parts.flatMap((part) => [",", this.phrase(part)]).slice(1);
      grammar.add(head, ["(", ...parts, ")"], (values) => new Term(undefined, values));
    } else {
      const digits = sort.kind === "int" ? /(?:[+-][ \t]*)?\d+(?![\p{L}\d_])/uy : /\d+(?![\p{L}\d_])/uy;
      grammar.add(head, [
        grammar.token(
          head.label,
          (text, at) => (this.isInfixSign(text, at) ? -1 : matchPattern(digits, text, at)),
          readNumber,
        ),
      ]);
    }
    return undefined;
  }

  /** As in ML, the sign in `f -1` is the operator, if the language has that operator. */
  private isInfixSign(text: string, at: number): boolean {
    if (text[at] !== "+" && text[at] !== "-") return false;
    this.literalSet ??= new Set(this.literals());
    const before =
      this.literalSet.has(text[at]) &&
      /(?:[)\]]|[\p{L}\p{N}_']+)(?=\s*$)/u.exec(text.slice(Math.max(0, at - 60), at))?.[0];
    return !!before && (!isWord(before) || !this.literalSet.has(before));
  }

  private defineName(head: Nonterminal<Value>): void {
    const fold = (word: string): string => (this.spelling.anyCase ? word.toLowerCase() : word);
    let reserved: Set<string> | undefined;
    const match = (text: string, at: number): number => {
      const end = matchPattern(WORD, text, at);
      if (end < 0) return -1;
      reserved ??= new Set(this.literals().map(fold));
      const startsWithSymbol = reserved.has(text[at]) && !isWord(text[at]);
      return startsWithSymbol || reserved.has(fold(text.slice(at, end))) ? -1 : end;
    };
    this.grammar.add(head, [
      this.grammar.token("a name", match, (text) =>
        text.replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize("NFKC")).normalize(),
      ),
    ]);
  }

  private defineSyntax(sort: SyntaxSort): void {
    for (const former of sort.constructors) {
      this.defineNotation(sort, former, (args, { start, end }) =>
        this.placed ? new Term(former, args, start, end) : new Term(former, args),
      );
    }
    for (const wrapper of sort.wrappers) this.defineNotation(sort, wrapper, same);
    if (!this.verbatim) this.grammar.add(this.phrase(sort, ATOM_LEVEL), ["(", this.phrase(sort), ")"]);
  }

  private defineNotation(
    sort: Sort,
    { parts, holes, level, holeLevels }: Notation,
    build: Build<Value>,
  ): void {
    const body = parts.map((part) =>
      "literal" in part ? part.literal : this.phrase(holes[part.hole], holeLevels[part.hole]),
    );
    // One production for each way to leave out bracketed holes that may be empty.
    let variants = [{ body, build }];
    for (const [index, part] of [...parts.entries()].reverse()) {
      const empty = "hole" in part && isBracketed(parts, index) ? emptyValue(holes[part.hole]) : undefined;
      if (empty === undefined || !("hole" in part) || variants.length > 8) continue;
      variants = variants.flatMap((full) => [
        full,
        {
          body: full.body.toSpliced(index, 1),
          build: (args, span) => full.build(args.toSpliced(part.hole, 0, empty), span),
        },
      ]);
    }
    for (const variant of variants) this.grammar.add(this.phrase(sort, level), variant.body, variant.build);
  }

  /** One or more items. Left recursion keeps it linear; it reads as a list with the last item first. */
  private sequence(item: Nonterminal<Value>, separator: Body): Nonterminal<Value> {
    const items = this.grammar.phrase({}, item.label);
    this.grammar.add(items, [item], ([first]) => new List(first, EMPTY_LIST));
    this.grammar.add(items, [items, ...separator, item], ([before, last]) => new List(last, before as List));
    return items;
  }

  /** A collection: `items` between each pair of brackets, or nothing between them. */
  private bracketed(
    sort: Sort,
    item: Nonterminal<Value>,
    pairs: string[],
    collect: (items: Value[], span: Span) => Value,
  ): Nonterminal<Value> {
    const { grammar } = this;
    const separator = grammar.literal(",", ";");
    const items = this.sequence(item, [separator]);
    const contents = grammar.phrase({}, item.label);
    const build: Build<Value> = ([reversed], span) => collect(itemsOf(reversed as List).reverse(), span);
    grammar.add(contents, [items], build);
    grammar.add(contents, [items, separator], build);
    for (const [open, close] of pairs) {
      grammar.add(this.phrase(sort), [open, contents, close]);
      grammar.add(this.phrase(sort), [open, close], () => emptyValue(sort)!);
    }
    return contents;
  }

  private defineList(sort: ListSort): Nonterminal<Value> | undefined {
    const { grammar } = this;
    const element = this.phrase(sort.element);
    const collect = (items: Value[]): List => listOf(sort.rightward ? items.reverse() : items);
    if (sort.separator === undefined) return this.bracketed(sort, element, ["[]"], collect);
    const separator = sort.lines
      ? [this.lineSeparator(sort.separator)]
      : sort.separator
        ? [sort.separator]
        : [];
    const items = this.sequence(element, separator);
    const build: Build<Value> = ([reversed]) => collect(itemsOf(reversed as List).reverse());
    const head = this.phrase(sort);
    grammar.add(head, [items], build);
    if (separator.length > 0) grammar.add(head, [items, ...separator], build);
    if (sort.lines) {
      grammar.add(head, [...separator, items], build);
      grammar.add(head, [...separator, items, ...separator], build);
      grammar.add(head, separator, () => EMPTY_LIST);
    }
    if (!this.verbatim) grammar.add(head, ["ε"], () => EMPTY_LIST);
    return undefined;
  }

  /** Any run of separators and line ends is one separator, so blank lines are free. */
  private lineSeparator(separator: string): GrammarSymbol<Value> {
    const marks = ["\n", "\r", ...(separator ? [separator] : [])];
    return this.grammar.token(separator ? `a new line or \`${separator}\`` : "a new line", (text, from) => {
      for (let end = -1, at = from; ; at = this.grammar.skip(text, end)) {
        const mark = marks.find((one) => text.startsWith(one, at));
        if (mark === undefined) return end;
        end = at + mark.length;
      }
    });
  }

  private defineSet(sort: Sort, elementSort: Sort): Nonterminal<Value> {
    const element = this.phrase(elementSort);
    const subset = this.grammar.phrase({}, element.label);
    this.grammar.add(subset, [element], (one) => setOf(one));
    if (isNumeric(elementSort)) {
      this.grammar.add(subset, [element, "..", element], ([low, high]) =>
        rangeSet(low as bigint, high as bigint),
      );
    }
    this.grammar.add(this.phrase(sort), ["∅"], () => EMPTY_TABLE);
    const union = (all: Table, next: Value): Table =>
      all.count === 0 ? (next as Table) : setOf(keysOf(next as Table), all);
    return this.bracketed(sort, subset, ["{}", "[]"], (subsets) => subsets.reduce(union, EMPTY_TABLE));
  }

  private defineMap(sort: MapSort): Nonterminal<Value> {
    const { grammar } = this;
    const [key, value] = [this.phrase(sort.key), this.phrase(sort.value)];
    const entry = grammar.phrase({}, key.label);
    // An arrow updates the map on its right, so the leftmost wins. Two equations would contradict.
    for (const [sign, shadows] of [
      ["=", false],
      ["↦", true],
    ] as const) {
      grammar.add(
        entry,
        [key, sign, value],
        (pair, { start, end }) => new Term(undefined, [...pair, shadows], start, end),
      );
    }
    grammar.add(entry, ["∅"], () => false);
    const collect = (entries: Value[]): Table =>
      entries.reduce<Table>((map, next) => {
        if (!(next instanceof Term)) return map;
        const [name, given, shadows] = next.args;
        if (lookUp(map, name) === undefined) return put(map, name, given);
        if (shadows) return map;
        throw new Mistake("this already has a value; give it only one", next);
      }, EMPTY_TABLE);
    grammar.add(this.phrase(sort), ["∅"], () => EMPTY_TABLE);
    return this.bracketed(sort, entry, ["{}", "()", "[]"], collect);
  }
}
