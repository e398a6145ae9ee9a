import type { Language } from "../../core/language/language";
import { type Sort, sortName } from "../../core/language/sort";
import { elision, type Piece } from "../../core/print/phrase";
import { subscript } from "../../core/text/words";
import type { Value } from "../../core/values/value";
import { Family } from "./family";
import type { Letters } from "./letters";

/** Where one cannot point at `…`, the parts that are left out of a program have names: C₁, C₂ and so on. */
export class Abbreviations {
  private readonly bySort = new Map<string, Family>();

  constructor(
    private readonly language: Language,
    private readonly letters: Letters,
  ) {}

  get families(): Family[] {
    return [...this.bySort.values()];
  }

  readonly abbreviate = (value: Value, sort: Sort): Piece => {
    const key = sortName(sort);
    if (!this.bySort.has(key)) {
      const declared = [...this.language.variables].find(([, one]) => sortName(one) === key)?.[0];
      const letter = this.letters.take(sort, declared ?? key, false);
      this.bySort.set(key, new Family({ letter, sort, abbreviates: true }));
    }
    const family = this.bySort.get(key)!;
    return family.at(family.indexOf(value)).piece;
  };
}

/** Keeps the room for a name while a layout is only being tried, so that no number is spent on it. */
export function placeholder(nodes: number): Abbreviations["abbreviate"] {
  const text = `W${subscript(2 * nodes)}`;
  return (value, sort) => ({ ...elision(value, sort), role: "variable", text });
}
