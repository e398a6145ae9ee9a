import type { Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { partsOf, Term, type Value, widthOf } from "../../kernel/values/value";
import type { PrintOptions } from "../../syntax/print/layer";
import { isElision, joined, type Phrase, symbol, tinted } from "../../syntax/print/phrase";
import { printValue } from "../../syntax/print/printValue";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { changePhrase, predecessorOf } from "./change";
import type { Name } from "./family";
import { partPiece } from "./names";

/** In characters: up to here a state is written out, and past it as a change where it is one. */
const PLAIN = 36;
/** A left-out part's own definition leaves parts out past this, so a long program is not written again and again. */
const PART = 72;

/** Past this, a part that is repeated gets a name. A value that doubles at each step could not be written otherwise. */
const LONG = 2_000;

function repeatedParts(whole: Value): Set<Value> {
  const [seen, repeated] = [new Set([whole]), new Set<Value>()];
  for (const value of seen) {
    for (const part of partsOf(value).filter((one) => typeof one === "object" && widthOf(one) > PART))
      (seen.has(part) ? repeated : seen).add(part);
  }
  return repeated;
}

const equation = (name: Name, value: Phrase): Phrase => [
  name.piece,
  symbol(" = "),
  ...(name.piece.base ? tinted(value, name.piece.base) : value),
];

function tuplePhrase(name: Name, before: Name, sorts: Sort[], options: PrintOptions): Phrase {
  const parts = sorts.map((sort, index): Phrase => {
    const [old, value] = [before, name].map((one) => (one.value as Term).args[index]);
    if (widthOf(value) <= PLAIN / 2) return printValue(value, sort, options);
    const part = partPiece(before, index);
    return equal(old, value)
      ? [part]
      : (changePhrase(part, old, value, sort, options) ?? printValue(value, sort, options));
  });
  return [symbol("("), ...joined(parts, symbol(", ")), symbol(")")];
}

function valuePhrase(
  name: Name,
  typesetter: Typesetter,
  isDefined: (name: Name) => boolean,
  options: PrintOptions,
): Phrase {
  const { value, family } = name;
  const { sort, abbreviates } = family.traits;
  const { nameOf, abbreviate } = typesetter.naming;
  if (abbreviates && (value instanceof Term || (sort.kind === "list" && !sort.text)))
    return printValue(value, sort, { nameOf, abbreviate, budget: PART, define: true });
  const plain = printValue(value, sort, {
    nameOf: options.nameOf,
    define: true,
    budget: PLAIN,
    allOrNothing: true,
  });
  if (!plain.some(isElision)) return plain;
  const before = abbreviates ? undefined : predecessorOf(name, isDefined);
  if (before && sort.kind === "tuple") return tuplePhrase(name, before, sort.parts, options);
  return (
    (before && changePhrase(before.piece, before.value, value, sort, options)) ??
    printValue(value, sort, { ...options, define: true })
  );
}

/** `σ₂ = {X ↦ 3}`, exactly unless that takes more than `most` characters. It may build on an earlier name that `isDefined`. */
export function definitionOf(
  name: Name,
  typesetter: Typesetter,
  isDefined: (name: Name) => boolean,
  most: number,
): Formula {
  const { nameOf, abbreviate } = typesetter.naming;
  const written = (options: PrintOptions): Phrase => valuePhrase(name, typesetter, isDefined, options);
  const short = written({ nameOf, budget: Math.min(most, LONG), allOrNothing: most > LONG });
  if (most <= LONG || !short.some(isElision)) return typesetter.phrase(equation(name, short));
  const repeated = repeatedParts(name.value);
  const sharing: typeof nameOf = (value, sort) =>
    nameOf?.(value, sort) ?? (repeated.has(value) ? abbreviate?.(value, sort) : undefined);
  return typesetter.phrase(equation(name, written({ nameOf: sharing, budget: most })));
}

/** The same with parts left out, where the whole is given elsewhere. */
export function briefDefinitionOf(name: Name, typesetter: Typesetter): Formula {
  return typesetter.phrase(
    equation(name, printValue(name.value, name.family.traits.sort, { budget: PLAIN })),
  );
}

/** `σ = (t, h, i, o)`, which says what `σ₂.t` means. */
export function shapeOf({ family: { traits } }: Name, typesetter: Typesetter): Formula | undefined {
  const { letter, base, parts } = traits;
  if (!parts || /^\d/.test(parts[0])) return undefined;
  const listed = parts.flatMap((text, index): Phrase => [
    symbol(index > 0 ? ", " : " = ("),
    { role: "variable", text },
  ]);
  return typesetter.phrase([{ role: "variable", text: letter, base }, ...listed, symbol(")")]);
}
