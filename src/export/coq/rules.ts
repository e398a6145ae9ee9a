import { type Expression, variablesOf } from "../../core/language/expression";
import {
  type Claim,
  claimsOf,
  expressionsOf,
  isShown,
  type Judgment,
  type Rule,
} from "../../core/language/language";
import { applied, atom, type Code, comment, wrapped } from "./code";
import { type Condition, equation, Expressions } from "./expressions";
import { mutualGroups, mutually } from "./groups";
import type { Values } from "./values";
import type { Vocabulary } from "./vocabulary";

/** A rule as a constructor. */
export interface CoqRule {
  text: string;
  /** What it is applied to: its metavariables, and the results of its partial operations. */
  arguments: Expression[];
  /** For each hypothesis, the tactic that proves it; none if it is a judgment. */
  tactics: (string | undefined)[];
}

/** The metavariables that a rule mentions outside its hints, parameters included. */
export function metavariablesOf(rule: Rule): Map<string, Expression> {
  const expressions = [...rule.conclusion.args, ...rule.premises.filter(isShown).flatMap(expressionsOf)];
  return new Map(expressions.flatMap(variablesOf).map((variable) => [variable.name, variable]));
}

export function coqRule(rule: Rule, vocabulary: Vocabulary, values: Values): CoqRule {
  const { names, language } = vocabulary;
  const bound = metavariablesOf(rule);
  const parameters = language.parameters.map(({ variable }) => variable.name);
  for (const name of parameters) bound.delete(name);
  const hypotheses: { code: Code; tactic?: string }[] = [];
  const results = new Map<string, Code>();

  const require = (condition: Condition): void => {
    if (!hypotheses.some(({ code }) => code.text === condition.code.text)) hypotheses.push(condition);
  };
  const expressions = new Expressions(vocabulary, values, {
    nonzero: require,
    resultOf(operation, option) {
      if (!results.has(option.text)) {
        let name = names.letterFor(operation.sort);
        while (bound.has(name) || parameters.includes(name)) name += "'";
        bound.set(name, operation);
        const result = atom(names.metavariable(name));
        results.set(option.text, result);
        require(equation(option, applied(names.library("Some"), result)));
      }
      return results.get(option.text)!;
    },
  });
  const claim = ({ judgment, args }: Claim): Code =>
    applied(
      names.of(judgment),
      ...args.map((arg, hole) => expressions.term(arg, judgment.variables[hole].sort)),
    );

  for (const premise of rule.premises.filter(isShown)) {
    if (premise.kind === "judgment") hypotheses.push({ code: claim(premise) });
    else if (premise.kind !== "choose") require(expressions.condition(premise.condition));
  }
  const conclusion = claim(rule.conclusion);
  const binders = vocabulary.binders(
    [...bound].map(([name, { sort }]) => ({ name: names.metavariable(name), sort })),
  );
  const lines = [
    `  | ${names.of(rule)} :${binders && ` forall ${binders},`}`,
    ...hypotheses.map(({ code }) => `      ${code.text} ->`),
    `      ${conclusion.text}`,
  ];
  return {
    text: lines.map((line) => wrapped(line, "        ")).join("\n"),
    arguments: [...bound.values()],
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
    judgment.rules.flatMap(claimsOf).map((claim) => claim.judgment);
  return mutualGroups(judgments, uses).map((group) =>
    [...group.map(legend), mutually("Inductive", group.map(body))].join("\n"),
  );
}
