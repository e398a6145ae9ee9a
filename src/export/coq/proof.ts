import type { Derivation } from "../../derive/derivation";
import { applicationAt } from "../../explain/application";
import { evaluate } from "../../kernel/evaluation/evaluate";
import { type Bindings, type Expression, isOperation, subexpressionsOf } from "../../kernel/expression";
import { assertionsOf, type Rule } from "../../kernel/rules";
import { identical } from "../../kernel/values/equality";
import { itemsOf } from "../../kernel/values/list";
import { List, type Value } from "../../kernel/values/value";
import { expressionsOfRule } from "../../syntax/language";
import { remembered } from "../../text/collections";
import { holdsBinders, mergesEquals, renamesInside } from "./boundNames";
import { applied, enclosed, within, wrapped } from "./code";
import { type CoqRule, statedRule } from "./rules";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

/** A sub-derivation becomes a lemma at this many steps, not counting those inside other lemmas. */
const LEMMA_STEPS = 12;

/** The nodes that get a lemma, each after those that it uses. */
function lemmaNodes(derivation: Derivation, root: number): number[] {
  const steps = new Map<number, number>();
  const nodes: number[] = [];
  for (let node = derivation.end(root) - 1; node > root; node--) {
    const own = derivation.premises(node).reduce((sum, premise) => sum + steps.get(premise)!, 1);
    if (own >= LEMMA_STEPS) nodes.push(node);
    steps.set(node, own >= LEMMA_STEPS ? 1 : own);
  }
  return nodes.sort((a, b) => derivation.end(a) - derivation.end(b) || b - a);
}

/** A subtree's steps, with the terms that Coq will see in them. */
export class ProofSteps {
  /** Whether the proof must equate two terms that differ in bound names. */
  readonly renames: boolean;
  private readonly bindings: Bindings[];
  private readonly stated = remembered(statedRule);

  constructor(
    readonly derivation: Derivation,
    readonly root: number,
  ) {
    const nodes = Array.from({ length: derivation.end(root) - root }, (_, offset) => root + offset);
    this.bindings = nodes.map((node) => applicationAt(derivation, node, false)!.bindings);
    this.renames =
      derivation.goal.language.sorts.some(holdsBinders) && nodes.some((node) => this.renamesAt(node));
  }

  value(node: number, expression: Expression): Value {
    return evaluate(expression, this.bindings[node - this.root])!;
  }

  /** Whether a node's own values differ, in bound names, from those that the rule at `user` computes for it. */
  differs(node: number, user: number): boolean {
    const { derivation } = this;
    const rule = this.stated(derivation.rule(user)!);
    const { args } =
      node === user ? rule.conclusion : assertionsOf(rule)[derivation.premises(user).indexOf(node)];
    return args.some(
      (arg, hole) =>
        holdsBinders(arg.sort) &&
        (mergesEquals(arg.sort) || !identical(this.value(user, arg), derivation.value(node, hole))),
    );
  }

  private renamesAt(node: number): boolean {
    const rule = this.stated(this.derivation.rule(node)!);
    const equatesOthers = (one: Expression): boolean => {
      if (
        mergesEquals(one.sort) ||
        (one.kind === "call" && renamesInside(this.derivation.goal.language)(one.callee))
      )
        return true;
      if (!isOperation(one, "equal", "member") || !holdsBinders(one.args[0].sort)) return false;
      const [left, right] = one.args.map((arg) => this.value(node, arg));
      const candidates = one.operator === "member" && right instanceof List ? itemsOf(right) : [right];
      return !candidates.some((other) => identical(left, other));
    };
    return (
      [node, ...this.derivation.premises(node)].some((one) => this.differs(one, node)) ||
      expressionsOfRule(rule).flatMap(subexpressionsOf).some(equatesOthers)
    );
  }
}

/** The lemmas, and last the theorem, that prove the steps. */
export function proofOf(
  steps: ProofSteps,
  rules: ReadonlyMap<Rule, CoqRule>,
  vocabulary: CoqVocabulary,
  values: Values,
): string[] {
  const { derivation, root } = steps;
  const { names } = vocabulary;
  const ruleAt = (node: number): CoqRule => rules.get(derivation.rule(node)!)!;
  const theorem = names.fresh("derivation");
  const lemmas = new Map(
    lemmaNodes(derivation, root).map((node) => [node, names.numbered(derivation.judgment(node).name)]),
  );

  const argumentValues = Array.from({ length: derivation.end(root) - root }, (_, offset): Value[] =>
    ruleAt(root + offset).arguments.map((argument) => steps.value(root + offset, argument)),
  );
  for (const value of argumentValues.flat()) values.expect(value);

  const statement = (node: number): string => {
    const judgment = derivation.judgment(node);
    const args = judgment.variables.map(({ sort }, hole) => values.code(derivation.value(node, hole), sort));
    return applied(names.of(judgment), ...args).text;
  };
  // Values are named in the order of the run, so that each can be a change to the one before.
  statement(root);
  const applications = argumentValues.map((given, offset) => {
    const args = ruleAt(root + offset).arguments.map(({ sort }, index) => values.code(given[index], sort));
    const fuel = ruleAt(root + offset).fuelled ? [vocabulary.call("enough_fuel")] : [];
    return `apply ${within(0, applied(names.of(derivation.rule(root + offset)!), ...fuel, ...args))}.`;
  });

  /** A node's proof, where the goal may have other bound names than it gives: as the rules at those `users` have them. */
  const renamed = (node: number, users: number[], proof: string[]): string[] => {
    if (!steps.renames || !users.some((user) => steps.differs(node, user))) return proof;
    const judgment = derivation.judgment(node);
    return [
      `eapply ${names.renaming(judgment)}.`,
      ...enclosed("{ ", proof, " }"),
      ...judgment.variables.flatMap(({ sort }) => (holdsBinders(sort) ? "lazy; reflexivity." : [])),
    ];
  };
  // This recurses only within one lemma. The last hypothesis needs no braces, so a loop stays flat.
  const script = (node: number): string[] => {
    const premises = derivation.premises(node);
    const proofs = ruleAt(node).tactics.map((tactic) => {
      if (tactic) return [`${tactic}.`];
      const premise = premises.shift()!;
      return lemmas.has(premise)
        ? renamed(premise, [node], [`exact ${lemmas.get(premise)}.`])
        : renamed(premise, [node, premise], script(premise));
    });
    return [
      applications[node - root],
      ...proofs.flatMap((lines, index) =>
        index === proofs.length - 1 ? lines : enclosed("{ ", lines, " }"),
      ),
    ];
  };
  const proved = (keyword: string, name: string, node: number): string =>
    [
      wrapped(`${keyword} ${name} : ${statement(node)}.`, "  "),
      "Proof.",
      ...renamed(node, [node], script(node)).map((line) =>
        wrapped(`  ${line}`, " ".repeat(line.search(/\w/) + 6)),
      ),
      "Qed.",
    ].join("\n");
  return [
    ...[...lemmas].map(([node, name]) => proved("Lemma", name, node)),
    proved("Theorem", theorem, root),
  ];
}
