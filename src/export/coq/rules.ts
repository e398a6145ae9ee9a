import {
  callsOf,
  conjunctsOf,
  type Expression,
  isOperation,
  replaced,
  standsFor,
  variablesOf,
} from "../../core/language/expression";
import {
  type Assertion,
  assertionsOf,
  expressionsOf,
  expressionsOfRule,
  isHint,
  type Judgment,
  type Premise,
  type Rule,
} from "../../core/language/language";
import { changedPremise } from "../../core/language/unrolled";
import { expressionText } from "../../core/print/printExpression";
import { applied, atom, type Code, comment, type Condition, wrapped } from "./code";
import { Expressions } from "./expressions";
import type { Demands } from "./guards";
import { mutualGroups, mutually } from "./groups";
import type { Values } from "./values";
import type { Vocabulary } from "./vocabulary";

/** A rule as a constructor. */
export interface CoqRule {
  text: string;
  /** What it is applied to: its metavariables, and the results of its partial operations. */
  arguments: Expression[];
  /** Before those, it takes fuel for its calls. */
  fuelled: boolean;
  /** For each hypothesis, the tactic that proves it; none if it is a judgment. */
  tactics: (string | undefined)[];
}

/** With what the rule writes in place of each metavariable that the loader made up, where that can be said. */
function asWritten(expression: Expression): Expression {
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

/** What Coq is told of a rule that has no ellipsis: all but its hints. */
export function statedRule(rule: Rule): Rule {
  const premises = rule.premises
    .filter((premise) => !isHint(premise))
    .map((premise) => changedPremise(premise, asWritten))
    .flatMap((premise): Premise[] =>
      "condition" in premise && premise.implicit
        ? conjunctsOf(premise.condition)
            .filter((condition) => !saysNothing(condition))
            .map((condition) => ({ kind: "test", condition, hint: false }))
        : [premise],
    );
  return { ...rule, premises, conclusion: { ...rule.conclusion, args: rule.conclusion.args.map(asWritten) } };
}

/** Parameters included. */
export function metavariablesOf({ conclusion, premises }: Rule): Map<string, Expression> {
  const expressions = [...conclusion.args, ...premises.flatMap(expressionsOf)];
  return new Map(expressions.flatMap(variablesOf).map((variable) => [variable.name, variable]));
}

/** `rule` is the `statedRule` of the `original`. */
export function coqRule(original: Rule, rule: Rule, vocabulary: Vocabulary, values: Values): CoqRule {
  const { names, language } = vocabulary;
  const bound = metavariablesOf(rule);
  const parameters = language.parameters.map(({ variable }) => variable.name);
  for (const name of parameters) bound.delete(name);
  const hypotheses: { code: Code; tactic?: string }[] = [];
  const results = new Map<string, Code>();

  const require = (condition: Condition): void => {
    if (!hypotheses.some(({ code }) => code.text === condition.code.text)) hypotheses.push(condition);
  };
  const taken = new Set([...bound.keys(), ...parameters].map((name) => names.metavariable(name)));
  const demands: Demands = {
    nonzero: require,
    resultOf(operation, option) {
      if (!results.has(option.text)) {
        let name = names.letterFor(operation.sort);
        while (bound.has(name) || parameters.includes(name)) name += "'";
        bound.set(name, operation);
        const result = atom(names.metavariable(name));
        taken.add(result.text);
        results.set(option.text, result);
        require(expressions.gives(operation, result, option));
      }
      return results.get(option.text)!;
    },
  };
  const expressions: Expressions = new Expressions(vocabulary, values, demands, {
    taken,
    code: ({ name }) => atom(names.metavariable(name)),
  });
  const assertion = ({ judgment, args }: Assertion): Code =>
    applied(
      names.of(judgment),
      ...args.map((arg, hole) => expressions.term(arg, judgment.variables[hole].sort)),
    );

  for (const premise of rule.premises) {
    if (premise.kind === "judgment") hypotheses.push({ code: assertion(premise) });
    else if ("condition" in premise) require(expressions.condition(premise.condition));
  }
  const conclusion = assertion(rule.conclusion);
  const fuelled = expressionsOfRule(rule)
    .flatMap(callsOf)
    .some(({ callee }) => vocabulary.failures.get(callee)!.fuelled);
  const binders =
    (fuelled ? `(${names.fuel} : ${names.library("nat")}) ` : "") +
    vocabulary.binders([...bound].map(([name, { sort }]) => ({ name: names.metavariable(name), sort })));
  const lines = [
    `  | ${names.of(original)} :${binders && ` forall ${binders.trim()},`}`,
    ...hypotheses.map(({ code }) => `      ${code.text} ->`),
    `      ${conclusion.text}`,
  ];
  return {
    text: lines.map((line) => wrapped(line, "        ")).join("\n"),
    arguments: [...bound.values()],
    fuelled,
    tactics: hypotheses.map(({ tactic }) => tactic),
  };
}

/** The judgments, and those that their rules use. */
export function judgmentDefinitions(
  judgments: readonly Judgment[],
  rules: ReadonlyMap<Rule, CoqRule>,
  vocabulary: Vocabulary,
): string[] {
  const { names } = vocabulary;
  const legend = (judgment: Judgment): string => {
    const { variables, parts, about } = judgment;
    if (judgment.hidden)
      return comment(`${names.of(judgment)} is an ellipsis: it holds at each place of its lists.`);
    const notation = parts.map(
      (part) => (part.spaced ? " " : "") + ("hole" in part ? variables[part.hole].name : part.literal),
    );
    const holes = variables.map(({ name }) => name).join(" ");
    return comment(`${names.of(judgment)} ${holes} stands for ${notation.join("")}. ${about}`);
  };
  const body = (judgment: Judgment): string => {
    const type = vocabulary.arrow(
      judgment.variables.map(({ sort }) => sort),
      "Prop",
    );
    const head = wrapped(`${names.of(judgment)} : ${type} :=`, "    ");
    return [head, ...judgment.rules.map((rule) => rules.get(rule)!.text)].join("\n");
  };
  const uses = (judgment: Judgment): Judgment[] =>
    judgment.rules.flatMap(assertionsOf).map((assertion) => assertion.judgment);
  return mutualGroups(judgments, uses).map((group) =>
    [...group.map(legend), mutually("Inductive", group.map(body))].join("\n"),
  );
}
