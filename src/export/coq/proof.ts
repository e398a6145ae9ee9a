import type { Derivation } from "../../derive/derivation";
import { applicationAt } from "../../explain/application";
import { evaluate } from "../../kernel/evaluation/evaluate";
import type { Rule } from "../../kernel/rules";
import type { Value } from "../../kernel/values/value";
import { applied, within, wrapped } from "./code";
import type { CoqRule } from "./rules";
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

/** The lemmas, and last the theorem, that prove the subtree at `root`. */
export function proofOf(
  derivation: Derivation,
  root: number,
  rules: ReadonlyMap<Rule, CoqRule>,
  vocabulary: CoqVocabulary,
  values: Values,
): string[] {
  const { names } = vocabulary;
  const ruleAt = (node: number): CoqRule => rules.get(derivation.rule(node)!)!;
  const theorem = names.fresh("derivation");
  const lemmas = new Map(
    lemmaNodes(derivation, root).map((node) => [node, names.numbered(derivation.judgment(node).name)]),
  );

  const argumentValues = Array.from({ length: derivation.end(root) - root }, (_, offset): Value[] => {
    const { bindings } = applicationAt(derivation, root + offset, false)!;
    return ruleAt(root + offset).arguments.map((argument) => evaluate(argument, bindings)!);
  });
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

  // This recurses only within one lemma. The last hypothesis needs no braces, so a loop stays flat.
  const script = (node: number): string[] => {
    const premises = derivation.premises(node);
    const proofs = ruleAt(node).tactics.map((tactic) => {
      if (tactic) return [`${tactic}.`];
      const premise = premises.shift()!;
      return lemmas.has(premise) ? [`exact ${lemmas.get(premise)}.`] : script(premise);
    });
    return [
      applications[node - root],
      ...proofs.flatMap((lines, index) => (index === proofs.length - 1 ? lines : braced(lines))),
    ];
  };
  const proved = (keyword: string, name: string, node: number): string =>
    [
      wrapped(`${keyword} ${name} : ${statement(node)}.`, "  "),
      "Proof.",
      ...script(node).map((line) => wrapped(`  ${line}`, " ".repeat(line.search(/\w/) + 6))),
      "Qed.",
    ].join("\n");
  return [
    ...[...lemmas].map(([node, name]) => proved("Lemma", name, node)),
    proved("Theorem", theorem, root),
  ];
}

function braced(lines: string[]): string[] {
  return lines.map(
    (line, index) => `${index === 0 ? "{" : " "} ${line}${index === lines.length - 1 ? " }" : ""}`,
  );
}
