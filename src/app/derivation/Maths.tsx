import { Fragment, memo, type ReactElement } from "react";
import type { Formula, Words } from "../../view/formula/typesetter";
import { typesetTex } from "./typesetTex";

export const Tex = memo(function Tex({ tex, speech }: { tex: string; speech?: string }): ReactElement {
  const label = speech ? { role: "img", "aria-label": speech } : { "aria-hidden": true };
  return <span className="maths" {...label} dangerouslySetInnerHTML={{ __html: typesetTex(tex) }} />;
});

export function Maths({ formula }: { formula: Formula }): ReactElement {
  return <Tex tex={formula.tex} speech={formula.speech} />;
}

/** A sentence. Its mathematics is also there in words, since live regions read text and not labels. */
export function Sentence({ words }: { words: Words }): ReactElement {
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
              <Tex tex={part.tex} />
              <span className="spoken">{part.speech}</span>
            </>
          )}
        </Fragment>
      ))}
    </>
  );
}

function hueOf({ tex }: Formula): string | undefined {
  const hue = /^\\textcolor\{hue([A-F])\}/.exec(tex)?.[1];
  return hue && `var(--hue-${hue})`;
}
