import { remembered } from "../remembered";
import { EMPTY_LIST } from "../values/list";
import { literal, madeUpJudgment, operation } from "./build";
import { type Expression, type Variable, variablesOf } from "./expression";
import {
  type Assertion,
  type Claim,
  type ClaimPart,
  expressionsOf,
  type Family,
  type Judgment,
  type Language,
  type Premise,
  type Repetition,
  type Rule,
} from "./language";
import { localsOf } from "./unrolled";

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
export function withoutEllipses(language: Language): Language {
  if (!language.rules.some(({ premises }) => premises.some(({ kind }) => kind === "repeat"))) return language;
  return rewritten(language);
}
