import { literal, operation } from "../kernel/build";
import { localsOf } from "../kernel/evaluation/ellipses";
import { type Expression, type Variable, variablesOf } from "../kernel/expression";
import {
  type Assertion,
  expressionsOf,
  type Family,
  type Judgment,
  type Premise,
  type Repetition,
  type Rule,
} from "../kernel/rules";
import { EMPTY_LIST } from "../kernel/values/list";
import type { Goal } from "../syntax/goal";
import type { Claim, ClaimPart, Language } from "../syntax/language";
import { remembered } from "../text/collections";
import { Derivation } from "./derivation";

// The engine and Coq need finitely many rules. For them an ellipsis is a hidden judgment that goes down its lists.

const own = (variable: Variable): Variable => ({ ...variable, written: undefined });

class Rewriter {
  readonly judgments: Judgment[];
  readonly rules: Rule[] = [];
  readonly claims: Claim[];
  private nextRule: number;

  constructor(private readonly language: Language) {
    this.judgments = language.judgments.map((judgment) => ({ ...judgment, rules: [] }));
    this.nextRule = language.rules.length;
    for (const rule of language.rules) {
      const { name, premises, conclusion } = rule;
      this.add({
        ...rule,
        premises: premises.map((one) => this.premise(one, name)),
        conclusion: this.assertion(conclusion),
      });
    }
    const part = ({ variables, premises }: ClaimPart): ClaimPart => ({
      variables,
      premises: premises.map((one) => (one.kind === "judgment" ? { ...one, ...this.assertion(one) } : one)),
    });
    this.claims = language.claims.map((claim) => ({
      ...claim,
      implications: claim.implications.map(({ hypothesis, free, conclusions }) => ({
        hypothesis: part(hypothesis),
        free,
        conclusions: conclusions.map(part),
      })),
    }));
  }

  private add(rule: Rule): void {
    this.rules[rule.id] = rule;
    rule.conclusion.judgment.rules.push(rule);
  }

  private assertion({ judgment, args }: Assertion): Assertion {
    return { judgment: this.judgments[judgment.id], args };
  }

  private premise(premise: Premise, rule: string): Premise {
    if (premise.kind === "repeat") return { kind: "judgment", ...this.walk(premise, rule) };
    return premise.kind === "judgment" ? { kind: "judgment", ...this.assertion(premise) } : premise;
  }

  private walk(repetition: Repetition, rule: string): Assertion {
    const { body, given, found, chains } = repetition;
    const locals = localsOf(repetition);
    const isShared = ({ name }: Variable): boolean =>
      !locals.has(name) && !this.language.parameters.some(({ variable }) => variable.name === name);
    const used = body.flatMap(expressionsOf).flatMap(variablesOf).filter(isShared);
    const shared = [...new Map(used.map((one) => [one.name, one])).values()];
    const holes = (
      list: (family: Family) => Expression,
      from: "first" | "before" | "after",
      to: "last" | "before",
    ): Expression[] => [
      ...given.map(list),
      ...shared,
      ...chains.map((chain) => chain[from]),
      ...found.map(list),
      ...chains.map((chain) => chain[to]),
    ];
    // The body may use a whole list too, so the rest of one has a name of its own.
    const rest = ({ list }: Family): Variable => ({ ...own(list), name: `${list.name}_rest` });
    const variables = holes(rest, "before", "last") as Variable[];
    const name = `${rule}_each`;
    const inputCount = given.length + shared.length + chains.length;
    const judgment = { ...madeUpJudgment(name, this.judgments.length, variables, inputCount), hidden: true };
    this.judgments.push(judgment);
    const empty = holes(({ list }) => literal(EMPTY_LIST, list.sort), "before", "before");
    const longer = holes((one) => operation("cons", one.list.sort, one.item, rest(one)), "before", "last");
    this.add({
      name: `${name}_nil`,
      id: this.nextRule++,
      premises: [],
      conclusion: { judgment, args: empty },
    });
    this.add({
      name: `${name}_cons`,
      id: this.nextRule++,
      premises: [
        ...body.map((one) => this.premise(one, rule)),
        { kind: "judgment", judgment, args: holes(rest, "after", "last") },
      ],
      conclusion: { judgment, args: longer },
    });
    return { judgment, args: holes(({ list }) => list, "first", "last") };
  }
}

const rewritten = remembered((language: Language): Language => {
  const { judgments, rules, claims } = new Rewriter(language);
  return { ...language, judgments, rules, claims };
});

/** The language itself, if it has no ellipsis. Its own judgments and rules keep their ids. */
function withoutEllipses(language: Language): Language {
  if (!language.rules.some(({ premises }) => premises.some(({ kind }) => kind === "repeat"))) return language;
  return rewritten(language);
}

/** The goal as the engine derives it, with hidden judgments for its rules' ellipses. */
export function plainGoal(goal: Goal): Goal {
  const language = withoutEllipses(goal.language);
  return language === goal.language
    ? goal
    : { ...goal, language, judgment: language.judgments[goal.judgment.id] };
}

/** A derivation of `plainGoal(goal)` as one of `goal`. A hidden node's premises take its place. */
export function withoutHidden(whole: Derivation, goal: Goal): Derivation {
  if (whole.goal === goal) return whole;
  const shown = new Derivation(goal);
  const nodes = new Int32Array(whole.count);
  const holes = Array.from({ length: shown.stride }, (_, hole) => hole);
  const ancestors: number[] = [];
  const closeUpTo = (node: number): void => {
    while (ancestors.length > 0 && whole.end(nodes[ancestors.at(-1)!]) <= node) {
      const ancestor = ancestors.pop()!;
      shown.close(ancestor, whole.rule(nodes[ancestor])?.id ?? ~whole.judgment(nodes[ancestor]).id);
    }
  };
  for (let node = 0; node < whole.count; node++) {
    closeUpTo(node);
    if (!whole.judgment(node).hidden) {
      nodes[shown.count] = node;
      ancestors.push(shown.append(whole.everValues(node), 0, holes, 0));
    }
    if (node === whole.frontier) shown.frontier = ancestors.at(-1)!;
  }
  closeUpTo(whole.count);
  shown.source = { whole, nodes: nodes.subarray(0, shown.count) };
  return shown;
}

/** One that no file declared, as yet without rules. */
export function madeUpJudgment(
  name: string,
  id: number,
  variables: Variable[],
  inputCount: number,
): Judgment {
  return {
    name,
    id,
    about: "",
    law: false,
    variables,
    inputCount,
    subject: 0,
    parts: variables.map((_, hole) => ({ hole, spaced: hole > 0 })),
    rules: [],
    wheres: [],
    outputs: [],
    outcomes: [],
    shows: [],
  };
}
