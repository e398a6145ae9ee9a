import type { ReactElement } from "react";

/** The parts of a rule, drawn as one. */
export function RuleAnatomy(): ReactElement {
  return (
    <div
      className="anatomy"
      role="img"
      aria-label="A rule: premises above a bar, the conclusion below it, and the rule's name beside it"
    >
      <span>premise&emsp;&emsp;premise</span>
      <small>rule’s name</small>
      <span>conclusion</span>
    </div>
  );
}
