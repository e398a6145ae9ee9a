import { changedPremise } from "../../kernel/evaluation/ellipses";
import {
  type Call,
  callsOf,
  conjunctsOf,
  type Expression,
  isOperation,
  type Operation,
  replaced,
} from "../../kernel/expression";
import { type Assertion, isHint, type Premise } from "../../kernel/rules";
import { standsFor } from "../../syntax/language";
import { expressionText } from "../../syntax/print/printExpression";
import { applied, atom, type CoqCondition, type CoqTerm } from "./code";
import { Expressions } from "./expressions";
import type { Demands } from "./failures";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

/** With what the rule writes in place of each metavariable that the loader made up, where that can be said. */
export function asWritten(expression: Expression): Expression {
  return replaced(expression, (part) => {
    const written = part.kind === "variable" ? standsFor(part) : undefined;
    return written && asWritten(written);
  });
}

function saysNothing(condition: Expression): boolean {
  return (
    isOperation(condition, "equal") &&
    new Set(condition.args.map((side) => expressionText(side, { explicit: true, labelled: true }))).size === 1
  );
}

/** What Coq is told of premises that have no ellipsis: all but the hints. */
export function statedPremises(premises: Premise[]): Premise[] {
  return premises
    .filter((premise) => !isHint(premise))
    .map((premise) => changedPremise(premise, asWritten))
    .flatMap((premise): Premise[] =>
      "condition" in premise && premise.implicit
        ? conjunctsOf(premise.condition)
            .filter((condition) => !saysNothing(condition))
            .map((condition) => ({ kind: "test", condition, hint: false }))
        : [premise],
    );
}

/** Premises as propositions, under one quantifier. An operation that may have no value adds a variable for its result. */
export class Proposition implements Demands {
  /** With the tactic that proves each; none for a judgment. */
  readonly propositions: { code: CoqTerm; tactic?: string }[] = [];
  private readonly results = new Map<string, CoqTerm>();
  private readonly outer: string[];
  private readonly taken: Set<string>;
  private readonly expressions: Expressions;

  /** The quantifier has the `bound` metavariables, less the parameters and the `enclosing` ones, which are in scope already. */
  constructor(
    private readonly vocabulary: CoqVocabulary,
    values: Values,
    readonly bound: Map<string, Expression>,
    enclosing: Iterable<string> = [],
  ) {
    const { names, language } = vocabulary;
    const outer = (this.outer = [...language.parameters.map(({ variable }) => variable.name), ...enclosing]);
    for (const name of outer) bound.delete(name);
    this.taken = new Set([...bound.keys(), ...outer].map((name) => names.metavariable(name)));
    this.expressions = new Expressions(vocabulary, values, this, {
      taken: this.taken,
      code: ({ name }) => atom(names.metavariable(name)),
    });
  }

  add(premises: Premise[]): void {
    for (const premise of premises) {
      if (premise.kind === "judgment") this.propositions.push({ code: this.assertion(premise) });
      else if ("condition" in premise) this.require(this.expressions.condition(premise.condition));
    }
  }

  assertion({ judgment, args }: Assertion): CoqTerm {
    return applied(
      this.vocabulary.names.of(judgment),
      ...args.map((arg, hole) => this.expressions.term(arg, judgment.variables[hole].sort)),
    );
  }

  /** Whether some of these make a call that takes fuel, which is then the first thing that is bound. */
  isFuelled(expressions: Expression[]): boolean {
    return expressions.flatMap(callsOf).some(({ callee }) => this.vocabulary.failures.get(callee)!.fuelled);
  }

  binders(fuelled: boolean): string {
    const { vocabulary } = this;
    const { names } = vocabulary;
    const own = [...this.bound].map(([name, { sort }]) => ({ name: names.metavariable(name), sort }));
    return ((fuelled ? `${vocabulary.fuelBinder()} ` : "") + vocabulary.binders(own)).trim();
  }

  nonzero(condition: CoqCondition): void {
    this.require(condition);
  }

  resultOf(operation: Operation | Call, option: CoqTerm): CoqTerm {
    const { bound, results } = this;
    const { names } = this.vocabulary;
    if (!results.has(option.text)) {
      let name = names.letterFor(operation.sort);
      while (bound.has(name) || this.outer.includes(name)) name += "'";
      bound.set(name, operation);
      const result = atom(names.metavariable(name));
      this.taken.add(result.text);
      results.set(option.text, result);
      this.require(this.expressions.gives(operation, result, option));
    }
    return results.get(option.text)!;
  }

  private require(condition: CoqCondition): void {
    if (!this.propositions.some(({ code }) => code.text === condition.code.text))
      this.propositions.push(condition);
  }
}
