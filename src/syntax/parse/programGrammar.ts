import { grouped, Mistake, type Span } from "../../kernel/limits";
import {
  ATOM_LEVEL,
  type Constructor,
  isNumeric,
  type Notation,
  type Sort,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { Term, type Value } from "../../kernel/values/value";
import { LIMITS } from "../../text/limits";
import type { DerivedForm, Spelling } from "../language";
import { describeSort } from "../notation";
import { isWord, matchPattern, skipAllBut, skipSpace, spellingsOf, WORD } from "../scanner";
import { defineList, defineMap, defineSet, sequence } from "./collectionGrammar";
import { DIALECT_FORM, LAST_RESORT, numberCost, signCost } from "./costs";
import { expansionOf, widened } from "./dialect";
import { type Build, type Cost, Grammar, type GrammarSymbol, type Nonterminal, same } from "./grammar";
import { defineJudgment } from "./judgmentGrammar";
import { shortForms } from "./shortForms";

const QUOTED_WORD = new RegExp(`"${WORD.source}"`, WORD.flags);

const readName = (text: string): string =>
  text
    .replaceAll('"', "")
    .replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize("NFKC"))
    .normalize();

const tuple: Build<Value> = (values) => new Term(undefined, values);

function readNumber(text: string, span: Span): bigint {
  if (text.replace(/\D/g, "").length > LIMITS.digits) {
    throw new Mistake(`this number has more than ${grouped(LIMITS.digits)} digits, the limit`, span);
  }
  return BigInt(text.replace(/\s/g, ""));
}

/** What a text is to be read as. */
export interface TextShape extends Pick<Notation, "parts" | "holes"> {
  /** If it is a judgment: which of its holes are results. */
  results?: boolean[];
}

/** The grammar of the text that users write for a notation: a program, or an input. */
export class ProgramGrammar {
  readonly grammar: Grammar<Value>;
  /** Reads as a tuple of the notation's holes. */
  readonly start: Nonterminal<Value>;
  /** Its characters all have a meaning, so it is never tidied. */
  readonly verbatim: boolean;
  /** It reads the dialect too. */
  readonly wide: boolean;
  readonly sortOf = new Map<Nonterminal<Value>, Sort>();
  private readonly spelling: Spelling;
  private literalSet: Set<string> | undefined;

  /** Given the `strict` grammar of the same notation, this is the one for its dialect. */
  constructor(
    spelling: Spelling,
    whole: TextShape,
    private readonly placed: boolean,
    private readonly strict?: ProgramGrammar,
  ) {
    const sorts = [...sortsReachedFrom(whole.holes)];
    const lines = sorts.some((sort) => sort.kind === "list" && sort.lines);
    this.verbatim = !whole.results && sorts.some((sort) => sort.kind === "list" && sort.only);
    this.wide = strict !== undefined;
    this.spelling = strict ? widened(spelling, strict.literals()) : spelling;
    const spell = (literal: string): string[] =>
      this.verbatim ? [literal] : spellingsOf(literal, this.spelling);
    // A map's arrow is no comment, even where `--` starts one.
    const unless = strict && sorts.some(({ kind }) => kind === "map") ? "-->" : undefined;
    const comments = this.spelling.comments.map((comment) => ({ ...comment, unless }));
    this.grammar = new Grammar(skipSpace(comments, lines), spell, this.spelling.anyCase);
    this.start = this.grammar.phrase("start", "a program");
    const body = whole.parts.map((part) =>
      "literal" in part ? part.literal : this.phrase(whole.holes[part.hole]),
    );
    if (!whole.results) this.grammar.add(this.start, body, tuple);
    const unbracketed = new Map(sorts.map((sort) => [sort, this.define(sort)]));
    const alone = whole.parts.length === 1 && unbracketed.get(whole.holes[0]);
    if (alone) this.grammar.add(this.start, [alone], tuple);
    if (whole.results) defineJudgment(this, whole, unbracketed);
    if (this.verbatim) this.grammar.skip = skipAllBut(this.literals());
    this.grammar.finish([this.start]);
  }

  literals(): string[] {
    return this.grammar.terminals.flatMap(({ spellings }) => spellings ?? []);
  }

  phrase(sort: Sort, level = 0): Nonterminal<Value> {
    const bare = sort.kind === "list" && sort.separator !== undefined;
    const phrase = this.grammar.phrase(
      sort,
      describeSort(bare ? sort.element : sort),
      sort.kind === "syntax" ? level : 0,
    );
    this.sortOf.set(phrase, sort);
    return phrase;
  }

  /** As `phrase`, but a name may stand in quotes. */
  quotable(sort: Sort): Nonterminal<Value> {
    if (sort.kind !== "name") return this.phrase(sort);
    const head = this.grammar.phrase("quotable", describeSort(sort));
    if (head.productions.length === 0) {
      this.grammar.add(head, [this.phrase(sort)]);
      this.grammar.add(head, [this.grammar.pattern(head.label, QUOTED_WORD, readName)]);
    }
    return head;
  }

  /** Adds a sort's productions. For a collection, gives the form without brackets that a whole text may take. */
  private define(sort: Sort): Nonterminal<Value> | undefined {
    const { grammar } = this;
    const head = this.phrase(sort);
    if (sort.kind === "list") return defineList(this, sort);
    if (sort.kind === "set") return defineSet(this, sort);
    if (sort.kind === "map") return defineMap(this, sort);
    if (sort.kind === "syntax") this.defineSyntax(sort);
    else if (sort.kind === "name") this.defineName(head);
    else if (sort.kind === "bool")
      for (const truth of [true, false]) grammar.add(head, [String(truth)], () => truth);
    else if (sort.kind === "tuple") {
      const parts = sort.parts.flatMap((part) => [",", this.phrase(part)]).slice(1);
      grammar.add(head, ["(", ...parts, ")"], tuple);
    } else this.defineNumber(head, sort.kind === "int");
    return undefined;
  }

  private defineNumber(head: Nonterminal<Value>, signed: boolean): void {
    const digits = signed ? /(?:[+-][ \t]*)?\d+(?![\p{L}\d_])/uy : /\d+(?![\p{L}\d_])/uy;
    const match = (text: string, at: number): number =>
      !this.wide && this.isInfixSign(text, at) ? -1 : matchPattern(digits, text, at);
    const cost: Cost = (text, span) =>
      this.isInfixSign(text, span.start) ? LAST_RESORT : numberCost(text, span);
    this.grammar.add(head, [this.grammar.token(head.label, match, readNumber)], same, cost);
  }

  /** As in ML, the sign in `f -1` is the operator, if the language has that operator. */
  private isInfixSign(text: string, at: number): boolean {
    if (text[at] !== "+" && text[at] !== "-") return false;
    const before =
      this.isLiteral(text[at]) &&
      /(?:[)\]]|[\p{L}\p{N}_']+)(?=\s*$)/u.exec(text.slice(Math.max(0, at - 60), at))?.[0];
    return !!before && (!isWord(before) || !this.isLiteral(before));
  }

  private isLiteral(word: string): boolean {
    const fold = (text: string): string => (this.spelling.anyCase ? text.toLowerCase() : text);
    return (this.literalSet ??= new Set(this.literals().map(fold))).has(fold(word));
  }

  private defineName(head: Nonterminal<Value>): void {
    const reserving = this.strict ?? this;
    const match = (text: string, at: number): number => {
      const end = matchPattern(WORD, text, at);
      if (end < 0) return -1;
      const startsWithSymbol = reserving.isLiteral(text[at]) && !isWord(text[at]);
      return startsWithSymbol || reserving.isLiteral(text.slice(at, end)) ? -1 : end;
    };
    const cost: Cost = (text, { start, end }) => (this.isLiteral(text.slice(start, end)) ? LAST_RESORT : 0);
    this.grammar.add(head, [this.grammar.token("a name", match, readName)], same, cost);
  }

  private termOf(ctor: Constructor): Build<Value> {
    return (args, { start, end }) => (this.placed ? new Term(ctor, args, start, end) : new Term(ctor, args));
  }

  private defineSyntax(sort: SyntaxSort): void {
    for (const ctor of sort.constructors) {
      if (ctor.bySign) this.defineSigned(ctor, ctor.bySign);
      else this.defineNotation(sort, ctor, this.termOf(ctor), signCost(ctor));
    }
    for (const wrapper of sort.wrappers) this.defineNotation(sort, wrapper, same);
    if (!this.verbatim) this.grammar.add(this.phrase(sort, ATOM_LEVEL), ["(", this.phrase(sort), ")"]);
    const dialect = this.wide ? this.spelling.dialect : undefined;
    for (const form of dialect?.forms ?? []) {
      if (form.meaning.sort !== sort) continue;
      const build: Build<Value> = (args, span) => expansionOf(form, args, this.placed ? span : undefined);
      this.defineNotation(sort, form, build, () => DIALECT_FORM);
    }
    for (const ctor of dialect?.constructors ? sort.constructors : []) {
      const args = ctor.holes.map((hole) =>
        hole.kind === "name" ? this.quotable(hole) : this.phrase(hole, ATOM_LEVEL),
      );
      this.grammar.add(
        this.phrase(sort, ATOM_LEVEL),
        [ctor.name, ...args],
        this.termOf(ctor),
        () => DIALECT_FORM,
      );
    }
    if (this.wide) this.grammar.allowTrailing(sort, DIALECT_FORM);
  }

  /** A form that binds like its sign is one notation for each sign. */
  private defineSigned(ctor: Constructor, { hole, levels }: NonNullable<Constructor["bySign"]>): void {
    const build = this.termOf(ctor);
    levels.forEach((own, id) => {
      const sign = (ctor.holes[hole] as SyntaxSort).constructors[id];
      const parts = ctor.parts.flatMap((part) =>
        "hole" in part && part.hole === hole ? sign.parts : [part],
      );
      this.defineNotation(ctor.sort, { ...own, parts, holes: ctor.holes }, (args, span) =>
        build(args.toSpliced(hole, 0, new Term(sign, [])), span),
      );
    });
  }

  /** A literal that may run into the number after it, as in `@l0`. */
  private glued(literal: string): GrammarSymbol<Value> {
    const { match, label, spellings } = this.grammar.literal(literal);
    const terminal = this.grammar.token(label, (text, at) =>
      text.startsWith(literal, at) && /\d/.test(text[at + literal.length] ?? "")
        ? at + literal.length
        : match(text, at),
    );
    return Object.assign(terminal, { spellings });
  }

  private defineNotation(
    sort: Sort,
    { parts, holes, level, holeLevels, repeated }: Notation & Pick<DerivedForm, "repeated">,
    build: Build<Value>,
    cost?: Cost,
  ): void {
    const body = parts.map((part, index) => {
      const next = parts[index + 1];
      if ("literal" in part) {
        const isGlued = this.wide && next && "hole" in next && !next.spaced && isNumeric(holes[next.hole]);
        return isGlued && /\w$/.test(part.literal) ? this.glued(part.literal) : part.literal;
      }
      if (part.hole !== repeated) return this.phrase(holes[part.hole], holeLevels[part.hole]);
      return sequence(this.grammar, this.phrase(holes[part.hole], ATOM_LEVEL), []);
    });
    const anywhere = this.wide && repeated === undefined;
    for (const one of shortForms({ parts, holes, sort }, { body, build, cost }, (value) => value, anywhere))
      this.grammar.add(this.phrase(sort, level), one.body, one.build, one.cost);
  }
}
