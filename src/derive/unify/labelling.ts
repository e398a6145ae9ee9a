import { isBasic, NAME, type Sort } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { namesInValues } from "../../kernel/values/parts";
import { EMPTY_TABLE, put, setOf } from "../../kernel/values/table";
import { List, Term, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { literalsIn } from "../../syntax/notation";
import { remembered } from "../../text/collections";
import type { Conditions, Picking, Waiting } from "./conditions";
import type { LogicVariable } from "./substitution";
import { givenValues, valuesOfSort } from "./unknownNames";

const LETTERS = "xyzuvw";
/** For one derivation: the most unknowns that are given a form with parts, and the most values that are tried. */
const MOST_FORMS = 5;
const MOST_TRIES = 400;

/**
 * A condition such as `Γ[x ↦ T]` or `t ∈ Value` waits for its unknowns. In a term that is sought, nothing
 * may ever decide those, so a few values are tried for them, as constraint programming labels its variables.
 */
export class Labelling {
  private readonly seeks: boolean;
  /** The names that have been made up for the present derivation. */
  private readonly invented: string[] = [];
  private forms = 0;
  private labelled = 0;
  private tries = 0;
  private readonly given = remembered((sort: Sort): Value[] => {
    const { inputs, results = [], sought = [] } = this.goal;
    const holes = [...inputs, ...results].map((value, hole) => (sought.includes(hole) ? undefined : value));
    return valuesOfSort(this.goal, holes, sort);
  });
  private taken: Set<string> | undefined;

  constructor(
    private readonly goal: Goal,
    private readonly conditions: Conditions,
  ) {
    this.seeks = Boolean(goal.sought?.length);
  }

  /** Each round of a search must try the same values. */
  restart(): void {
    this.tries = 0;
  }

  /** One new name is as good as another, so there are few to try, and a wrong one is best found out at once. */
  ofLatestName(): Picking | undefined {
    const latest = this.seeks ? this.conditions.waits.at(-1) : undefined;
    if (!latest?.isPending) return undefined;
    this.conditions.substitution.work += latest.awaited.length;
    const name = latest.awaited.find(({ sort }) => sort.kind === "name");
    return name && this.picking(latest, name, this.names());
  }

  /** For a derivation that lacks nothing but these conditions. Where no input is sought, only names are tried. */
  ofFirst(pending: Waiting[]): Picking | undefined {
    if (this.labelled === 0) this.tries = 0;
    if (this.tries > MOST_TRIES) return undefined;
    const isBuilt = ({ sort }: LogicVariable): number => Number(!isBasic(sort));
    for (const waiting of pending) {
      const [first] = waiting.awaited.toSorted((a, b) => isBuilt(a) - isBuilt(b));
      if (!this.seeks && first.sort.kind !== "name") continue;
      this.note(() => this.labelled--);
      this.labelled++;
      const values = this.values(first.sort);
      this.tries += values.length;
      return this.picking(waiting, first, values);
    }
    return undefined;
  }

  /** The last way never holds, so that the search comes back to the condition when all have failed. */
  private picking({ constraint }: Waiting, labelled: LogicVariable, values: Value[]): Picking {
    const { substitution } = this.conditions;
    // A value that is not tried might have done.
    substitution.isDoubtful = true;
    substitution.work += values.length;
    const at = (way: number): Value | undefined => {
      const value = values[way];
      if (typeof value === "string" && way === 0) {
        this.invented.push(value);
        this.note(() => this.invented.pop());
      } else if (typeof value === "object" && value.hasUnknown) {
        this.forms++;
        this.note(() => this.forms--);
      }
      return value;
    };
    return { constraint, count: values.length + 1, at, labelled };
  }

  private note(undo: () => void): void {
    this.conditions.substitution.trail.push({ undo });
  }

  /** A new one, and then those in use. */
  private names(): Value[] {
    const { goal, invented } = this;
    this.taken ??= new Set([
      ...namesInValues(givenValues(goal)),
      ...goal.language.sorts.flatMap(({ constructors }) =>
        constructors.flatMap(({ parts }) => literalsIn(parts)),
      ),
    ]);
    const used = new Set(invented);
    for (let count = 0; ; count++) {
      const name = LETTERS[count % LETTERS.length] + (Math.floor(count / LETTERS.length) || "");
      if (!this.taken.has(name) && !used.has(name)) return [name, ...invented, ...this.given(NAME)];
    }
  }

  /** The goal's own come after the simplest. */
  private values(sort: Sort): Value[] {
    const { substitution } = this.conditions;
    const unknowns = (sorts: readonly Sort[]): Value[] => sorts.map((one) => substitution.fresh(one));
    const mayGrow = this.forms < MOST_FORMS;
    switch (sort.kind) {
      case "name":
        return this.names();
      case "bool":
        return [true, false];
      case "nat":
      case "int": {
        const near = (this.given(sort) as bigint[]).flatMap((one) => [one, one + 1n, one - 1n]);
        return [...new Set([0n, 1n, 2n, -1n, ...near])];
      }
      case "tuple":
        return [new Term(undefined, unknowns(sort.parts))];
      case "list":
        return mayGrow
          ? [EMPTY_LIST, new List(...(unknowns([sort.element, sort]) as [Value, List]))]
          : [EMPTY_LIST];
      case "set":
        return [EMPTY_TABLE, setOf(this.given(sort.element))];
      case "map": {
        const keys = [...this.given(sort.key), ...(sort.key.kind === "name" ? this.invented : [])];
        const full = keys.reduce(
          (map: typeof EMPTY_TABLE, key) => put(map, key, substitution.fresh(sort.value)),
          EMPTY_TABLE,
        );
        // A total map must know which of its values are the default.
        return [EMPTY_TABLE, ...this.given(sort), ...(sort.total === undefined ? [full] : [])];
      }
      case "syntax": {
        const built = (holes: Sort[]): number => holes.filter((hole) => !isBasic(hole)).length;
        return sort.constructors
          .filter(({ holes }) => mayGrow || built(holes) === 0)
          .sort((a, b) => built(a.holes) - built(b.holes))
          .map((ctor) => new Term(ctor, unknowns(ctor.holes)));
      }
    }
  }
}
