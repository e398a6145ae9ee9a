import { Mistake, type Span } from "../../kernel/limits";
import {
  ATOM_LEVEL,
  type Binder,
  type Constructor,
  type Notation,
  type Part,
  type Sort,
  sortName,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { ARGUMENT_LEVEL, injects, isInjection } from "../../syntax/notation";
import { counted, quoted, withArticle } from "../../text/words";
import { type Attributes, takeAttributes } from "../lines/attributes";
import type { Word } from "../lines/line";

const ATTRIBUTES = {
  name: true,
  left: true,
  right: true,
  level: true,
  holes: true,
  wrapper: false,
  flat: false,
  empty: false,
  binds: true,
};

/** Substitution has an equation for each set of them that may hide the name. */
const MOST_BINDERS = 6;

export function spanOf(words: readonly Span[]): Span {
  return { start: words[0].start, end: words[words.length - 1].end };
}

/** Makes a notation of words; those for which `holeOf` gives something are its holes. */
export function notationParts<T>(
  words: Word[],
  holeOf: (word: Word) => T | undefined,
): { parts: Part[]; holes: T[] } {
  const holes: T[] = [];
  const parts = words.map((word, index): Part => {
    if (!/^\S+$/.test(word.text)) throw new Mistake("a quoted literal needs text, with no space in it", word);
    const hole = word.quoted ? undefined : holeOf(word);
    const spaced = index > 0 && word.spaced;
    return hole === undefined ? { literal: word.text, spaced } : { hole: holes.push(hole) - 1, spaced };
  });
  return { parts, holes };
}

/** A notation of our own, in which digits are holes. */
export function partsFrom(notation: string): Part[] {
  return [...notation.matchAll(/( ?)(\d|:=|[A-Za-z]+|\S)/g)].map(([, space, text]) =>
    /\d/.test(text) ? { hole: Number(text), spaced: space !== "" } : { literal: text, spaced: space !== "" },
  );
}

/** Equal for notations that no text can tell apart. */
export function signatureOf(parts: readonly Part[], holes: readonly Sort[]): string {
  return parts
    .map((part) => ("literal" in part ? part.literal : `‹${sortName(holes[part.hole])}›`))
    .join(" ");
}

function readLevel({ at, value }: { at: Word; value: string }): number {
  if (/^\d{1,2}$/.test(value)) return Number(value);
  const more = at.text === "@holes" ? ", or `atom`" : "";
  throw new Mistake(`a level is a number from 0 to 99${more}`, at);
}

/** The level of the operand on one side of an operator that chains on the side `grouping`, if on any. */
export function sideLevel(level: number, side: "left" | "right", grouping: string | undefined): number {
  return side === grouping ? level : level + 0.5;
}

export function withLevels(sort: Sort, parts: Part[], holes: Sort[], attributes: Attributes): Notation {
  const [named, second] = ["left", "right", "level"].filter((name) => attributes.has(name));
  // What prints as a chain must read as one.
  const side = named === "level" && attributes.has("flat") ? "left" : named;
  if (second) throw new Mistake("give only one of @left, @right and @level", attributes.get(second)!.at);
  const given = named === undefined ? undefined : attributes.get(named)!;

  const isOwnHole = (part: Part): boolean => "hole" in part && holes[part.hole] === sort;
  const [openLeft, openRight] = [isOwnHole(parts[0]), isOwnHole(parts[parts.length - 1])];
  const level = given ? readLevel(given) : openLeft && openRight ? 0 : ATOM_LEVEL;
  const holeLevels = holes.map(() => 0);
  // An infix notation with no level is ambiguous, and the reader shows both readings.
  const ranksOperands = given && (side !== "level" || (openLeft && openRight));
  if (openLeft) holeLevels[0] = ranksOperands ? sideLevel(level, "left", side) : level;
  if (openRight) holeLevels[holes.length - 1] = ranksOperands ? sideLevel(level, "right", side) : level;
  const forAll = attributes.get("holes");
  if (forAll) {
    if (parts.length === 1 || !holes.some(({ kind }) => kind === "syntax"))
      throw new Mistake("@holes needs a form with a hole for a term, and something beside it", forAll.at);
    const common = forAll.value === "atom" ? ARGUMENT_LEVEL : readLevel(forAll);
    holes.forEach(({ kind }, hole) => kind === "syntax" && (holeLevels[hole] = common));
  }
  return { parts, holes, level, holeLevels };
}

function defaultName(sort: SyntaxSort, { parts }: Notation): string {
  const word = parts.find((part) => "literal" in part && /^[A-Za-z]\w*$/.test(part.literal));
  const free = word && "literal" in word && !sort.constructors.some(({ name }) => name === word.literal);
  return free ? word.literal : `${sort.name}${sort.constructors.length + 1}`;
}

/** Reads `1 in 2`, `1 2 in 3`, or `1 in 3 4, 2 in 4`. Holes count from 1. */
function readBinders({ at, value }: { at: Word; value: string }, holes: Sort[]): Binder[] {
  const scopes = new Map<number, Set<number>>();
  if (!/^\d.*\bin\b.*\d$/.test(value) || /[^\d\s,]/.test(value.replace(/\b(?:in|and)\b/g, "")))
    throw new Mistake(
      "write this as `@binds 1 in 2`: the hole with the name, and the holes that it is bound in",
      at,
    );
  // Where there are several `in`s, a comma starts the next.
  for (const group of value.split(/\bin\b/).length > 2 ? value.split(",") : [value]) {
    const [names, scope, ...more] = group
      .split(/\bin\b/)
      .map((text) => (text.match(/\d+/g) ?? []).map((one) => Number(one) - 1));
    if (!scope || more.length > 0)
      throw new Mistake("put one comma between bindings, as in `@binds 1 in 3 4, 2 in 4`", at);
    const stray = [...names, ...scope].find((hole) => !holes[hole]);
    if (stray !== undefined)
      throw new Mistake(`there is no hole ${stray + 1}; this form has ${counted(holes.length, "hole")}`, at);
    const other = names.find((hole) => holes[hole].kind !== "name");
    if (other !== undefined)
      throw new Mistake(
        `@binds needs a Name in hole ${other + 1}, but that is ${withArticle(sortName(holes[other]))}`,
        at,
      );
    const plain = scope.find(
      (hole) => ![...sortsReachedFrom([holes[hole]])].some(({ kind }) => kind === "syntax"),
    );
    if (plain !== undefined)
      throw new Mistake(
        `a name is bound in a term, but hole ${plain + 1} is ${withArticle(sortName(holes[plain]))}`,
        at,
      );
    for (const hole of names) scopes.set(hole, new Set([...(scopes.get(hole) ?? []), ...scope]));
  }
  if (scopes.size > MOST_BINDERS) throw new Mistake(`a form can bind at most ${MOST_BINDERS} names`, at);
  return [...scopes].sort(([a], [b]) => a - b).map(([hole, scope]) => ({ hole, scope: [...scope] }));
}

/** Adds one alternative of a `syntax` declaration to its sort, and gives its constructor. A wrapper has none. */
export function addAlternative(
  sort: SyntaxSort,
  allWords: Word[],
  sortOf: (word: Word) => Sort | undefined,
): Constructor | undefined {
  const [words, attributes] = takeAttributes(allWords, ATTRIBUTES);
  const span = spanOf(allWords);
  if (words.length === 0) throw new Mistake("write the notation before its attributes", span);
  const { parts, holes } = notationParts(words, sortOf);
  const signHole = holes.findIndex((hole) => sortName(hole) === attributes.get("level")?.value);
  if (signHole >= 0) {
    const other = ["left", "right", "holes", "flat", "wrapper"].find((name) => attributes.has(name));
    if (other)
      throw new Mistake(`a form that binds like its sign takes no @${other}`, attributes.get(other)!.at);
    attributes.delete("level");
  }
  const notation = withLevels(sort, parts, holes, attributes);
  const signature = signatureOf(parts, holes);
  const isSame = (other: Notation): boolean => signatureOf(other.parts, other.holes) === signature;
  const same = sort.constructors.find(isSame);
  // A form is written again to say what it binds.
  if (same?.binders.length === 0 && attributes.size === 1 && attributes.has("binds"))
    return Object.assign(same, { binders: readBinders(attributes.get("binds")!, holes) });
  if (same || sort.wrappers.some(isSame))
    throw new Mistake(`${sort.name} already has this notation; remove one of the two`, span);
  if (isInjection(notation) && injects(sort, holes[0])) {
    throw new Mistake(`this makes ${sort.name} a case of itself; add a word or a symbol to it`, span);
  }
  const require = (name: string, holds: boolean, need: string): boolean => {
    if (attributes.has(name) && !holds) throw new Mistake(`@${name} needs ${need}`, attributes.get(name)!.at);
    return attributes.has(name);
  };
  if (require("wrapper", holes.length === 1 && holes[0] === sort, `one hole, of the sort ${sort.name}`)) {
    return void sort.wrappers.push(notation);
  }
  const infix =
    holes.length === 2 &&
    holes.every((hole) => hole === sort) &&
    "hole" in parts[0] &&
    "hole" in parts[parts.length - 1];
  const name = attributes.get("name")?.value ?? defaultName(sort, notation);
  if (sort.constructors.some((other) => other.name === name))
    throw new Mistake(`${sort.name} already has a case called ${quoted(name)}`, span);
  // Spelled out, not spread: the engine is faster when all constructors have one hidden class.
  sort.constructors.push({
    parts,
    holes,
    level: notation.level,
    holeLevels: notation.holeLevels,
    name,
    sort,
    id: sort.constructors.length,
    width: parts.reduce(
      (sum, part) => sum + Number(part.spaced) + ("literal" in part ? part.literal.length : 0),
      isInjection(notation) ? 0 : 1,
    ),
    flat: require("flat", infix, `a notation between two of ${sort.name}`),
    empty: require("empty", holes.length === 0, "a notation without holes"),
    named: attributes.has("name"),
    binders: attributes.has("binds") ? readBinders(attributes.get("binds")!, holes) : [],
    grouping: (["left", "right"] as const).find((side) => attributes.has(side)),
    bySign: signHole >= 0 ? { hole: signHole, levels: [] } : undefined,
    edges: undefined,
  });
  return sort.constructors.at(-1);
}
