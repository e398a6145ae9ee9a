import type { Derivation } from "../../derive/derivation";
import type { Variable } from "../../kernel/expression";
import type { Judgment } from "../../kernel/rules";
import { type Sort, sortKey, sortName } from "../../kernel/sort";
import { type Term, Unknown, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { judgmentsReachedFrom } from "../../syntax/language";
import type { Piece } from "../../syntax/print/phrase";
import { type FamilyTraits, type Name, NameFamily } from "./family";
import { History, type Judgments } from "./history";
import { Letters } from "./letters";
import { isWorthNaming, namedSorts } from "./namedSorts";

/** What a `where` clause calls the parts of a tuple, or else their numbers. */
function partNames({ judgment: root }: Goal, sort: Sort): string[] | undefined {
  if (sort.kind !== "tuple") return undefined;
  const where = judgmentsReachedFrom(root)
    .flatMap(({ wheres }) => wheres)
    .find(({ pattern }) => sortName(pattern.sort) === sortName(sort) && pattern.kind === "operation");
  const args = where && "args" in where.pattern ? where.pattern.args : [];
  return sort.parts.map((_, index) =>
    args[index]?.kind === "variable" ? args[index].name : String(index + 1),
  );
}

function traitsOf(goal: Goal, letters: Letters, { sort, base }: Variable): FamilyTraits {
  return {
    letter: letters.take(sort, base, sort.kind !== "list" && sort.kind !== "set"),
    sort,
    base,
    parts: partNames(goal, sort),
    bare: sort.kind === "list" && sort.lines,
  };
}

/** The names of a derivation's states: σ₀, σ₁ and so on, in the order of time. */
export class Names {
  readonly families: NameFamily[];
  readonly history = new History((sort) => this.familyOf(sort));
  /** A long parameter is never written out. It keeps the name that the rules give it. */
  private readonly parameters = new Map<Value, NameFamily>();
  private readonly familyOfSort = new Map<Sort, NameFamily | undefined>();

  private mayBeUndecided = false;

  private constructor(
    private readonly goal: Goal,
    readonly letters: Letters,
    private readonly sorts: FamilyTraits[],
  ) {
    this.families = sorts.map((traits) => new NameFamily(traits));
    for (const {
      variable: { name, base, sort },
    } of goal.language.parameters) {
      const value = goal.parameters.get(name)!;
      if (!isWorthNaming(value, sort) || sort.kind === "syntax") continue;
      const family = new NameFamily({ letter: name, sort, base, bare: true });
      family.indexOf(value);
      this.parameters.set(value, family);
      this.families.push(family);
    }
  }

  static of(derivation: Derivation): Names {
    const { goal } = derivation;
    const letters = Letters.of(goal);
    const names = new Names(
      goal,
      letters,
      namedSorts(derivation).map((variable) => traitsOf(goal, letters, variable)),
    );
    names.addAll(derivation);
    names.mayBeUndecided = derivation.guesswork !== undefined;
    return names;
  }

  /** Names for nothing but long parameters. */
  static none(goal: Goal): Names {
    return new Names(goal, Letters.of(goal), []);
  }

  /** The same letters for the same sorts, with no value named yet. */
  fresh(): Names {
    return new Names(this.goal, this.letters, this.sorts);
  }

  /** Numbers the states in a tree of judgments. */
  addAll(tree: Judgments): void {
    if (this.sorts.length > 0) this.history.record(tree, this.goal.language.judgments);
  }

  /** A value that stands in no judgment, as one in an explanation may, is numbered when it is first asked for. */
  find(value: Value, sort: Sort): Name | undefined {
    if (typeof value !== "object" || value instanceof Unknown) return undefined;
    const family = this.parameters.get(value) ?? this.familyOf(sort);
    // One with an unknown that is decided later is spelled out until then, since its name would give that away.
    if (value.hasUnknown && this.mayBeUndecided && !family?.has(value)) return undefined;
    return family?.at(family.indexOf(value));
  }

  readonly nameOf = (value: Value, sort: Sort): Piece | undefined => this.find(value, sort)?.piece;

  /** As `nameOf`, but a collection inside one of a goal's named tuples is that tuple's part: `σ₂.t`. */
  within(judgment: Judgment, inputs: readonly (Value | undefined)[]): Names["nameOf"] {
    const tuples = inputs.flatMap((input, hole) => {
      const { sort } = judgment.variables[hole];
      return (sort.kind === "tuple" && input !== undefined && this.find(input, sort)) || [];
    });
    if (tuples.length === 0) return this.nameOf;
    return (value, sort) => {
      const holder = tuples.find(
        (tuple) => typeof value === "object" && (tuple.value as Term).args.includes(value),
      );
      const isMap = sort.kind === "map" || sort.kind === "set";
      return (
        this.nameOf(value, sort) ??
        (holder && isMap ? partPiece(holder, (holder.value as Term).args.indexOf(value)) : undefined)
      );
    };
  }

  private familyOf(sort: Sort): NameFamily | undefined {
    if (!this.familyOfSort.has(sort)) {
      const index = this.sorts.findIndex((traits) => sortKey(traits.sort) === sortKey(sort));
      this.familyOfSort.set(sort, this.families[index]);
    }
    return this.familyOfSort.get(sort);
  }
}

/** One part of a named tuple. */
export function partPiece({ piece, family }: Name, index: number): Piece {
  return { ...piece, text: `${piece.text}.${family.traits.parts![index]}` };
}

/** The names with these texts, by family and then in the order of time. */
export function resolved(families: readonly NameFamily[], texts: Iterable<string>): Name[] {
  const all = [...texts];
  return families.flatMap((family) =>
    all.flatMap((text) => family.named(text) ?? []).sort((a, b) => a.index - b.index),
  );
}
