import { type ReactElement, useRef } from "react";
import { distractorsOf } from "../../view/scenes/candidates";
import { Sentence } from "../derivation/Maths";
import { CARD_FRAME, RuleView } from "../derivation/RuleView";
import { useSize } from "../derivation/useSize";
import type { Display } from "../workspace/state";
import { useShrinking } from "./useShrinking";

const LEAST_SCALE = 0.25;

/** The right rule among the closest others, in the order of the rule file. The text grows only as far as every card stays whole. */
export function Candidates({
  display: { frame, info },
  revealed,
  textSize,
}: {
  display: Display;
  revealed: boolean;
  textSize: number;
}): ReactElement {
  const room = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const size = useSize(room, textSize);
  const right = frame.failed ? undefined : frame.rule?.name;
  const others = distractorsOf(frame);
  const forms = info.judgments
    .flatMap(({ rules }) => rules)
    .filter(({ name }) => name === right || others.some((other) => other.name === name));

  const scale = useShrinking(room, list, JSON.stringify([frame.time, revealed, size]), LEAST_SCALE);

  return (
    <div className="question" ref={room}>
      <ul ref={list} aria-label="Candidates" style={{ fontSize: `${scale}em` }}>
        {size &&
          forms.map(({ name, form }) => (
            <li key={name} className={revealed ? (name === right ? "chosen" : "ruled-out") : ""}>
              {!revealed || name === right ? (
                <RuleView rule={form} width={size.width / (size.em * scale) - CARD_FRAME} />
              ) : (
                <p>
                  <Sentence
                    words={[{ rule: name }, " ", ...others.find((other) => other.name === name)!.reason, "."]}
                  />
                </p>
              )}
            </li>
          ))}
      </ul>
    </div>
  );
}
