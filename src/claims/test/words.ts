import { faultProse } from "../../explain/messages";
import { grouped } from "../../kernel/limits";
import { CHOICES } from "../../kernel/rules";
import type { PrintOptions } from "../../syntax/print/layer";
import { instanceProse, type Prose } from "../../syntax/print/prose";
import { counted } from "../../text/words";
import type { CaseVerdict, Counterexample, Parting } from "./counterexample";
import type { Report } from "./testClaim";

/** What was tried, and what came of it. No number of cases proves a claim, so this never says so. */
export function reportText({ status, tried, relevant, undecided }: Omit<Report, "counterexample">): string {
  const cases = counted(tried, "case");
  if (status === "untested")
    return tried === 0
      ? "untested: no case could be made"
      : `untested: no case of ${grouped(tried)} was relevant`;
  const among = `${cases}, ${grouped(relevant)} of them relevant`;
  if (status === "counterexample") return `a counterexample after ${among}`;
  if (undecided === 0) return `no counterexample in ${among}`;
  return `no counterexample found in ${among}; the search did not settle ${grouped(undecided)} of those, which may hold one`;
}

/** A line for each of the cases that are shown as not settled. */
export function unsettledTexts({ unsettled = [] }: Pick<Report, "unsettled">): string[] {
  return unsettled
    .map((values) => Object.entries(values).map(([name, text]) => `${name} = ${text}`))
    .flatMap((parts) => (parts.length > 0 ? `not settled: ${parts.join(",  ")}` : []));
}

const UNDECIDED = {
  hypothesis: "the search neither confirms its hypothesis nor refutes it",
  conclusion: "its hypothesis holds, and the search neither derives its conclusion nor refutes it",
  equality:
    "its conclusion fails only on values that differ just in how they group, or in entries that repeat a default",
  checker: "the checker does not accept the derivations that were found",
};

/** Why a case is no counterexample, or why that is not known. */
export function caseText(verdict: Exclude<CaseVerdict, { kind: "counterexample" }>): string {
  if (verdict.kind === "undecided") return UNDECIDED[verdict.part];
  return verdict.kind === "holds" ? "its conclusion holds" : "it does not meet the hypothesis";
}

/** Why one of a counterexample's conclusions does not hold. If a goal is stuck, its own outcome says why. */
export function conclusionProse(
  { failures }: Counterexample,
  index: number,
  options: PrintOptions = {},
): Prose {
  const { stuck, diagnosis, isOneOfSeveral } = failures[index];
  const which = failures.length > 1 ? `Conclusion ${index + 1} ` : "The conclusion ";
  const subject = isOneOfSeveral ? `${which}fails in every way that it can go. One way ` : which;
  if (stuck) {
    const { derivation } = stuck;
    const goal = instanceProse(derivation.judgment(0), derivation.asked(0), options);
    const chosen = isOneOfSeveral && derivation.goal.parameters.has(CHOICES) ? " with its choices" : "";
    return [subject, "needs ", goal, `, which has no derivation${chosen}.`];
  }
  const { fault } = diagnosis;
  const isTelling = fault && fault.kind !== "guess" && fault.kind !== "underived";
  return isTelling ? [subject, ...faultProse(diagnosis, options), "."] : [which, "has no derivation."];
}

export function partingProse({ derivations, node, by }: Parting, options: PrintOptions = {}): Prose {
  const [left] = derivations;
  const [one, other] = derivations.map((derivation) => ({ rule: derivation.rule(node)!.name }));
  const where = [
    "The derivations part at ",
    instanceProse(left.judgment(node), left.inputs(node), options),
    ": ",
  ];
  if (by === "rules") return [...where, "one applies ", one, ", and the other ", other, "."];
  return [
    ...where,
    one,
    by === "results" ? " gives two different results." : " goes on in two different ways.",
  ];
}
