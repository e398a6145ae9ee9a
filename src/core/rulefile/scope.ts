import {
  type Expression,
  matchedVariables,
  patternParts,
  type Variable,
  variablesOf,
} from "../language/expression";
import type { Sentence, SideCondition } from "../language/language";
import { INT, NAT, type Sort, sortsInside } from "../language/sort";
import { Mistake } from "../problem";
import { operandSorts } from "./fitSort";

/** Tracks which metavariables have a value, as a rule is read in the order that it runs. */
export class Scope {
  private readonly known: Set<string>;

  /** `lacks` words the message for a metavariable that is used too early. */
  constructor(
    given: readonly Variable[],
    private readonly lacks: (name: string) => string,
  ) {
    this.known = new Set(given.map(({ name }) => name));
  }

  knows(expression: Expression): boolean {
    return variablesOf(expression).every(({ name }) => this.known.has(name));
  }

  use<E extends Expression>(expression: E): E {
    const missing = variablesOf(expression).find(({ name }) => !this.known.has(name));
    if (missing) throw new Mistake(this.lacks(missing.name), missing);
    return expression;
  }

  useSentence(sentence: Sentence): Sentence {
    return sentence.map((part) => (typeof part === "string" ? part : this.use(part)));
  }

  /** Patterns that are matched together against values of the given sorts. */
  match(patterns: readonly Expression[], sorts: readonly Sort[]): void {
    patterns.forEach((pattern, index) => this.bind(pattern, sorts[index]));
    const missing = patterns.flatMap(variablesOf).find(({ name }) => !this.known.has(name));
    if (missing) {
      const advice =
        "only forms, tuples, lists and `n + 2` can be matched, so give it one in an earlier premise";
      throw new Mistake(`nothing gives ${missing.name} a value: ${advice}`, missing);
    }
  }

  /** Decides whether a condition tests values, or gives some. */
  condition(condition: Expression, hint: boolean): SideCondition {
    if (condition.kind === "operation" && !this.knows(condition)) {
      const { operator, args } = condition;
      const sides = operator === "equal" ? [args, args.toReversed()] : operator === "member" ? [args] : [];
      const side = sides.find(
        ([pattern, source]) => this.knows(source) && matchedVariables(pattern).length > 0,
      );
      if (side) {
        const [pattern, source] = side;
        this.match([pattern], operator === "equal" ? [source.sort] : sortsInside(source.sort));
        return { kind: operator === "equal" ? "bind" : "each", condition, hint, pattern, source };
      }
    }
    return { kind: "test", condition: this.use(condition), hint };
  }

  private bind(pattern: Expression, sort: Sort): void {
    if (pattern.kind === "variable") {
      if (!this.known.has(pattern.name) && pattern.sort === NAT && sort === INT) {
        throw new Mistake(
          `${pattern.name} is a Nat, but here it is given an Int; declare it as an Int`,
          pattern,
        );
      }
      this.known.add(pattern.name);
    } else if (pattern.kind !== "literal") {
      const sorts = pattern.kind === "construction" ? pattern.former.holes : operandSorts(pattern, sort);
      patternParts(pattern)?.forEach((part, index) => this.bind(part, sorts[index]));
    }
  }
}
