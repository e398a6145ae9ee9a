import { Mistake, type Span } from "../../kernel/limits";
import type { DefinedFunction } from "../../kernel/rules";
import {
  ATOM_LEVEL,
  BOOL,
  type Constructor,
  INT,
  type Levels,
  type ListSort,
  NAME,
  NAT,
  type Sort,
  sortName,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import type { Spelling } from "../../syntax/language";
import { sortsOf } from "../../syntax/notation";
import { readValue } from "../../syntax/parse/read";
import { findEdges } from "../../syntax/print/findEdges";
import { catchMistake } from "../../text/diagnostics";
import { listInWords, quoted, withArticle } from "../../text/words";
import { takeAttributes } from "../lines/attributes";
import { allLines, type Declaration, declaredName, isAddition } from "../lines/declarations";
import type { DiagnosticLog } from "../lines/diagnosticLog";
import { expectName, type Line, type Word, wordsOf } from "../lines/line";
import { addAlternative, sideLevel } from "./notation";
import { scriptOf } from "./script";
import { allIn, partsIn, subsetTest } from "./subsetTests";

/** Gives a form such as `Exp Op Exp @level Op` its levels, once all the signs are known. */
function rankBySign(ctor: Constructor, at: Span): void {
  const { parts, holes, bySign } = ctor;
  const sort = holes[bySign!.hole];
  const signs = sort.kind === "syntax" ? sort.constructors : [];
  const isRankedSign = (sign: Constructor): boolean => sign.holes.length === 0 && sign.level < ATOM_LEVEL;
  if (signs.length === 0 || parts.length === 1 || !signs.every(isRankedSign)) {
    const name = sortName(sort);
    throw new Mistake(
      `\`@level ${name}\` needs each form of ${name} to be a sign with a level, as in \`+ @left 6\`, and an operand beside it here`,
      at,
    );
  }
  const index = parts.findIndex((part) => "hole" in part && part.hole === bySign!.hole);
  const levelsLike = ({ level, grouping }: Pick<Constructor, "level" | "grouping">): Levels => {
    const holeLevels = [...ctor.holeLevels];
    for (const side of ["left", "right"] as const) {
      const operand = parts[side === "left" ? index - 1 : index + 1];
      if (operand && "hole" in operand && holes[operand.hole].kind === "syntax")
        holeLevels[operand.hole] = sideLevel(level, side, grouping);
    }
    return { level, holeLevels };
  };
  const ranks = signs.map(({ level }) => level);
  bySign!.levels = signs.map(levelsLike);
  // A rule may have a metavariable for the sign.
  ctor.holeLevels = levelsLike({ level: Math.max(...ranks), grouping: undefined }).holeLevels;
  ctor.level = Math.min(...ranks);
}

const BASIC: [string, Sort][] = [
  ["Int", INT],
  ["Nat", NAT],
  ["Bool", BOOL],
  ["Name", NAME],
];
const COLLECTIONS = ["List", "Set", "Map"];
const LIST_ATTRIBUTES = {
  separator: true,
  lines: false,
  rightward: false,
  text: false,
  only: false,
  empty: false,
};
const DEEPEST_SORT = 12;

/** A sort as a file names it. One within another has that one's values, and a function that tells its own. */
export interface NamedSort {
  sort: Sort;
  subset?: DefinedFunction;
  /** Tells its own values at any depth, as those of `Map Name Value`. Only a claim's hypothesis asks for that. */
  assumed?: DefinedFunction;
}

/** A sort within a sort, or a context. Its forms are read once the syntax that they are made of is known. */
export interface Narrowing {
  name: string;
  declaration: Declaration;
  within: SyntaxSort;
  /** A context's own values. */
  context?: SyntaxSort;
  subset: DefinedFunction;
  forms: { words: Word[]; declaration: Declaration }[];
}

/** The words of `Name "a description" within Parent ::= form | form`, after the name. */
function partsOf(declaration: Declaration): { description?: string; within?: Word; forms: Word[][] } {
  const [, ...words] = allLines(declaration).flatMap(wordsOf);
  const described = (): string | undefined => (words[0]?.quoted ? words.shift()!.text : undefined);
  const early = described();
  const within = words[0]?.text === "within" ? words.splice(0, 2)[1] : undefined;
  const description = early ?? described();
  const isContext = declaration.keyword === "context";
  if (words.shift()?.text !== "::=" || (isContext && !within && !isAddition(declaration))) {
    const form = isContext
      ? "context Name within Sort ::= [] | another form"
      : "syntax Name ::= one form | another";
    throw new Mistake(`write this as \`${form}\``, declaration.head);
  }
  const forms: Word[][] = [[]];
  for (const word of words) {
    if (word.text === "|" && !word.quoted) forms.push([]);
    else forms[forms.length - 1].push(word);
  }
  return {
    description,
    within,
    forms: forms.filter((one) => one.length > 0).slice(isAddition(declaration) ? 1 : 0),
  };
}

/** The sorts that a file can name: the basic ones, its `syntax` and contexts, and its `sort` abbreviations. */
export class Sorts {
  readonly declared: SyntaxSort[] = [];
  /** The forms that have `@binds`. */
  readonly binding: { ctor: Constructor; at: Word; declaration: Declaration }[] = [];
  readonly narrowings = new Map<string, Narrowing>();
  private readonly named = new Map<string, NamedSort>(BASIC.map(([name, sort]) => [name, { sort }]));
  /** Those with `within`, until it has been looked up. */
  private readonly inner = new Map<string, Declaration>();
  private readonly abbreviations = new Map<string, Declaration>();
  private readonly elements = new Map<Sort, NamedSort>();
  /** Defaults are read last, when the syntax that they are written in is complete. */
  private readonly defaults: (() => void)[] = [];
  /** A form that binds like its sign is ranked once all the signs are there. */
  private readonly rankings: (() => void)[] = [];

  constructor(
    declarations: Declaration[],
    private readonly spelling: Spelling,
    private readonly log: DiagnosticLog,
  ) {
    const own = declarations.filter(({ keyword }) => ["syntax", "sort", "context"].includes(keyword));
    const accepted = own.filter((declaration) => log.within(declaration, () => this.declare(declaration)));
    for (const declaration of accepted) {
      log.within(declaration, () => {
        const { sort } = this.lookUp(declaredName(declaration), 0);
        if (declaration.keyword !== "sort") this.addAlternatives(declaration, sort as SyntaxSort);
      });
    }
    for (const rank of this.rankings) rank();
    this.prepareForPrinting();
  }

  /** A context repeats its sort's signs, which must not count as a second use of them. */
  prepareForPrinting(): void {
    const contexts = [...this.narrowings.values()].flatMap(({ context }) => context ?? []);
    const plain = this.declared.filter((sort) => !contexts.some((one) => sortsReachedFrom([sort]).has(one)));
    for (const sorts of contexts.length > 0 ? [this.declared, plain] : [plain]) {
      findEdges(sorts, this.spelling);
      const script = scriptOf(sorts, this.spelling);
      for (const sort of sorts) sort.script = script;
    }
  }

  readDefaults(): void {
    for (const read of this.defaults) read();
  }

  /** Reads a sort such as `Map Name (List Int)`. */
  read(line: Line): NamedSort {
    return this.readAll(wordsOf(line), line, 0);
  }

  private declare(declaration: Declaration): true {
    const at = declaredName(declaration);
    const name = expectName(at, "a sort");
    if (isAddition(declaration)) {
      if (this.named.get(name)?.sort.kind === "syntax" || this.inner.has(name)) return true;
      throw new Mistake(`there is no syntax ${name} to add to; remove the \`...\``, at);
    }
    if (this.has(name) || COLLECTIONS.includes(name)) {
      throw new Mistake(
        `there is already a sort called ${name}; to add to a syntax, start with \`::= ... |\``,
        at,
      );
    }
    if (declaration.keyword === "sort") this.abbreviations.set(name, declaration);
    else if (
      declaration.keyword === "context" ||
      /^[^:]*\swithin\s/.test(declaration.head.text.replace(/"[^"]*"/, ""))
    )
      this.inner.set(name, declaration);
    else this.named.set(name, { sort: this.newSyntax(name) });
    return true;
  }

  private has(name: string): boolean {
    return this.named.has(name) || this.inner.has(name) || this.abbreviations.has(name);
  }

  private names(): string[] {
    return [...new Set([...this.named.keys(), ...this.inner.keys(), ...this.abbreviations.keys()])];
  }

  private newSyntax(name: string): SyntaxSort {
    const sort: SyntaxSort = {
      kind: "syntax",
      name,
      description: withArticle(name),
      constructors: [],
      wrappers: [],
    };
    this.declared.push(sort);
    return sort;
  }

  private narrow(name: string, declaration: Declaration, depth: number): NamedSort {
    const parent = partsOf(declaration).within!;
    if (depth > DEEPEST_SORT) throw new Mistake(`${name} is within itself`, parent);
    const { sort: within } = this.lookUp(parent, depth);
    if (within.kind !== "syntax")
      throw new Mistake("`within` takes a sort that is declared with `syntax`", parent);
    const context = declaration.keyword === "context" ? this.newSyntax(name) : undefined;
    const subset = subsetTest(name, context ?? within);
    this.narrowings.set(name, { name, declaration, within, context, subset, forms: [] });
    return { sort: context ?? within, subset, assumed: context ? undefined : subset };
  }

  private addAlternatives(declaration: Declaration, sort: SyntaxSort): void {
    const name = declaredName(declaration).text;
    const { description, forms } = partsOf(declaration);
    const narrowing = this.narrowings.get(name);
    if (description !== undefined && sort.name === name) sort.description = description;
    if (forms.length === 0)
      throw new Mistake(`${name} needs at least one form after \`::=\``, declaration.head);
    for (const words of forms) {
      if (narrowing) narrowing.forms.push({ words, declaration });
      else {
        const ctor = this.log.within(declaration, () =>
          addAlternative(sort, words, (word) => this.holeSort(word)?.sort),
        );
        if (ctor?.bySign) {
          const at = words.find(({ text }) => text === "@level")!;
          this.rankings.push(() => this.log.within(declaration, () => rankBySign(ctor, at)));
        }
        if (ctor?.binders.length)
          this.binding.push({ ctor, at: words.find(({ text }) => text === "@binds")!, declaration });
      }
    }
  }

  /** Nothing if the word is a literal. */
  holeSort(word: Word): NamedSort | undefined {
    if (this.has(word.text)) return this.lookUp(word, 0);
    if (COLLECTIONS.includes(word.text)) {
      throw new Mistake(
        `name this sort first, as in \`sort Things = ${word.text} …\`, or put the word in quotes`,
        word,
      );
    }
    const near =
      /^\p{Lu}\p{Ll}/u.test(word.text) &&
      this.names().find((name) => name.toLowerCase() === word.text.toLowerCase());
    if (near)
      throw new Mistake(`${quoted(word.text)} is not a sort; write ${near}, or put the word in quotes`, word);
    return undefined;
  }

  private lookUp(name: Line, depth: number): NamedSort {
    const [abbreviation, inner] = [this.abbreviations.get(name.text), this.inner.get(name.text)];
    if (abbreviation && !this.named.has(name.text))
      this.named.set(name.text, this.expand(abbreviation, depth + 1));
    if (inner && !this.named.has(name.text))
      this.named.set(name.text, this.narrow(name.text, inner, depth + 1));
    const sort = this.named.get(name.text);
    if (sort) return sort;
    throw new Mistake(
      `${quoted(name.text)} is not a sort; use ${listInWords([...this.names(), ...COLLECTIONS])}`,
      name,
    );
  }

  private expand(declaration: Declaration, depth: number): NamedSort {
    const [, equals, ...rest] = allLines(declaration).flatMap(wordsOf);
    if (equals?.text !== "=") throw new Mistake("write this as `sort Name = List Int`", declaration.head);
    const known = rest[0]?.text === "List" ? LIST_ATTRIBUTES : { default: true };
    const [words, attributes] = takeAttributes(rest, { ...known, letter: true });
    const named = this.readAll(words, declaration.head, depth);
    const { sort } = named;
    const letter = attributes.get("letter");
    if (letter) {
      const refuse = (message: string): void => this.log.note(declaration, message, letter.at);
      if (this.named.has(words[0].text) || !("element" in sort || "key" in sort || "parts" in sort))
        refuse("@letter is for a List, a Set, a Map or a tuple");
      else if (/^\p{L}$/u.test(letter.value)) sort.letter = letter.value;
      else refuse("@letter takes one letter, as in `@letter σ`");
      attributes.delete("letter");
    }
    const fallback = attributes.get("default");
    if (fallback) {
      if (words[0].text !== "Map" || sort.kind !== "map")
        throw new Mistake("@default is for a Map", fallback.at);
      this.defaults.push(() => {
        const value = catchMistake(() => readValue(this.spelling, sort.value, fallback.value));
        if (value.ok) sort.fallback = value.value;
        else this.log.note(declaration, value.diagnostics[0].message, fallback.at);
      });
    }
    if (sort.kind !== "list" || attributes.size === 0) return named;
    const [lines, rightward, text, only, empty] = ["lines", "rightward", "text", "only", "empty"].map(
      (name) => attributes.has(name),
    );
    if (text && sort.element !== NAT)
      throw new Mistake("@text is for a List Nat", attributes.get("text")!.at);
    if (empty && (lines || only || text || !attributes.has("separator")))
      throw new Mistake(
        "@empty is for a List with @separator, and without @lines, @only or @text",
        attributes.get("empty")!.at,
      );
    const list = {
      ...sort,
      separator: attributes.get("separator")?.value ?? (lines || only ? "" : undefined),
      lines,
      rightward,
      text,
      only,
      empty,
    };
    return this.listOf(this.elements.get(sort) ?? { sort: sort.element }, list);
  }

  private listOf(element: NamedSort, attributes: Partial<ListSort>): NamedSort {
    const sort: ListSort = { ...attributes, kind: "list", element: element.sort };
    this.elements.set(sort, element);
    // Whether a context needs a test is not known yet. Its elements are tested as they are matched.
    const isContext = element.sort.kind === "syntax" && this.narrowings.get(element.sort.name)?.context;
    const subset = element.subset && !isContext ? allIn(element.subset, sort) : undefined;
    return { sort, subset, assumed: subset ?? partsIn([element], sort) };
  }

  private readAll(words: Word[], whole: Line, outerDepth: number): NamedSort {
    const rest = [...words];
    const holding = (parts: NamedSort[], sort: Sort): NamedSort => ({ sort, assumed: partsIn(parts, sort) });
    const next = (depth: number): NamedSort => {
      const word = rest.shift();
      if (!word) throw new Mistake("a sort is missing here, as in `List Int` or `Map Name Nat`", whole);
      if (depth > DEEPEST_SORT)
        throw new Mistake(
          "this sort holds itself, or is nested too deeply; use `syntax` for one that is recursive",
          word,
        );
      if (word.text === "List") return this.listOf(next(depth + 1), {});
      if (word.text === "Set" || word.text === "Map") {
        const key = next(depth + 1);
        if (word.text === "Set") return holding([key], { kind: "set", element: key.sort });
        const value = next(depth + 1);
        return holding([key, value], { kind: "map", key: key.sort, value: value.sort });
      }
      if (word.text !== "(") return this.lookUp(word, depth);
      const parts = [next(depth + 1)];
      while (rest[0]?.text === "," && rest.shift()) parts.push(next(depth + 1));
      if (rest.shift()?.text !== ")") throw new Mistake("this `(` has no `)`", word);
      return parts.length === 1 ? parts[0] : holding(parts, { kind: "tuple", parts: sortsOf(parts) });
    };
    const sort = next(outerDepth);
    if (rest.length > 0) throw new Mistake(`the sort is complete before ${quoted(rest[0].text)}`, rest[0]);
    return sort;
  }
}
