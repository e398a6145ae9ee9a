import {
  ATOM_LEVEL,
  isInjection,
  type Notation,
  type Part,
  type Sort,
  sortName,
  type SyntaxSort,
} from "../language/sort";
import { Mistake, type Span } from "../problem";
import { quoted } from "../text/words";
import { type Attributes, takeAttributes } from "./attributes";
import type { Word } from "./line";

const ATTRIBUTES = {
  name: true,
  left: true,
  right: true,
  level: true,
  wrapper: false,
  flat: false,
  empty: false,
};

function spanOf(words: readonly Span[]): Span {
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

/** Equal for notations that no text can tell apart. */
export function signatureOf(parts: readonly Part[], holes: readonly Sort[]): string {
  return parts
    .map((part) => ("literal" in part ? part.literal : `‹${sortName(holes[part.hole])}›`))
    .join(" ");
}

export function withLevels(sort: Sort, parts: Part[], holes: Sort[], attributes: Attributes): Notation {
  const [named, second] = ["left", "right", "level"].filter((name) => attributes.has(name));
  // What prints as a chain must read as one.
  const side = named === "level" && attributes.has("flat") ? "left" : named;
  if (second) throw new Mistake("give only one of @left, @right and @level", attributes.get(second)!.at);
  const given = named === undefined ? undefined : attributes.get(named)!;
  if (given && !/^\d{1,2}$/.test(given.value))
    throw new Mistake("a level is a number from 0 to 99", given.at);

  const isOwnHole = (part: Part): boolean => "hole" in part && holes[part.hole] === sort;
  const [openLeft, openRight] = [isOwnHole(parts[0]), isOwnHole(parts[parts.length - 1])];
  const level = given ? Number(given.value) : openLeft && openRight ? 0 : ATOM_LEVEL;
  const holeLevels = holes.map(() => 0);
  // An infix notation with no level is ambiguous, and the reader shows both readings.
  const tighter = given && openLeft && openRight ? level + 0.5 : level;
  if (openLeft) holeLevels[0] = side === "left" ? level : side === "right" ? level + 0.5 : tighter;
  if (openRight)
    holeLevels[holes.length - 1] = side === "right" ? level : side === "left" ? level + 0.5 : tighter;
  return { parts, holes, level, holeLevels };
}

function defaultName(sort: SyntaxSort, { parts }: Notation): string {
  const word = parts.find((part) => "literal" in part && /^[A-Za-z]\w*$/.test(part.literal));
  const free = word && "literal" in word && !sort.constructors.some(({ name }) => name === word.literal);
  return free ? word.literal : `${sort.name}${sort.constructors.length + 1}`;
}

function injects(from: Sort, into: Sort): boolean {
  if (from === into) return true;
  return (
    into.kind === "syntax" &&
    into.constructors.some((former) => isInjection(former) && injects(from, former.holes[0]))
  );
}

/** Adds one alternative of a `syntax` declaration to its sort. */
export function addAlternative(
  sort: SyntaxSort,
  allWords: Word[],
  sortOf: (word: Word) => Sort | undefined,
): void {
  const [words, attributes] = takeAttributes(allWords, ATTRIBUTES);
  const span = spanOf(allWords);
  if (words.length === 0) throw new Mistake("write the notation before its attributes", span);
  const { parts, holes } = notationParts(words, sortOf);
  const notation = withLevels(sort, parts, holes, attributes);
  const signature = signatureOf(parts, holes);
  if (
    [...sort.constructors, ...sort.wrappers].some(
      (other) => signatureOf(other.parts, other.holes) === signature,
    )
  ) {
    throw new Mistake(`${sort.name} already has this notation; remove one of the two`, span);
  }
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
    edges: undefined,
  });
}
