import katex from "katex";
import { Fragment, memo, type ReactElement } from "react";
import type { Formula, Words } from "../../typeset/typesetter";

const MOST_CACHED = 3000;
const cache = new Map<string, string>();

function htmlOf(tex: string): string {
  let html = cache.get(tex);
  if (html === undefined) {
    // Without `trust`, KaTeX makes no links, images, classes or styles of the input's choosing.
    const set = katex.renderToString(tex, {
      output: "html",
      throwOnError: false,
      strict: "ignore",
      trust: false,
      maxSize: 10,
    });
    html = set.replace(/(style="[^"]*?color:)hue([A-FX])/g, "$1var(--hue-$2)");
    // Where a formula may wrap, let it wrap at the spaces in program text.
    html = html.replaceAll("\u00A0", "\u00A0\u200B");
    if (cache.size >= MOST_CACHED) cache.delete(cache.keys().next().value!);
    cache.set(tex, html);
  }
  return html;
}

export const Tex = memo(function Tex({ tex, speech }: { tex: string; speech?: string }): ReactElement {
  const label = speech ? { role: "img", "aria-label": speech } : { "aria-hidden": true };
  return <span className="maths" {...label} dangerouslySetInnerHTML={{ __html: htmlOf(tex) }} />;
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
