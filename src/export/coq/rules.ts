import { type Expression, variablesOf } from "../../kernel/expression";
import { assertionsOf, expressionsOf, type Judgment, type Rule } from "../../kernel/rules";
import { expressionsOfRule } from "../../syntax/language";
import { holdsBinders } from "./boundNames";
import { applied, atom, comment, mutualGroups, mutually, wrapped } from "./code";
import { asWritten, Proposition, statedPremises } from "./statement";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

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

export function statedRule(rule: Rule): Rule {
  const conclusion = { ...rule.conclusion, args: rule.conclusion.args.map(asWritten) };
  return { ...rule, premises: statedPremises(rule.premises), conclusion };
}

/** Parameters included. */
function metavariablesOf({ conclusion, premises }: Rule): Map<string, Expression> {
  const expressions = [...conclusion.args, ...premises.flatMap(expressionsOf)];
  return new Map(expressions.flatMap(variablesOf).map((variable) => [variable.name, variable]));
}

/** `rule` is the `statedRule` of the `original`. */
export function coqRule(original: Rule, rule: Rule, vocabulary: CoqVocabulary, values: Values): CoqRule {
  const { names } = vocabulary;
  const statement = new Proposition(vocabulary, values, metavariablesOf(rule));
  statement.add(rule.premises);
  const conclusion = statement.assertion(rule.conclusion);
  const fuelled = statement.isFuelled(expressionsOfRule(rule));
  const binders = statement.binders(fuelled);
  const lines = [
    `  | ${names.of(original)} :${binders && ` forall ${binders},`}`,
    ...statement.propositions.map(({ code }) => `      ${code.text} ->`),
    `      ${conclusion.text}`,
  ];
  return {
    text: lines.map((line) => wrapped(line, "        ")).join("\n"),
    arguments: [...statement.bound.values()],
    fuelled,
    tactics: statement.propositions.map(({ tactic }) => tactic),
  };
}

/** The constructor by which a judgment holds up to bound names, if the file needs that. */
function renamingRule(judgment: Judgment, vocabulary: CoqVocabulary): string[] {
  const { names } = vocabulary;
  const { variables } = judgment;
  if (!vocabulary.renames || !variables.some(({ sort }) => holdsBinders(sort))) return [];
  const taken = new Set<string>();
  const own = variables.map(({ name, sort }) => ({ name: names.local(name, taken), sort }));
  const other = own.map((one, hole) =>
    holdsBinders(one.sort) ? { ...one, name: names.local(variables[hole].name, taken) } : one,
  );
  const holds = (holes: typeof own): string =>
    applied(names.of(judgment), ...holes.map(({ name }) => atom(name))).text;
  const erased = ({ name, sort }: (typeof own)[number]): string =>
    vocabulary.upToNames(atom(name), sort).text;
  const lines = [
    `  | ${names.renaming(judgment)} : forall ${vocabulary.binders([...new Set([...own, ...other])])},`,
    `      ${holds(other)} ->`,
    ...own.flatMap((one, hole) =>
      one === other[hole] ? [] : `      ${erased(other[hole])} = ${erased(one)} ->`,
    ),
    `      ${holds(own)}`,
  ];
  return [`  ${comment("Bound names do not matter.")}`, ...lines.map((line) => wrapped(line, "        "))];
}

/** The judgments, and those that their rules use. */
export function judgmentDefinitions(
  judgments: readonly Judgment[],
  rules: ReadonlyMap<Rule, CoqRule>,
  vocabulary: CoqVocabulary,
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
    return [
      head,
      ...judgment.rules.map((rule) => rules.get(rule)!.text),
      ...renamingRule(judgment, vocabulary),
    ].join("\n");
  };
  const uses = (judgment: Judgment): Judgment[] =>
    judgment.rules.flatMap(assertionsOf).map((assertion) => assertion.judgment);
  return mutualGroups(judgments, uses).map((group) =>
    [...group.map(legend), mutually("Inductive", group.map(body))].join("\n"),
  );
}
