import type { Derivation } from "../../derive/derivation";
import { type Application, applicationAt, applicationThen } from "../../explain/application";
import { callingParts, callsMadeBy, type MadeCall, unfold } from "../../explain/unfold";
import { NoValue } from "../../kernel/evaluation/meaning";
import { callsOf } from "../../kernel/expression";
import { assertionsOf } from "../../kernel/rules";
import { symbol } from "../../syntax/print/phrase";
import { printInvocation } from "../../syntax/print/printExpression";
import { printEquation } from "../../syntax/print/printFunction";
import { printValue } from "../../syntax/print/printValue";
import { catchMistake } from "../../text/diagnostics";
import type { Formula } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import type { Moment } from "../navigation/outline";
import type { Walk } from "../navigation/walk";
import { noValueWords } from "../tree/derivationSource";
import { knownBindings } from "./narration";

/** One step into a call. */
export interface Unfolding {
  /** As the rule file has it, and then its condition. Empty if none fits. */
  equation: Formula[];
  calls: Formula[];
}

/** In characters: how long each value in a call may be. */
const IN_CALL = 30;
const MOST_CALLS = 20;

/** The calls that made a goal, in the rule that set it. */
function callsBefore({ outcome: { derivation }, outline }: Walk, node: number): MadeCall[] {
  const parent = outline.parents[node];
  const rule = node > 0 ? derivation.rule(parent) : undefined;
  if (!rule || !assertionsOf(rule).some(({ args }) => args.flatMap(callsOf).length > 0)) return [];
  const final = applicationAt(derivation, parent, false);
  const application = final && applicationThen(derivation, parent, outline.enter(node), final);
  const assertion = application && assertionsOf(application.rule)[derivation.premises(parent).indexOf(node)];
  return assertion
    ? callsMadeBy(
        assertion.args.slice(0, assertion.judgment.inputCount),
        application.bindings,
        derivation.calls,
      )
    : [];
}

/** The calls that a person who derives has just made. */
export function callsAt(walk: Walk, moment: Moment, application: Application | undefined): MadeCall[] {
  const calls = catchMistake(() => [
    ...(moment.concluded ? [] : callsBefore(walk, moment.node)),
    ...(application
      ? callsMadeBy(
          callingParts(application.rule),
          knownBindings(walk, application, moment),
          walk.outcome.derivation.calls,
        )
      : []),
  ]);
  return calls.ok ? calls.value.slice(0, MOST_CALLS) : [];
}

export function callFormula(call: MadeCall, typesetter: Typesetter): Formula {
  const options = typesetter.options(IN_CALL);
  const { value, callee } = call;
  const written = printInvocation(call, options);
  if (!(value instanceof NoValue))
    return typesetter.phrase([...written, symbol(" = "), ...printValue(value, callee.sort, options)]);
  return typesetter.followed(typesetter.phrase(written), ` ${noValueWords(value)}`);
}

/** `path` picks one of the calls, then one of those that it makes, and so on. */
export function unfolding(
  calls: MadeCall[],
  path: number[],
  { calls: make }: Derivation,
  typesetter: Typesetter,
): Unfolding {
  let [inner, equation]: [MadeCall[], Formula[]] = [calls, []];
  for (const [depth, index] of path.entries()) {
    const call: MadeCall | undefined = inner[index];
    const step: ReturnType<typeof unfold> = call && unfold(call, make);
    if (!step) return { equation: [], calls: [] };
    const { callee, parts } = call;
    // A substitution goes on in the notation that the rule uses.
    inner = step.calls.map((one) =>
      one.parts || one.args.length !== call.args.length || callee.origin !== "binders"
        ? one
        : { ...one, parts },
    );
    if (depth === path.length - 1)
      equation = printEquation(callee, step.equation, parts).map((line) => typesetter.phrase(line));
  }
  return { equation, calls: inner.map((call) => callFormula(call, typesetter)) };
}
