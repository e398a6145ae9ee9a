import { type CSSProperties, type ReactElement, useEffect, useRef, useState } from "react";
import type { SavedCase } from "../../formats/savedCase";
import type { CounterexampleScene } from "../../view/scenes/counterexample";
import { Message } from "../chrome/Message";
import { Maths, Sentence } from "../derivation/Maths";
import { useWidth } from "../derivation/useSize";
import { FullPageLink } from "../sharing/FullPageLink";
import { useStore, useWorkspace } from "../workspace/context";
import { hasRulesMistake, isPresenting, loadedRules } from "../workspace/selectors";
import { ClaimStatement } from "./ClaimStatement";
import { Exhibits } from "./Exhibits";
import { type Reopening, useReopened } from "./useReopened";

function Scene({ scene: { claim, values, reasons, rows } }: { scene: CounterexampleScene }): ReactElement {
  const steppable = useStore((state) => !state.shared.embedded && !isPresenting(state));
  return (
    <>
      <div className="case">
        <section>
          <h3>The claim</h3>
          {claim.about && <p>{claim.about}</p>}
          <ClaimStatement claim={claim} />
        </section>
        <section>
          <h3>The counterexample</h3>
          <ul className="case-values wrapping">
            {values.map((formula, index) => (
              <li key={index}>
                <Maths formula={formula} />
              </li>
            ))}
          </ul>
          {reasons.map((words, index) => (
            <p key={index} className="wrapping">
              <Sentence words={words} />
            </p>
          ))}
        </section>
      </div>
      {rows.map((row, index) => (
        <Exhibits key={index} row={row} steppable={steppable} />
      ))}
    </>
  );
}

const HEADINGS: Partial<Record<Reopening["kind"], string>> = {
  mended: "No longer a counterexample to",
  undecided: "An undecided case of",
};

function Body({ answer, onRetry }: { answer: Reopening; onRetry: () => void }): ReactElement {
  switch (answer.kind) {
    case "counterexample":
      return <Scene scene={answer.scene} />;
    case "mended":
      return (
        <p>Under these rules, this case is no counterexample: {answer.why}. Another case may still be one.</p>
      );
    case "undecided":
      return (
        <p>Under these rules, this case is undecided: {answer.why}. It may still be a counterexample.</p>
      );
    case "unfitting":
      return (
        <p>
          This case cannot be checked: <Message text={answer.why} />.
        </p>
      );
    case "stopped":
      return (
        <p role="alert">
          The worker that checks this case has stopped. Your work is kept.{" "}
          <button onClick={onRetry}>Check again</button>
        </p>
      );
  }
}

/** Where there is no header to say whose rules these are. */
function LanguageName(): ReactElement {
  const title = useStore(({ info }) => info?.title) ?? "bigstep";
  const own = useStore(({ shared }) => shared.rules !== undefined);
  return <h1>{own ? `${title} (own rules)` : title}</h1>;
}

function WayOut(): ReactElement {
  const { talk, claims } = useWorkspace();
  const embedded = useStore(({ shared }) => shared.embedded);
  const presenting = useStore(isPresenting);
  if (presenting) return <button onClick={talk.leave}>Stop presenting</button>;
  return embedded ? <FullPageLink /> : <button onClick={claims.closeCase}>Close</button>;
}

/** A saved case, checked under the rules as they are now. */
export default function CounterexampleView({ saved }: { saved: SavedCase }): ReactElement {
  const { deriving } = useWorkspace();
  const [body, heading] = [useRef<HTMLDivElement>(null), useRef<HTMLHeadingElement>(null)];
  const textSize = useStore((state) => (isPresenting(state) ? state.talk.textSize : undefined));
  const [attempt, setAttempt] = useState(0);
  const { answer, current } = useReopened(saved, useWidth(body, textSize), attempt);
  const mistake = useStore((state) => (hasRulesMistake(state) ? state.diagnostics[0].message : undefined));
  // The rules are loaded by the worker that derives.
  const isStranded = useStore((state) => state.deriving.status === "stopped" && !loadedRules(state));
  const embedded = useStore(({ shared }) => shared.embedded);
  const retry = (): void => (isStranded ? deriving.again() : setAttempt(attempt + 1));
  // The button that opened it is gone, or on a phone is far from it.
  useEffect(() => void (!embedded && heading.current!.focus()), [heading, saved, embedded]);
  const shown: Reopening | undefined = isStranded ? { kind: "stopped" } : answer;
  return (
    <main
      className={`counterexample ${textSize ? "presented" : ""}`}
      style={{ "--text-size": textSize } as CSSProperties}
      aria-busy={!current && !mistake && !isStranded}
      tabIndex={0}
    >
      <div className="counterexample-head">
        {(embedded || textSize) && <LanguageName />}
        <h2 ref={heading} tabIndex={-1} aria-live="polite">
          {shown?.kind === "counterexample" ? (
            <>
              <b>{saved.claim}</b> does not hold here
            </>
          ) : (
            <>
              {(shown && HEADINGS[shown.kind]) ?? "A case of"} <b>{saved.claim}</b>
            </>
          )}
        </h2>
        <WayOut />
      </div>
      {mistake !== undefined && (
        <p className="counterexample-note">
          {answer ? (
            "The rule file has a mistake. This is the case as it was before the mistake."
          ) : (
            <>
              This case cannot be checked, since its rules do not load: <Message text={mistake} />.
            </>
          )}
        </p>
      )}
      <div className="counterexample-body" ref={body}>
        {shown && <Body answer={shown} onRetry={retry} />}
      </div>
    </main>
  );
}
