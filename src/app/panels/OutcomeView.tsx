import type { ReactElement } from "react";
import { grouped } from "../../kernel/limits";
import { counted } from "../../text/words";
import { Sentence } from "../derivation/Maths";
import { MOST_FUEL } from "../workspace/actions/deriving";
import { useStore, useWorkspace } from "../workspace/context";
import { hasMistake, isVeiled } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { Section } from "./Section";

export function OutcomeView({ display: { overview, frame, request } }: { display: Display }): ReactElement {
  const { navigation, programs } = useWorkspace();
  const { verdict, outcome, nodes, passed, faults } = overview;
  const moreFuel =
    verdict.status === "out-of-fuel" && verdict.fuel < MOST_FUEL
      ? Math.min(MOST_FUEL, 10 * verdict.fuel)
      : undefined;
  return (
    <Section
      title="Outcome"
      className={frame.time === overview.last ? "outcome reached" : "outcome"}
      action={<span className={`verdict ${verdict.status}`}>{verdict.status.replaceAll("-", " ")}</span>}
    >
      <p>
        <Sentence words={outcome} />
      </p>
      <p className="quiet">
        {counted(nodes, verdict.status === "derived" ? "rule application" : "goal")}.
        {faults?.length === 0 && " Every step is right as it is written."}
        {passed > 0 && ` This is derivation ${grouped(passed + 1)} of this goal.`}
        {verdict.status === "derived" &&
          !faults &&
          (request.skip ?? 0) > passed &&
          " No further derivation was found."}
      </p>
      {moreFuel && (
        <button onClick={() => navigation.view({ fuel: moreFuel, cursor: frame.time })}>
          Go on, up to {grouped(moreFuel)}
        </button>
      )}
      {verdict.status === "out-of-fuel" && !moreFuel && (
        <p className="quiet">That is the most that the page can hold.</p>
      )}
      {passed > 0 && (
        <button onClick={() => programs.edit({ skip: passed - 1 || undefined })}>Previous derivation</button>
      )}
      {verdict.status === "derived" && verdict.more && (
        <button onClick={() => programs.edit({ skip: passed + 1 })}>Look for another derivation</button>
      )}
    </Section>
  );
}

/** Stands in the outcome's place while the derivation in view is that of an earlier text. */
export function OutdatedOutcome({ display: { overview } }: { display: Display }): ReactElement {
  const veiled = useStore(isVeiled);
  const mistaken = useStore(hasMistake);
  return (
    <Section
      title="Outcome"
      className="outcome"
      action={<span className="verdict gave-up">{mistaken ? "mistake" : "unknown"}</span>}
    >
      {!veiled && (
        <p className="quiet">
          {mistaken ? "Before the mistake: " : "Before the last change: "}
          <Sentence words={overview.outcome} />
        </p>
      )}
    </Section>
  );
}

/** Stands in the outcome's place until the last step. */
export function VeiledOutcome(): ReactElement {
  const { navigation } = useWorkspace();
  return (
    <Section title="Outcome" className="outcome">
      <button onClick={() => navigation.view({ veiled: undefined })}>Show it now</button>
    </Section>
  );
}
