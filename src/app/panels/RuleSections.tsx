import type { ReactElement } from "react";
import { grouped } from "../../kernel/limits";
import { counted } from "../../text/words";
import type { OtherRule } from "../../view/scenes/ruleInUse";
import { Maths, Sentence } from "../derivation/Maths";
import { FittedRule } from "../derivation/RuleView";
import { useStore, useWorkspace } from "../workspace/context";
import { formInUse } from "../workspace/selectors";
import type { Display } from "../workspace/state";
import { Calls } from "./Calls";
import { Disclosure, Section } from "./Section";

/** The rules by judgment, with how often each has been used so far, and a switch that folds the judgment. */
function RuleUses({ display: { info, frame, overview } }: { display: Display }): ReactElement {
  const { cursor } = useWorkspace();
  const folded = useStore((state) => state.shared.folded);
  const judgments = overview.reaches.flatMap((name) => info.judgments.find((one) => one.name === name) ?? []);
  return (
    <div className="uses">
      {judgments.map(({ name, rules }, index) => {
        const used = rules.filter(({ id }) => overview.uses[id] > 0);
        if (used.length === 0) return null;
        return (
          <div key={name} role="group" aria-label={name}>
            <div className="uses-head">
              <span>{name}</span>
              {index > 0 && (
                <label>
                  <input
                    type="checkbox"
                    role="switch"
                    aria-label={`Fold ${name}`}
                    checked={folded?.includes(name) ?? false}
                    onChange={() => cursor.toggleFolded(name)}
                  />
                  fold
                </label>
              )}
            </div>
            {used.map((rule) => (
              <button
                key={rule.id}
                aria-current={rule.name === frame.rule?.name}
                title="Go to its next use"
                onClick={() => cursor.move({ to: "rule", name: rule.name })}
              >
                <span>{rule.name}</span> <span>{grouped(frame.uses[rule.id])}</span>
              </button>
            ))}
          </div>
        );
      })}
    </div>
  );
}

const MOST_OTHER_FORMS = 2;

function Reasons({ rules }: { rules: OtherRule[] }): ReactElement {
  return (
    <ul className="reasons">
      {rules.map(({ name, reason }) => (
        <li key={name}>
          <Sentence words={[{ rule: name }, " ", ...reason, "."]} />
        </li>
      ))}
    </ul>
  );
}

/** Rules for other forms of program are put away when there are many. */
function WhyNot({ others }: { others: OtherRule[] }): ReactElement {
  const far = others.filter(({ otherForm }) => otherForm);
  if (far.length <= MOST_OTHER_FORMS) return <Reasons rules={others} />;
  return (
    <>
      {far.length < others.length && <Reasons rules={others.filter(({ otherForm }) => !otherForm)} />}
      <Disclosure title={`${counted(far.length, "rule")} for other forms`}>
        <Reasons rules={far} />
      </Disclosure>
    </>
  );
}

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
