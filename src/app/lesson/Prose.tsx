import { createElement, Fragment, memo, type ReactElement, type ReactNode } from "react";
import type { Markup } from "../../lesson/lesson";
import { mathsHtml } from "../../lesson/maths";

type Block = Extract<Markup, { kind: "part" | "rules" }>;

const Formula = memo(function Formula({ tex, isBlock }: { tex: string; isBlock: boolean }): ReactElement {
  try {
    return <span dangerouslySetInnerHTML={{ __html: mathsHtml(tex, isBlock) }} />;
  } catch {
    return <code>{tex}</code>;
  }
});

/** A lesson's Markdown. `block` draws its derivations, problems and rule files, which are otherwise left out. */
export function Prose({
  prose,
  block,
}: {
  prose: Markup[];
  block?: (block: Block) => ReactNode;
}): ReactElement {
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
        return createElement(tag, attributes, ...children.map(drawn));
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
