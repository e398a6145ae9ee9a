import type { ReactElement } from "react";
import { counted } from "../../core/text/words";
import { Sentence } from "../derivation/Maths";
import type { OtherRule } from "../../view/scenes/ruleInUse";
import { Disclosure } from "./Section";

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
export function WhyNot({ others }: { others: OtherRule[] }): ReactElement {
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
