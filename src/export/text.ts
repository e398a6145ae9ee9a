import type { Outcome } from "../core/engine/run";
import { outcomeProse } from "../core/explain/outcome";
import { applicationAt } from "../core/explain/recover";
import type { Value } from "../core/values/value";
import { isShown, type Judgment } from "../core/language/language";
import { code, type Phrase, phraseText } from "../core/print/phrase";
import { expressionText, judgmentText, valueHole } from "../core/print/printExpression";
import { proseText } from "../core/print/prose";
import { failsAtFrontier } from "../view/tree/inference";
import { fullLegend } from "../view/naming/legend";
import { Names } from "../view/naming/names";
import { Typesetter } from "../view/formula/typesetter";

/** Past this depth, lines say how deep they are and are not indented further. */
const DEEPEST_INDENT = 24;

/** A node, or a side condition's text. */
type Item = number | string;

interface Pending {
  item: Item;
  /** What stands before its own line, and before the lines of its premises. */
  lead: string;
  indent: string;
  depth: number;
}

/**
 * A tree for the terminal, each conclusion above its premises. A last premise that carries on the
 * same judgment stays in its conclusion's column, so a long run reads straight down.
 */
export function* textTree(outcome: Outcome): Generator<string> {
  const { derivation, verdict } = outcome;
  const typesetter = new Typesetter(derivation.goal.language, new Names(derivation.goal, derivation));
  const { options } = typesetter;

  // Neighbouring nodes share most of their values, so each hole remembers the last few that it printed.
  const recent = derivation.goal.language.judgments.map(({ variables }) =>
    variables.map(() => new Map<Value | undefined, Phrase>()),
  );
  const holeOf = (judgment: Judgment, hole: number, value: Value | undefined): Phrase => {
    const printed = recent[judgment.id][hole];
    if (printed.size > 100) printed.clear();
    if (!printed.has(value))
      printed.set(value, [code(phraseText(valueHole(judgment, hole, value, options)))]);
    return printed.get(value)!;
  };

  const contentsOf = (node: number): { rule?: string; items: Item[] } => {
    const children = derivation.premises(node);
    const rule = derivation.rule(node);
    if (rule?.premises.every(({ kind }) => kind === "judgment") && node !== derivation.frontier)
      return { rule: rule.name, items: children };
    const application = applicationAt(derivation, node, failsAtFrontier(verdict));
    const items = (application?.reached ?? []).flatMap((premise): Item[] => {
      if (premise.kind === "judgment") return children.splice(0, 1);
      const failed = premise === application!.failed;
      if (!isShown(premise) && !failed) return [];
      const { bindings } = application!;
      const text =
        premise.kind === "choose"
          ? typesetter.premise(premise, bindings).text
          : expressionText(premise.condition, { ...options, bindings });
      return [failed ? `${text}   ✗ does not hold` : text];
    });
    return { rule: application?.rule.name, items: [...items, ...children] };
  };

  const pending: Pending[] = [{ item: 0, lead: "", indent: "", depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { item, lead, indent, depth } = next;
    const deep = depth > DEEPEST_INDENT ? `(${depth} deep) ` : "";
    if (typeof item === "string") {
      yield `${lead}${deep}${item}\n`;
      continue;
    }
    const { judgment, values } = derivation.instance(item);
    const { rule, items } = contentsOf(item);
    const stop = item === derivation.frontier ? `   ✗ ${verdict.status}` : "";
    yield `${lead}${deep}${judgmentText(
      judgment,
      judgment.variables.map((_, hole) => holeOf(judgment, hole, values[hole])),
    )}${rule ? `   [${rule}]` : ""}${stop}\n`;
    for (const [index, premise] of [...items.entries()].reverse()) {
      const isLast = index === items.length - 1;
      const carriesOn =
        isLast &&
        typeof premise === "number" &&
        judgment.timeline &&
        derivation.judgment(premise) === judgment;
      const further = depth < DEEPEST_INDENT ? (isLast ? "   " : "│  ") : "";
      if (carriesOn) pending.push({ item: premise, lead: `${indent}▼\n${indent}`, indent, depth });
      else
        pending.push({
          item: premise,
          lead: indent + (isLast ? "└─ " : "├─ "),
          indent: indent + further,
          depth: depth + 1,
        });
    }
  }

  const sentence = proseText(outcomeProse(outcome, options));
  if (typesetter.used.size > 0) yield "\nwhere\n";
  for (const { name, value } of fullLegend(typesetter))
    yield `  ${phraseText(name)} = ${phraseText(value)}\n`;
  yield `\n${sentence}\n`;
}
