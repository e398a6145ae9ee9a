import { createElement, Fragment, memo, type ReactElement, type ReactNode } from "react";
import type { Markup } from "../../formats/lesson/lesson";
import { mathsHtml } from "../../formats/lesson/maths";

type FenceMarkup = Extract<Markup, { kind: "part" | "rules" }>;

const Formula = memo(function Formula({ tex, isBlock }: { tex: string; isBlock: boolean }): ReactElement {
  try {
    return <span dangerouslySetInnerHTML={{ __html: mathsHtml(tex, isBlock) }} />;
  } catch {
    return <code>{tex}</code>;
  }
});

/** The punctuation after a short formula, which a browser would let start a line. */
function signsAfter(line: Markup[], index: number): string {
  const [markup, next] = [line[index], line[index + 1]];
  const isShort =
    typeof markup === "object" && markup.kind === "maths" && !markup.isBlock && markup.tex.length < 30;
  return isShort && typeof next === "string" ? /^[.,;:!?)]*/.exec(next)![0] : "";
}

/** A lesson's Markdown. `block` draws its derivations, problems and rule files, which are otherwise left out. */
export function Prose({
  prose,
  block,
}: {
  prose: Markup[];
  block?: (block: FenceMarkup) => ReactNode;
}): ReactElement {
  const inLine = (line: Markup[], index: number): ReactNode => {
    const [markup, own] = [line[index], signsAfter(line, index)];
    if (typeof markup === "string") return markup.slice(signsAfter(line, index - 1).length);
    if (!own) return drawn(markup);
    return (
      <span className="unbroken">
        {drawn(markup)}
        {own}
      </span>
    );
  };
  const drawn = (markup: Markup): ReactNode => {
    if (typeof markup === "string") return markup;
    switch (markup.kind) {
      case "maths":
        return <Formula tex={markup.tex} isBlock={markup.isBlock} />;
      case "code":
        return createElement(markup.isBlock ? "pre" : "code", null, markup.text);
      case "element": {
        const { tag, children, href, start } = markup;
        const attributes: object | null =
          tag === "a" ? { href, target: "_blank", rel: "noreferrer" } : tag === "ol" ? { start } : null;
        return createElement(tag, attributes, ...children.map((_, index) => inLine(children, index)));
      }
      default:
        return block?.(markup);
    }
  };
  return (
    <div className="prose">
      {prose.map((markup, index) => (
        <Fragment key={index}>{drawn(markup)}</Fragment>
      ))}
    </div>
  );
}
