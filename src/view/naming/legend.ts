import { Mistake } from "../../core/problem";
import { grouped } from "../../core/text/words";
import { type Phrase, phraseText, tinted } from "../../core/print/phrase";
import { printValue } from "../../core/print/printValue";
import { changePhrase, type Name } from "./names";
import type { Typesetter } from "../formula/typesetter";

export interface LegendEntry {
  name: Phrase;
  /** How it differs from the value before it, where that is short. */
  change?: Phrase;
  value: Phrase;
}

function legendEntry(typesetter: Typesetter, name: Name, budget?: number): LegendEntry {
  const { piece, value, sort } = name;
  const { nameOf } = typesetter.options;
  return {
    name: [piece],
    change: changePhrase(name, nameOf),
    value: tinted(printValue(value, sort, { nameOf, define: true, budget }), piece.base!),
  };
}

const byName = (a: LegendEntry, b: LegendEntry): number =>
  a.name[0].text.localeCompare(b.name[0].text, "en", { numeric: true });

/** A definition of every name that has been printed, and of the names in those: each a change where it can be. */
export function fullLegend(
  typesetter: Typesetter,
  mostCharacters = Infinity,
): { name: Phrase; value: Phrase }[] {
  const entries: LegendEntry[] = [];
  let room = mostCharacters;
  // Defining a name may use more, which the iteration then reaches too.
  for (const name of typesetter.used.values()) {
    const change =
      name.previous && typesetter.used.has(name.previous.piece.text)
        ? changePhrase(name, typesetter.options.nameOf)
        : undefined;
    entries.push(change ? { name: [name.piece], value: change } : legendEntry(typesetter, name, room));
    room -= phraseText(entries[entries.length - 1].value).length;
    if (room <= 0)
      throw new Mistake(
        `its values would print as more than ${grouped(mostCharacters)} characters, the limit; select a part`,
      );
  }
  return entries.sort(byName);
}

/** The first few names that have been printed, with their values cut short. */
export function briefLegend(typesetter: Typesetter, most: number, budget: number): LegendEntry[] {
  const entries: LegendEntry[] = [];
  for (const name of typesetter.used.values())
    if (entries.push(legendEntry(typesetter, name, budget)) === most) break;
  return entries.sort(byName);
}
