import { Fragment, memo, type PointerEvent, type ReactElement, useLayoutEffect, useRef } from "react";
import type { Span } from "../../kernel/limits";
import type { Formula, Words } from "../../view/formula/formula";
import { useWorkspace } from "../workspace/context";
import { showTex } from "./typesetTex";

const labelOf = (speech: string | undefined): object =>
  speech ? { role: "img", "aria-label": speech } : { "aria-hidden": true };

const Line = memo(function Line({ tex }: { tex: string }): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => showTex(element.current!, tex), [tex]);
  return <span ref={element} />;
});

export function Tex({ tex, speech }: { tex: string; speech?: string }): ReactElement {
  return (
    <span className="maths" {...labelOf(speech)}>
      <Line tex={tex} />
    </span>
  );
}

/** A formula whose names and dots can be pointed at. Pointing anywhere else on it marks `place` in the program. */
export function Maths({
  formula,
  place,
  silent,
}: {
  formula: Formula;
  place?: Span;
  silent?: boolean;
}): ReactElement {
  const { chrome } = useWorkspace();
  const { tex, lines, speech, shorthands } = formula;
  const point = ({ target }: PointerEvent): void => {
    const handle = (target as Element).closest<HTMLElement>("[data-short]");
    if (!handle) return chrome.pointAt(place && { place });
    const { left, right, bottom } = handle.getBoundingClientRect();
    chrome.pointAt({ ...shorthands[Number(handle.dataset.short)], at: { x: (left + right) / 2, y: bottom } });
  };
  // A finger leaves as soon as it is lifted, before there is time to read.
  const leave = ({ pointerType }: PointerEvent): void =>
    void (pointerType !== "touch" && chrome.pointAt(undefined));
  return (
    <span
      className={lines ? "maths broken" : "maths"}
      {...labelOf(silent ? undefined : speech)}
      onPointerOver={point}
      onPointerLeave={leave}
    >
      {(lines ?? [tex]).map((line, index) => (
        <Line key={index} tex={line} />
      ))}
    </span>
  );
}

/** A sentence. Its mathematics is also there in words, since live regions read text and not labels. */
export const Sentence = memo(function Sentence({ words }: { words: Words }): ReactElement {
  return (
    <>
      {words.map((part, index) => (
        <Fragment key={index}>
          {typeof part === "string" ? (
            part
          ) : "rule" in part ? (
            <b className="rule-name">{part.rule}</b>
          ) : /^-?\d+$/.test(part.text) ? (
            <span className="number" style={{ color: hueOf(part) }}>
              {part.text.replace("-", "−")}
            </span>
          ) : (
            <>
              <Maths formula={part} silent />
              <span className="spoken">{part.speech}</span>
            </>
          )}
        </Fragment>
      ))}
    </>
  );
});

function hueOf({ tex }: Formula): string | undefined {
  const hue = /^\\textcolor\{hue([A-F])\}/.exec(tex)?.[1];
  return hue && `var(--hue-${hue})`;
}
