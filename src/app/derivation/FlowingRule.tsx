import type { ReactElement } from "react";
import type { RuleForm } from "../../view/scenes/ruleInUse";
import { Maths } from "./Maths";

/** A rule for a narrow place: its lines wrap, where a figure would have to shrink. */
export function FlowingRule({ rule: { name, premises, conclusion } }: { rule: RuleForm }): ReactElement {
  return (
    <div className="flowing-rule">
      <div className="above">
        {premises.map((premise, index) => (
          <Maths key={index} formula={premise} />
        ))}
      </div>
      <div className="line">{name}</div>
      <Maths formula={conclusion} />
    </div>
  );
}
