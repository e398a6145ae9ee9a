import type { Sort } from "../../core/language/sort";
import { isElision, type Phrase, symbol, tinted } from "../../core/print/phrase";
import { type PrintOptions, printValue } from "../../core/print/printValue";
import { equal } from "../../core/values/compare";
import { Term, widthOf } from "../../core/values/value";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { changePhrase, predecessorOf } from "./change";
import type { Name } from "./family";
import { partPiece } from "./names";

/** In characters: up to here a state is written out, and past it as a change where it is one. */
const PLAIN = 36;
/** A left-out part's own definition leaves parts out past this, so a long program is not written again and again. */
const PART = 72;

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
  return [
    symbol("("),
    ...parts.flatMap((part, index) => (index > 0 ? [symbol(", "), ...part] : part)),
    symbol(")"),
  ];
}

function valuePhrase(
  name: Name,
  typesetter: Typesetter,
  isDefined: (name: Name) => boolean,
  most: number,
): Phrase {
  const { value, family } = name;
  const { sort, abbreviates } = family.traits;
  const { nameOf } = typesetter.naming;
  if (abbreviates && (value instanceof Term || (sort.kind === "list" && !sort.text)))
    return printValue(value, sort, { ...typesetter.options(PART), define: true });
  const options = { nameOf, budget: most };
  const plain = printValue(value, sort, { nameOf, define: true, budget: PLAIN });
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
  return typesetter.phrase(equation(name, valuePhrase(name, typesetter, isDefined, most)));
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
