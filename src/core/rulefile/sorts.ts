import type { Spelling } from "../language/language";
import { BOOL, INT, NAME, NAT, type Sort, type SyntaxSort } from "../language/sort";
import { findEdges } from "../print/findEdges";
import { catchMistake, Mistake } from "../problem";
import { readValue } from "../reader/read";
import { listInWords, quoted, withArticle } from "../text/words";
import { takeAttributes } from "./attributes";
import { allLines, type Declaration } from "./declarations";
import type { ProblemLog } from "./problemLog";
import { declaredName, isAddition } from "./inherit";
import { expectName, type Line, type Word, wordsOf } from "./line";
import { addAlternative } from "./notation";
import { scriptOf } from "./script";

const BASIC: [string, Sort][] = [
  ["Int", INT],
  ["Nat", NAT],
  ["Bool", BOOL],
  ["Name", NAME],
];
const FORMERS = ["List", "Set", "Map"];
const LIST_ATTRIBUTES = { separator: true, lines: false, rightward: false, text: false, only: false };
const DEEPEST_SORT = 12;

/** The sorts that a file can name: the basic ones, its `syntax`, and its `sort` abbreviations. */
export class Sorts {
  readonly declared: SyntaxSort[] = [];
  private readonly named = new Map<string, Sort>(BASIC);
  private readonly abbreviations = new Map<string, Declaration>();
  /** Defaults are read last, when the syntax that they are written in is complete. */
  private readonly defaults: (() => void)[] = [];

  constructor(
    declarations: Declaration[],
    private readonly spelling: Spelling,
    private readonly log: ProblemLog,
  ) {
    const own = declarations.filter(({ keyword }) => keyword === "syntax" || keyword === "sort");
    const accepted = own.filter((declaration) => log.within(declaration, () => this.declare(declaration)));
    for (const declaration of accepted) {
      log.within(declaration, () => {
        const sort = this.lookUp(declaredName(declaration), 0);
        if (declaration.keyword === "syntax") this.addAlternatives(declaration, sort as SyntaxSort);
      });
    }
    findEdges(this.declared, spelling);
    const script = scriptOf(this.declared, spelling);
    for (const sort of this.declared) sort.script = script;
    if (log.problems.length === 0) this.readDefaults();
  }

  readDefaults(): void {
    for (const read of this.defaults) read();
  }

  /** Reads a sort such as `Map Name (List Int)`. */
  read(line: Line): Sort {
    return this.readAll(wordsOf(line), line, 0);
  }

  private declare(declaration: Declaration): true {
    const at = declaredName(declaration);
    const name = expectName(at, "a sort");
    if (isAddition(declaration)) {
      if (this.named.get(name)?.kind === "syntax") return true;
      throw new Mistake(`there is no syntax ${name} to add to; remove the \`...\``, at);
    }
    if (this.named.has(name) || this.abbreviations.has(name) || FORMERS.includes(name)) {
      throw new Mistake(
        `there is already a sort called ${name}; to add to a syntax, start with \`::= ... |\``,
        at,
      );
    }
    if (declaration.keyword === "sort") this.abbreviations.set(name, declaration);
    else {
      const sort: SyntaxSort = {
        kind: "syntax",
        name,
        description: withArticle(name),
        constructors: [],
        wrappers: [],
      };
      this.named.set(name, sort);
      this.declared.push(sort);
    }
    return true;
  }

  private addAlternatives(declaration: Declaration, sort: SyntaxSort): void {
    const [, ...words] = allLines(declaration).flatMap(wordsOf);
    if (words[0]?.quoted) sort.description = words.shift()!.text;
    if (words.shift()?.text !== "::=")
      throw new Mistake("write this as `syntax Name ::= one form | another`", declaration.head);
    const alternatives: Word[][] = [[]];
    for (const word of words) {
      if (word.text === "|" && !word.quoted) alternatives.push([]);
      else alternatives[alternatives.length - 1].push(word);
    }
    const real = alternatives.filter((one) => one.length > 0).slice(isAddition(declaration) ? 1 : 0);
    if (real.length === 0)
      throw new Mistake(`${sort.name} needs at least one form after \`::=\``, declaration.head);
    for (const one of real)
      this.log.within(declaration, () => addAlternative(sort, one, (word) => this.holeSort(word)));
  }

  private holeSort(word: Word): Sort | undefined {
    const names = [...this.named.keys(), ...this.abbreviations.keys()];
    if (names.includes(word.text)) return this.lookUp(word, 0);
    if (FORMERS.includes(word.text)) {
      throw new Mistake(
        `name this sort first, as in \`sort Things = ${word.text} …\`, or put the word in quotes`,
        word,
      );
    }
    const near =
      /^\p{Lu}\p{Ll}/u.test(word.text) &&
      names.find((name) => name.toLowerCase() === word.text.toLowerCase());
    if (near)
      throw new Mistake(`${quoted(word.text)} is not a sort; write ${near}, or put the word in quotes`, word);
    return undefined;
  }

  private lookUp(name: Line, depth: number): Sort {
    const abbreviation = this.abbreviations.get(name.text);
    if (abbreviation && !this.named.has(name.text))
      this.named.set(name.text, this.expand(abbreviation, depth + 1));
    const sort = this.named.get(name.text);
    if (sort) return sort;
    const names = listInWords([...new Set([...this.named.keys(), ...this.abbreviations.keys()]), ...FORMERS]);
    throw new Mistake(`${quoted(name.text)} is not a sort; use ${names}`, name);
  }

  private expand(declaration: Declaration, depth: number): Sort {
    const [, equals, ...rest] = allLines(declaration).flatMap(wordsOf);
    if (equals?.text !== "=") throw new Mistake("write this as `sort Name = List Int`", declaration.head);
    const known = rest[0]?.text === "List" ? LIST_ATTRIBUTES : { default: true };
    const [words, attributes] = takeAttributes(rest, { ...known, letter: true });
    const sort = this.readAll(words, declaration.head, depth);
    const letter = attributes.get("letter");
    if (letter) {
      const refuse = (message: string): void => this.log.note(declaration, { ...letter.at, message });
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
        else this.log.note(declaration, { ...fallback.at, message: value.problems[0].message });
      });
    }
    if (sort.kind !== "list" || attributes.size === 0) return sort;
    const [lines, rightward, text, only] = ["lines", "rightward", "text", "only"].map((name) =>
      attributes.has(name),
    );
    if (text && sort.element !== NAT)
      throw new Mistake("@text is for a List Nat", attributes.get("text")!.at);
    return {
      ...sort,
      separator: attributes.get("separator")?.value ?? (lines || only ? "" : undefined),
      lines,
      rightward,
      text,
      only,
    };
  }

  private readAll(words: Word[], whole: Line, outerDepth: number): Sort {
    const rest = [...words];
    const next = (depth: number): Sort => {
      const word = rest.shift();
      if (!word) throw new Mistake("a sort is missing here, as in `List Int` or `Map Name Nat`", whole);
      if (depth > DEEPEST_SORT)
        throw new Mistake(
          "this sort holds itself, or is nested too deeply; use `syntax` for one that is recursive",
          word,
        );
      if (word.text === "List") return { kind: "list", element: next(depth + 1) };
      if (word.text === "Set") return { kind: "set", element: next(depth + 1) };
      if (word.text === "Map") return { kind: "map", key: next(depth + 1), value: next(depth + 1) };
      if (word.text !== "(") return this.lookUp(word, depth);
      const parts = [next(depth + 1)];
      while (rest[0]?.text === "," && rest.shift()) parts.push(next(depth + 1));
      if (rest.shift()?.text !== ")") throw new Mistake("this `(` has no `)`", word);
      return parts.length === 1 ? parts[0] : { kind: "tuple", parts };
    };
    const sort = next(outerDepth);
    if (rest.length > 0) throw new Mistake(`the sort is complete before ${quoted(rest[0].text)}`, rest[0]);
    return sort;
  }
}
