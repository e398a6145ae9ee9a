import type { Derivation } from "../../derive/derivation";
import { plainGoal } from "../../derive/hidden";
import { verify } from "../../derive/verify";
import { callsOf, variablesOf } from "../../kernel/expression";
import { grouped, Mistake } from "../../kernel/limits";
import { type DefinedFunction, expressionsOf, type Judgment, type Rule } from "../../kernel/rules";
import { sortsReachedFrom } from "../../kernel/sort";
import type { Goal } from "../../syntax/goal";
import { type Claim, expressionsOfRule, judgmentsReachedFrom, premisesOfClaim } from "../../syntax/language";
import { LIMITS } from "../../text/limits";
import { reliesOnRenaming } from "./boundNames";
import { claimDefinitions } from "./claims";
import { comment, wrapped } from "./code";
import { functionDefinitions } from "./functions";
import { preludeFor } from "./prelude";
import { proofOf, ProofSteps } from "./proof";
import { type CoqRule, coqRule, judgmentDefinitions, statedRule } from "./rules";
import { statedPremises } from "./statement";
import { namelessDefinitions, orderDefinitions, syntaxDefinitions } from "./syntax";
import { Values } from "./values";
import { CoqVocabulary } from "./vocabulary";

/** One self-contained file that proves the subtree at `node`, with the judgments that it can use. */
export function coqProof(derivation: Derivation, node: number): string {
  if (derivation.isOpen(node))
    throw new Mistake(
      "this derivation is not finished, so there is no proof of it; select a part that is finished",
    );
  if (!derivation.proves(node))
    throw new Mistake(
      "a step here is wrong, open or not settled, so there is no proof; select a part that is right",
    );
  if (derivation.written && plainGoal(derivation.goal) !== derivation.goal)
    throw new Mistake(
      "a written derivation has no Coq proof where rules have an ellipsis; derive its conclusion instead",
    );
  const size = derivation.end(node) - node;
  if (size > LIMITS.provedNodes) {
    throw new Mistake(
      `this derivation applies ${grouped(size)} rules, and a Coq proof may apply ${grouped(LIMITS.provedNodes)}; select a part of it`,
    );
  }
  if (!verify(derivation, node))
    throw new Mistake("the checker does not accept this derivation, so there is no proof of it");
  const { whole = derivation, nodes } = derivation.source ?? {};
  const root = nodes?.[node] ?? node;
  const steps = new ProofSteps(whole, root);
  const file = new CoqFile(
    new CoqVocabulary(whole.goal, steps.renames),
    judgmentsReachedFrom(whole.judgment(root)),
  );
  return file.text(file.proof(steps));
}

/** The language's syntax, functions, judgments and claims. The goal gives the parameters their values. */
export function coqRules(goal: Goal): string {
  const plain = plainGoal(goal);
  const { judgments, functions, claims } = plain.language;
  return new CoqFile(
    new CoqVocabulary(plain, reliesOnRenaming(plain.language)),
    judgments,
    functions.filter(({ origin }) => origin !== "binders"),
    claims,
  ).text([]);
}

class CoqFile {
  private readonly values: Values;
  private readonly rules: Map<Rule, CoqRule>;
  /** The functions, the parameters, the judgments, and then the claims. */
  private readonly semantics: string[];

  constructor(
    private readonly vocabulary: CoqVocabulary,
    judgments: Judgment[],
    functions: DefinedFunction[] = [],
    claims: Claim[] = [],
  ) {
    const { goal } = vocabulary;
    const values = (this.values = new Values(vocabulary));
    const rules = judgments.flatMap((judgment) => judgment.rules);
    const stated = rules.map(statedRule);
    const expressions = [
      ...stated.flatMap(expressionsOfRule),
      ...statedPremises(claims.flatMap(premisesOfClaim)).flatMap(expressionsOf),
    ];
    const called = expressions.flatMap(callsOf).map(({ callee }) => callee);
    const definitions = functionDefinitions([...functions, ...called], vocabulary, values);
    this.rules = new Map(
      rules.map((rule, index) => [rule, coqRule(rule, stated[index], vocabulary, values)]),
    );
    const claimed = claimDefinitions(claims, vocabulary, values);
    const mentioned = new Set(expressions.flatMap(variablesOf).map(({ name }) => name));
    const parameters = goal.language.parameters
      .filter(({ variable }) => mentioned.has(variable.name))
      .map(({ variable: { name, sort } }) => {
        const head = `Definition ${vocabulary.names.metavariable(name)} : ${vocabulary.type(sort).text}`;
        return wrapped(`${head} := ${values.code(goal.parameters.get(name)!, sort).text}.`, "  ");
      });
    this.semantics = [
      ...definitions,
      [...values.takeDefinitions(), ...parameters].join("\n"),
      ...judgmentDefinitions(judgments, this.rules, vocabulary),
      ...claimed,
    ];
  }

  proof(steps: ProofSteps): string[] {
    const { vocabulary, values } = this;
    const proofs = proofOf(steps, this.rules, vocabulary, values);
    const paragraphs = [values.takeDefinitions().join("\n"), ...proofs];
    if (values.unknowns.length === 0) return paragraphs;
    const opening = [
      comment("After this section, the theorem is quantified over these variables."),
      "Section Unknowns.",
      wrapped(`Variables ${vocabulary.binders(values.unknowns)}.`, "  "),
    ];
    return [opening.join("\n"), ...paragraphs, "End Unknowns."];
  }

  /** The orders and the prelude come early, but only now is it known which of them are used. */
  text(proof: string[]): string {
    const { vocabulary } = this;
    const { title, sorts, variables } = vocabulary.language;
    const orders = [...namelessDefinitions(vocabulary), ...orderDefinitions(vocabulary)];
    const rightward = [...sortsReachedFrom([...sorts, ...variables.values()])].some(
      (sort) => sort.kind === "list" && sort.rightward,
    );
    const opening = [
      // Rocq 9 wants `From Stdlib`, which Coq 8 lacks, and warns of a `Require` with no `From` too.
      'Local Set Warnings "-deprecated-from-Coq". (* Rocq 9 calls the library Stdlib. *)',
      "From Coq Require Import Bool String List ZArith.",
      ...(vocabulary.called.has("fresh_name") ? ["From Coq Require DecimalString."] : []),
      "Import ListNotations.",
      ...["string", "list", vocabulary.scope].map((scope) => `Local Open Scope ${scope}_scope.`),
    ];
    const paragraphs = [
      comment(`${title}: exported by bigstep.`),
      opening.join("\n"),
      ...preludeFor(vocabulary.called),
      rightward
        ? comment("A list that grows on the right is written here with its newest element first.")
        : "",
      ...syntaxDefinitions(vocabulary),
      ...orders,
      ...this.semantics,
      ...proof,
    ];
    return `${paragraphs.filter((paragraph) => paragraph !== "").join("\n\n")}\n`;
  }
}
