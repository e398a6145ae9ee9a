import type { Sort } from "../../kernel/sort";
import { identical } from "../../kernel/values/equality";
import { hashOf, List, partsOf, Term, type Value } from "../../kernel/values/value";
import type { Piece } from "../../syntax/print/phrase";
import { plainDigits, subscript } from "../../text/words";

export interface Name {
  family: NameFamily;
  index: number;
  value: Value;
  piece: Piece;
}

export interface FamilyTraits {
  letter: string;
  sort: Sort;
  /** The metavariable whose colour its names take. */
  base?: string;
  /** What a tuple's parts are called. */
  parts?: string[];
  /** Its first name has no number. */
  bare?: boolean;
  /** It names the parts that are left out of a program, and counts them from 1. */
  abbreviates?: boolean;
}

/** In characters: from here on, comparing two equal values takes longer than remembering that they are. */
const LONG = 200;

const isLong = (value: Value): value is Term | List =>
  (value instanceof Term || value instanceof List) && value.width > LONG;

/** The values that share a letter, numbered as they are met. Equal values get one name. */
export class NameFamily {
  private readonly values: Value[] = [];
  /** From a hash to an index. After a collision, the next free hash is used. */
  private readonly indexes = new Map<number, number>();
  private last = -1;
  /** For the long parts of a value that was found to equal a named one: the same part of that one. */
  private readonly twins = new WeakMap<Term | List, Value>();

  constructor(readonly traits: FamilyTraits) {}

  get size(): number {
    return this.values.length;
  }

  has(value: Value): boolean {
    return this.indexes.has(this.slotOf(value));
  }

  /** Gives the value the next number, if it has none. */
  indexOf(value: Value): number {
    if (this.values[this.last] === value) return this.last;
    const slot = this.slotOf(value);
    if (this.indexes.has(slot)) this.noteTwins(value, this.values[this.indexes.get(slot)!]);
    else this.indexes.set(slot, this.values.push(value) - 1);
    return (this.last = this.indexes.get(slot)!);
  }

  at(index: number): Name {
    const { letter, sort, base, bare, abbreviates } = this.traits;
    const text = bare && index === 0 ? letter : letter + subscript(abbreviates ? index + 1 : index);
    const value = this.values[index];
    return {
      family: this,
      index,
      value,
      piece: { role: "variable", text, base, standsFor: { value, sort, name: text } },
    };
  }

  private slotOf(value: Value): number {
    const twin = (isLong(value) && this.twins.get(value)) || value;
    let slot = hashOf(value);
    while (this.indexes.has(slot) && !identical(this.values[this.indexes.get(slot)!], twin)) slot++;
    return slot;
  }

  /** Where a program has one long block twice, each of its tails would otherwise be compared in full. */
  private noteTwins(value: Value, named: Value): void {
    for (const pending = [[value, named]]; pending.length > 0;) {
      const [part, twin] = pending.pop()!;
      if (part === twin || !isLong(part) || this.twins.has(part)) continue;
      this.twins.set(part, twin);
      const others = partsOf(twin);
      partsOf(part).forEach((inner, index) => pending.push([inner, others[index]]));
    }
  }

  named(text: string): Name | undefined {
    const { letter, abbreviates } = this.traits;
    const digits = text.startsWith(letter) ? plainDigits(text.slice(letter.length)) : "?";
    const index = Number(digits) - (abbreviates ? 1 : 0);
    return index >= 0 && index < this.size ? this.at(index) : undefined;
  }
}
