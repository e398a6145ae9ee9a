import type { ReactElement } from "react";
import { Maths } from "../derivation/Maths";
import { FittedRule } from "../derivation/RuleView";
import { useWorkspace } from "../workspace/context";
import { formInUse } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { Calls } from "./Calls";
import { RuleUses } from "./RuleUses";
import { Disclosure, Section } from "./Section";
import { WhyNot } from "./WhyNot";

/** The rule at the cursor, why the others do not apply, and all that have been used. */
export function RuleSections({ display }: { display: Display }): ReactElement {
  const { chrome } = useWorkspace();
  const { rule, failed, refuted, others } = display.frame;
  const help = (
    <button className="link" onClick={() => chrome.showDialog("help")}>
      How to read this
    </button>
  );
  return (
    <>
      {rule && (
        <Section title={failed ? "Closest rule" : "Rule in use"} className="rule-in-use" action={help}>
          <FittedRule rule={formInUse(display)!} />
          <ul className="bindings">
            {rule.bindings.map((formula, index) => (
              <li key={index}>
                <Maths formula={formula} />
              </li>
            ))}
          </ul>
        </Section>
      )}
      {display.frame.calls.length > 0 && (
        <Section title="Calls">
          <Calls display={display} />
        </Section>
      )}
      {failed && others.length > 0 && (
        <Section title={refuted ? "Why no rule applies" : "Where each rule stops"}>
          <WhyNot others={others} />
        </Section>
      )}
      <div className="disclosures">
        {!failed && (
          <Disclosure title="Why not the other rules">
            {!rule && others.length > 0 && (
              <p className="quiet">No rule is in use at this goal. This is how far each would get.</p>
            )}
            {others.length > 0 ? (
              <WhyNot others={others} />
            ) : (
              <p className="quiet">There is no other rule here.</p>
            )}
          </Disclosure>
        )}
        <Disclosure title="Rules used so far">
          <RuleUses display={display} />
        </Disclosure>
      </div>
    </>
  );
}
