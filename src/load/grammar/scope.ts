import {
  type Expression,
  operationsOf,
  patternParts,
  subexpressionsOf,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { Sentence } from "../../kernel/rules";
import { INT, NAT, type Sort } from "../../kernel/sort";
import { isElliptical } from "../../syntax/language";
import { sortsOf } from "../../syntax/notation";
import { partSorts } from "./fitSort";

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

  /** One that knows what this does, and some more. What it learns stays in it. */
  inner(more: readonly Variable[]): Scope {
    const scope = new Scope(more, this.lacks);
    for (const name of this.known) scope.known.add(name);
    return scope;
  }

  knows(expression: Expression): boolean {
    return variablesOf(expression).every(({ name }) => this.known.has(name));
  }

  use<E extends Expression>(expression: E): E {
    const dots = subexpressionsOf(expression).find(isElliptical);
    if (dots) throw new Mistake("only a rule can have an ellipsis, or a list among a list's elements", dots);
    const missing = variablesOf(expression).find(({ name }) => !this.known.has(name));
    if (missing) throw new Mistake(this.lacks(missing.name), missing);
    return expression;
  }

  useSentence(sentence: Sentence): Sentence {
    return sentence.map((part) => (typeof part === "string" ? part : this.use(part)));
  }

  /** Patterns that are matched together against values of the given sorts, or else of their own. */
  match(patterns: readonly Expression[], sorts: readonly Sort[] = sortsOf(patterns)): void {
    patterns.forEach((pattern, index) => this.bind(pattern, sorts[index]));
    const missing = patterns.flatMap(variablesOf).find(({ name }) => !this.known.has(name));
    if (missing) {
      const advice =
        "only patterns can be matched, not what is computed, so give it one in an earlier premise";
      throw new Mistake(`nothing gives ${missing.name} a value: ${advice}`, missing);
    }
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
      const sorts = partSorts(pattern, sort);
      patternParts(pattern)?.forEach((part, index) => this.bind(part, sorts[index]));
    }
  }
}

/** No true statement about all values can depend on a value's being unknown. */
export function refuseUnknownTests(expressions: Expression[]): void {
  const test = expressions
    .flatMap(operationsOf)
    .find(({ operator }) => ["unknown", "generalize", "instantiate"].includes(operator));
  if (test) throw new Mistake(`\`${test.operator}\` can only steer the search; put it in a \`hint\``, test);
}
