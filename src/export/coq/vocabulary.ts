import type { DefinedFunction } from "../../kernel/rules";
import { type Sort, sortsInside, sortsReachedFrom, type SyntaxSort } from "../../kernel/sort";
import type { Goal } from "../../syntax/goal";
import type { Language } from "../../syntax/language";
import { holdsBinders, holdsVariables } from "./boundNames";
import { applied, atom, type CoqTerm, infix, within } from "./code";
import type { Partiality } from "./failures";
import { Identifiers } from "./identifiers";
import type { PreludeName } from "./prelude";

type NumberType = "Z" | "N";

export const numberType = (sort: Sort): NumberType => (sort.kind === "int" ? "Z" : "N");

/** How one file writes types, orders and numbers. It remembers what the file must define for them. */
export class CoqVocabulary {
  readonly names: Identifiers;
  /** The numbers whose notations are open. The others are written with their module's name. */
  readonly scope: NumberType;
  readonly called = new Set<PreludeName>();
  /** The sorts that need an order, with its name. */
  readonly ordered = new Map<SyntaxSort, string>();
  /** The sorts whose bound names are erased somewhere, with the function that does it. */
  readonly erased = new Map<SyntaxSort, string>();
  /** For the functions that have been defined. */
  readonly failures = new Map<DefinedFunction, Partiality>();

  readonly language: Language;

  /** If the file `renames`, its judgments and equations hold up to bound names. Otherwise they ask for the same ones, which is enough for it. */
  constructor(
    readonly goal: Goal,
    readonly renames: boolean,
  ) {
    const language = (this.language = goal.language);
    this.names = new Identifiers(language);
    const sorts = sortsReachedFrom([...language.sorts, ...language.variables.values()]);
    this.scope = [...sorts].some(({ kind }) => kind === "int") ? "Z" : "N";
  }

  call(name: PreludeName, ...args: CoqTerm[]): CoqTerm {
    this.called.add(name);
    return applied(name, ...args);
  }

  number(value: bigint, sort: Sort): CoqTerm {
    const digits = value < 0n ? `(${value})` : String(value);
    return atom(numberType(sort) === this.scope ? digits : `${digits}%${numberType(sort)}`);
  }

  truth(value: boolean): CoqTerm {
    return atom(this.names.library(value ? "true" : "false"));
  }

  type(sort: Sort): CoqTerm {
    const { names } = this;
    const product = (parts: Sort[]): CoqTerm =>
      parts.map((part) => this.type(part)).reduce((left, right) => infix(left, "*", right, 40, "left"));
    switch (sort.kind) {
      case "int":
      case "nat":
        return atom(names.library(numberType(sort)));
      case "bool":
        return atom(names.library("bool"));
      case "name":
        return atom(names.library("string"));
      case "syntax":
        return atom(names.of(sort));
      case "list":
      case "set":
        return applied(names.library("list"), this.type(sort.element));
      case "map":
        return applied(names.library("list"), product([sort.key, sort.value]));
      case "tuple":
        return product(sort.parts);
    }
  }

  /** `(a b : Z) (p : list Inst)`. */
  binders(variables: readonly { name: string; sort: Sort }[]): string {
    const types = variables.map(({ sort }) => this.type(sort).text);
    const words = variables.map(({ name }, index) => {
      const type = types[index];
      return `${type === types[index - 1] ? "" : "("}${name}${type === types[index + 1] ? "" : ` : ${type})`}`;
    });
    return words.join(" ");
  }

  /** `(fuel : nat)`. */
  fuelBinder(): string {
    return `(${this.names.fuel} : ${this.names.library("nat")})`;
  }

  /** A function that erases a value's bound names, under the binders of the list `bound`. Equal values give the same term. */
  nameless(sort: Sort, bound = atom("[]")): CoqTerm {
    if (!holdsVariables(sort)) return atom("(fun x => x)");
    if (sort.kind === "syntax") {
      if (!this.erased.has(sort)) this.erased.set(sort, this.names.fresh(`nameless_${sort.name}`));
      return applied(this.erased.get(sort)!, bound);
    }
    const each = sortsInside(sort)
      .map((part) => this.nameless(part, bound))
      .reduce((left, right) => this.call("map_both", left, right));
    return sort.kind === "tuple" ? each : applied("List.map", each);
  }

  /** What stands for a value in an equation that is to hold up to bound names. */
  upToNames(code: CoqTerm, sort: Sort): CoqTerm {
    return holdsBinders(sort) ? applied(this.nameless(sort).text, code) : code;
  }

  /** A function that compares two values of a sort, up to bound names. `sortedEntries` must agree with it. */
  order(sort: Sort): CoqTerm {
    const exact = this.exactOrder(sort);
    return holdsBinders(sort) ? this.call("compare_after", this.nameless(sort), exact) : exact;
  }

  /** One that tells bound names apart. */
  exactOrder(sort: Sort): CoqTerm {
    const lexical = (parts: Sort[]): CoqTerm =>
      parts
        .map((part) => this.exactOrder(part))
        .reduce((left, right) => this.call("compare_pair", left, right));
    switch (sort.kind) {
      case "int":
      case "nat":
        return atom(`${numberType(sort)}.compare`);
      case "bool":
        return atom("Bool.compare");
      case "name":
        return atom("String.compare");
      case "syntax":
        if (!this.ordered.has(sort)) this.ordered.set(sort, this.names.fresh(`compare_${sort.name}`));
        return atom(this.ordered.get(sort)!);
      case "list":
      case "set":
        return this.call("compare_list", this.exactOrder(sort.element));
      case "map":
        return this.call("compare_list", lexical([sort.key, sort.value]));
      case "tuple":
        return lexical(sort.parts);
    }
  }

  /** `A -> B -> result`. */
  arrow(sorts: readonly Sort[], result: string): string {
    return [...sorts.map((sort) => within(98, this.type(sort))), result].join(" -> ");
  }
}
