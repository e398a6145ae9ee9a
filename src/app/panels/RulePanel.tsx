import type { ReactElement } from "react";
import { FlowingRule } from "../derivation/FlowingRule";
import { Legend } from "../derivation/Legend";
import { setState, useStore } from "../store/store";
import { RuleUses } from "./RuleUses";
import { Section } from "./Section";
import { WhyNot } from "./WhyNot";

export function RulePanel(): ReactElement {
  const display = useStore((state) => state.display);
  if (!display) return <aside className="panel rule-panel" aria-label="Rules" />;
  const { rule, failed, others, legend } = display.frame;
  return (
    <aside className="panel rule-panel" aria-label="Rules">
      {rule && (
        <Section title={failed ? "Closest rule" : "Rule in use"} className="rule-in-use">
          <FlowingRule rule={rule} />
          <p className="quiet reading">
            If all above the bar holds, so does the line below it.{" "}
            <button className="link" onClick={() => setState({ dialog: "help" })}>
              How to read this
            </button>
          </p>
          <Legend className="bindings" formulas={rule.bindings} />
        </Section>
      )}
      {others.length > 0 && (
        <Section title={failed ? "Why no rule applies" : "Why not the others"}>
          <WhyNot others={others} />
        </Section>
      )}
      {legend.length > 0 && (
        <Section title="Names">
          <Legend formulas={legend} />
        </Section>
      )}
      <Section title="Rules used so far">
        <RuleUses display={display} />
      </Section>
    </aside>
  );
}
