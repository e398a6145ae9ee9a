import { type ReactElement, useEffect, useRef } from "react";
import type { ClaimInfo } from "../../view/scenes/claims";
import { keepInView } from "../derivation/keepInView";
import { useStore, useWorkspace } from "../workspace/context";
import { currentSeed, currentTrial } from "../workspace/selectors";
import { ClaimResult } from "./ClaimResult";
import { ClaimStatement } from "./ClaimStatement";

function Seeds(): ReactElement {
  const { claims } = useWorkspace();
  const seed = useStore(currentSeed);
  const stopped = useStore((state) => currentTrial(state)?.stopped);
  if (stopped)
    return (
      <p className="claim-tools" role="alert">
        The worker that tests has stopped. Your rules are kept.
        <button className="link" onClick={claims.testAgain}>
          Test again
        </button>
      </p>
    );
  return (
    <p className="claim-tools">
      {seed > 0 && `Seed ${seed}`}
      <button className="link" onClick={() => claims.trySeed(seed + 1)}>
        Try other cases
      </button>
    </p>
  );
}

/** Tests the claims while it is on the page. Only a counterexample is read out, and no count. */
function Results({ claims, stated }: { claims: ClaimInfo[]; stated?: boolean }): ReactElement {
  const { watch } = useWorkspace().claims;
  useEffect(watch, [watch]);
  const list = useRef<HTMLUListElement>(null);
  const findings = useStore((state) => currentTrial(state)?.findings);
  const refuted = claims
    .flatMap(({ name }) => (findings?.get(name)?.kind === "refuted" ? name : []))
    .join(", ");
  useEffect(() => keepInView(list.current!, ".broken", 0), [refuted]);
  return (
    <>
      <ul className="claim-list" ref={list} tabIndex={stated ? undefined : 0} aria-label="Claims">
        {claims.map((claim) => (
          <li key={claim.name}>
            <ClaimResult name={claim.name}>
              {stated && claim.about && <p className="claim-about">{claim.about}</p>}
              {stated && <ClaimStatement claim={claim} />}
            </ClaimResult>
          </li>
        ))}
      </ul>
      <p className="spoken" aria-live="polite">
        {refuted && `There is a counterexample to ${refuted}.`}
      </p>
    </>
  );
}

/** Under the rule file, where it stays in view whichever rule is being edited. */
export function ClaimStrip({ claims }: { claims: ClaimInfo[] }): ReactElement {
  return (
    <div className="claim-strip">
      <div className="section-head">
        <h2>Claims</h2>
        <Seeds />
      </div>
      <Results claims={claims} />
    </div>
  );
}

/** In the side panel, each with its statement. */
export default function ClaimList({ claims }: { claims: ClaimInfo[] }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // It opens at the foot of the panel, out of sight.
    const details = element.current!.closest("details")!;
    if (details.contains(document.activeElement)) details.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <div className="stated-claims" ref={element}>
      <Results claims={claims} stated />
      <p className="quiet">A test can refute a claim, but no number of cases is a proof.</p>
      <Seeds />
    </div>
  );
}
