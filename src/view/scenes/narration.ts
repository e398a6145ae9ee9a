import type { Outcome } from "../../derive/outcome";
import type { Application } from "../../explain/application";
import { outcomeProse } from "../../explain/outcome";
import { reasonAt } from "../../explain/steps";
import { type Bindings, variablesOf } from "../../kernel/expression";
import { expressionsOf } from "../../kernel/rules";
import type { PrintOptions } from "../../syntax/print/layer";
import { symbol } from "../../syntax/print/phrase";
import { printValue } from "../../syntax/print/printValue";
import { instanceProse, joinProse, type Prose, sentenceProse } from "../../syntax/print/prose";
import { catchMistake } from "../../text/diagnostics";
import type { Moment } from "../navigation/outline";
import type { Walk } from "../navigation/walk";

/** The bindings that a person who derives has found by this moment. */
export function knownBindings(
  { outcome }: Walk,
  { rule, bindings }: Application,
  { concluded }: Moment,
): Bindings {
  if (concluded) return bindings;
  const firstAssertion = rule.premises.findIndex(({ kind }) => kind === "judgment");
  const before = rule.premises.slice(0, Math.max(0, firstAssertion)).flatMap(expressionsOf);
  const inputs = rule.conclusion.args.slice(0, rule.conclusion.judgment.inputCount);
  const known = new Set([...inputs, ...before].flatMap(variablesOf).map(({ name }) => name));
  return new Map(
    [...bindings].filter(([name]) => known.has(name) || outcome.derivation.goal.parameters.has(name)),
  );
}

/** A rule's own reading, with its name marked where it occurs, or else put in front. */
function reading({ rule }: Application, bindings: Bindings, options: PrintOptions): Prose | undefined {
  const { name, says } = rule;
  const prose = catchMistake(() => says && sentenceProse(says, bindings, options));
  if (!prose.ok || !prose.value) return undefined;
  const marked = prose.value.flatMap((part): Prose =>
    typeof part === "string"
      ? part.split(/([\p{L}\p{N}_'-]+)/u).map((word) => (word === name ? { rule: name } : word))
      : [part],
  );
  return marked.some((part) => typeof part === "object" && "rule" in part)
    ? marked
    : [{ rule: name }, ": ", ...prose.value];
}

/** How the run ended. Its results are given at more length than a step's. */
export function closingProse(outcome: Outcome, { nameOf }: PrintOptions): Prose {
  return outcomeProse(outcome, { nameOf, budget: outcome.verdict.status === "derived" ? 400 : 60 });
}

const MOST_DECISIONS = 3;

/** What happens at a time. */
export function narrate(
  walk: Walk,
  time: number,
  application: Application | undefined,
  options: PrintOptions,
): Prose {
  const { outcome, outline } = walk;
  if (time === outline.last) return closingProse(outcome, options);
  const decided = (outcome.derivation.guesswork?.decidedAt(time) ?? []).slice(0, MOST_DECISIONS);
  const equations = decided.map(({ unknown, value, sort }): Prose => [
    { math: [...printValue(unknown, sort), symbol(" = "), ...printValue(value, sort, options)] },
  ]);
  const decision = decided.length > 0 ? [" This decides ", ...joinProse(equations, ", ", " and "), "."] : [];
  return [...stepProse(walk, time, application, options), ...decision];
}

function stepProse(
  walk: Walk,
  time: number,
  application: Application | undefined,
  options: PrintOptions,
): Prose {
  const { outcome, outline, folds } = walk;
  const moment = outline.at(time);
  const { node, concluded } = moment;
  const { derivation } = outcome;
  const values = concluded ? derivation.valuesAt(node, time) : derivation.askedAt(node, time);
  const instance = instanceProse(derivation.judgment(node), values, options);
  const { written } = derivation;
  if (written && concluded && written.statuses[node] !== "right") {
    const lead =
      written.statuses[node] === "wrong" ? ["This step is wrong: "] : [instance, " is not derived: "];
    return [...lead, ...reasonAt(written, node), "."];
  }
  const isAxiom = outline.size(node) === 1;
  if (!application || (isAxiom && !concluded))
    return [node === 0 ? "The goal is " : "The next goal is ", instance, "."];
  if (folds.isFolded(node)) return [instance, " holds. Its derivation is folded away."];
  const name = { rule: application.rule.name };
  // A rule's own reading takes its premises for granted, so it is only for a node that is derived.
  if (!derivation.proves(node)) {
    if (concluded) return ["If its premises held, ", name, " would conclude ", instance, "."];
    return written
      ? ["For ", instance, ", the text uses ", name, "."]
      : ["To derive ", instance, ", try ", name, "."];
  }
  if (concluded && !isAxiom) return ["Its premises hold, so ", name, " concludes ", instance, "."];
  const own = reading(application, knownBindings(walk, application, moment), {
    ...options,
    calls: derivation.calls,
  });
  return (
    own ?? (concluded ? [name, " gives ", instance, "."] : ["To derive ", instance, ", use ", name, "."])
  );
}
