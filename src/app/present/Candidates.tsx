import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { Frame } from "../../view/scenes/frame";
import type { OtherRule } from "../../view/scenes/ruleInUse";
import { Sentence } from "../derivation/Maths";
import { CARD_FRAME, RuleView } from "../derivation/RuleView";
import { useSize } from "../derivation/useSize";
import type { Display } from "../store/store";

const MOST_CANDIDATES = 4;
const STEP_DOWN = 0.93;
const LEAST_SCALE = 0.25;

/** The wrong answers that are offered: the rules that come closest. */
export function distractorsOf({ failed, rule, others }: Frame): OtherRule[] {
  return others.slice(0, MOST_CANDIDATES - (rule && !failed ? 1 : 0));
}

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

  const key = JSON.stringify([frame.time, revealed, size]);
  const [fitted, setFitted] = useState({ key, scale: 1 });
  const scale = fitted.key === key ? fitted.scale : 1;
  useLayoutEffect(() => {
    const fit = (): void => {
      if (size && list.current!.offsetHeight > size.height && scale > LEAST_SCALE)
        setFitted({ key, scale: scale * STEP_DOWN });
    };
    fit();
    // A font that arrives late may make a reason longer.
    const observer = new ResizeObserver(fit);
    observer.observe(list.current!);
    return () => observer.disconnect();
  }, [key, scale, size]);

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
