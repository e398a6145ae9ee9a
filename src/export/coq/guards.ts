import type { Call, Operation } from "../../kernel/expression";
import { atom, type Code, type CodeLines, conditional, type CoqCondition, matching } from "./code";
import { type Failures, layered, undefinedResult } from "./failures";
import type { Identifiers } from "./identifiers";

/** What must be done for an expression that is not defined everywhere. */
export interface Demands {
  /** A divisor must not be 0: as a proposition, and as a test of the opposite. */
  nonzero(condition: CoqCondition, isZero: Code): void;
  /** A new variable for an expression's result, given the option that Coq computes for it. */
  resultOf(expression: Operation | Call, option: Code, failures: Failures): Code;
}

/** Meets an expression's demands inside a term, where there are no hypotheses. */
export class Guards implements Demands {
  private readonly guards: ((inner: CodeLines, otherwise: () => CodeLines) => CodeLines)[] = [];

  /** `taken` are the names in scope, which this adds to. */
  constructor(
    private readonly names: Identifiers,
    private readonly taken: Set<string>,
  ) {}

  nonzero(_: CoqCondition, isZero: Code): void {
    this.guards.push((inner, otherwise) => conditional(isZero, otherwise(), inner));
  }

  resultOf({ sort }: Operation | Call, option: Code, failures: Failures): Code {
    const { names } = this;
    const result = atom(names.local(names.letterFor(sort), this.taken));
    const none = names.library("None");
    this.guards.push((inner, otherwise) => {
      const cases: [string, CodeLines][] = [[layered(names.library("Some"), result, failures).text, inner]];
      if (failures.partial) cases.push([undefinedResult(failures, names).text, otherwise()]);
      if (failures.fuelled) cases.push([none, [none]]);
      return matching(option.text, cases);
    });
    return result;
  }

  /** `otherwise` is the term for where something is not defined. */
  around(inner: CodeLines, otherwise: () => CodeLines): CodeLines {
    return this.guards.reduceRight((lines, guard) => guard(lines, otherwise), inner);
  }
}
