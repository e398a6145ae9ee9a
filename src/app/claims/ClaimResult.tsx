import type { ReactElement, ReactNode } from "react";
import { reportText, unsettledTexts } from "../../claims/test/words";
import { counted } from "../../text/words";
import type { ClaimProgress } from "../worker/claims";
import { useStore, useWorkspace } from "../workspace/context";
import { currentTrial, hasRulesMistake } from "../workspace/selectors";

function toneOf(finding: ClaimProgress | undefined): string {
  if (finding?.kind === "refuted") return finding.broken ? "refuted broken" : "refuted";
  if (finding?.kind === "tested") return finding.report.status;
  return finding?.kind === "untestable" ? "untested" : "pending";
}

function textOf(finding: ClaimProgress | undefined, mistaken: boolean, stopped = false): string {
  if (finding?.kind === "untestable") return `untested: ${finding.why}`;
  if (finding && finding.kind !== "testing") return reportText(finding.report);
  if (stopped) return "the test did not finish";
  if (!finding) return mistaken ? "not tested while the rule file has a mistake" : "testing…";
  const { report } = finding;
  return `testing… ${report.relevant > 0 ? reportText(report) : `${counted(report.tried, "case")}, none relevant yet`}`;
}

/** A claim's name and what its test has found, around whatever else is said of it. */
export function ClaimResult({ name, children }: { name: string; children?: ReactNode }): ReactElement {
  const { claims } = useWorkspace();
  const { findings, stopped } = useStore(currentTrial) ?? {};
  const mistaken = useStore(hasRulesMistake);
  const finding = findings?.get(name);
  const refuted = finding?.kind === "refuted" ? finding : undefined;
  return (
    <div className={`claim ${toneOf(finding)}`} data-claim={name}>
      <p className="claim-name">
        <b>{name}</b>
        {refuted && (refuted.broken ? " is broken by the edit" : " does not hold here")}
      </p>
      {children}
      <p className="claim-report">{textOf(finding, mistaken, stopped)}</p>
      {finding?.kind === "tested" &&
        unsettledTexts(finding.report).map((text) => (
          <p className="claim-unsettled" key={text}>
            {text}
          </p>
        ))}
      {refuted && (
        <button
          aria-label={`Show the counterexample to ${name}`}
          onClick={() => claims.openCase(refuted.saved)}
        >
          Show<span className="in-full"> the counterexample</span>
        </button>
      )}
    </div>
  );
}
