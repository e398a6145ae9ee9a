import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { RuleForm } from "../../view/tree/sources";
import { CARD_FRAME, RuleView } from "../derivation/RuleView";
import { useWidth } from "../derivation/useSize";
import { Section } from "../panels/Section";
import { useWorkspace } from "../workspace/context";
import { Answers, type GoalProps } from "./Answers";

function Candidates({
  rules,
  chosen,
  onPick,
}: {
  rules: RuleForm[];
  chosen?: string;
  onPick: (rule: string) => void;
}): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  return (
    <div className="candidates" ref={element}>
      {rules.map((rule) => (
        <button
          key={rule.name}
          aria-pressed={rule.name === chosen}
          data-rule={rule.name}
          onClick={() => onPick(rule.name)}
        >
          {width && <RuleView rule={rule} width={width - CARD_FRAME} />}
        </button>
      ))}
    </div>
  );
}

/** Where the student picks the selected goal's rule, and fills in its results. */
export function GoalPanel(props: GoalProps): ReactElement {
  const { solving } = useWorkspace();
  const { view, step, onProgress } = props;
  const { at, rules, fields } = view.selected;
  const rule = step?.rule;
  // On a phone the panel scrolls, and what is to be done next is at its top.
  const element = useRef<HTMLElement>(null);
  useLayoutEffect(() => void element.current!.scrollTo(0, 0), [at, rule]);
  const pick = (picked: string): void => {
    void solving.pickRule(at, picked);
    onProgress();
  };
  const choice = rules.length > 0 && (
    <Section title="Its rule" className="its-rule">
      <Candidates rules={rules} chosen={rule} onPick={pick} />
    </Section>
  );
  return (
    <aside className="panel goal-panel" aria-label="This goal" ref={element}>
      {rule === undefined && choice}
      {fields.length > 0 && (
        <Section
          title={
            fields.some(({ group }) => group === "results") ? "Its results" : "What its rule leaves open"
          }
          className="its-results"
        >
          <Answers key={at} {...props} />
        </Section>
      )}
      {rule !== undefined && choice}
    </aside>
  );
}
