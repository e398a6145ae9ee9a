import { LIMITS } from "../../core/limits";
import type { Phrase } from "../../core/print/phrase";
import { breakable, piecesOf, type Room, type Sheet } from "../../view/scenes/sheet";
import { codeTex, derivationTex, phraseTex } from "../../view/formula/tex";
import { COLOURS, FAILURE_COLOUR } from "../colours";
import { forPdflatex, textTex } from "./escape";
import { prooftree, slideTimes } from "./tree";

export type LatexStyle = "document" | "fragment" | "beamer" | "worksheet";

const PACKAGES = "amsmath,amssymb,ebproof,graphicx,xcolor";

/** The room for one tree. A fragment may land in the narrow text of a plain article. */
export const LATEX_ROOMS: Record<LatexStyle, Room> = {
  document: { width: 50, height: 30, mostNodes: LIMITS.exportedNodes },
  worksheet: { width: 42, height: 30, mostNodes: LIMITS.exportedNodes, blank: true },
  fragment: { width: 38, height: 28, mostNodes: LIMITS.exportedNodes },
  beamer: { width: 40, height: 15, mostNodes: LIMITS.frameNodes },
};

// Our widths are estimates, so TeX has the last word: what is still too large is shrunk.
const DEFINITIONS = String.raw`${Object.entries({ ...COLOURS, X: FAILURE_COLOUR })
  .map(([hue, rgb]) => `\\providecolor{hue${hue}}{HTML}{${rgb}}`)
  .join("\n")}
\ifdefined\bigstepbox\else\newsavebox{\bigstepbox}\fi
\providecommand{\bigstepfit}[1]{\sbox{\bigstepbox}{#1}%
  \ifdim\wd\bigstepbox>\linewidth\sbox{\bigstepbox}{\resizebox{.99\linewidth}{!}{\usebox{\bigstepbox}}}\fi
  \ifdim\ht\bigstepbox>.75\textheight\sbox{\bigstepbox}{\resizebox{!}{.75\textheight}{\usebox{\bigstepbox}}}\fi
  \usebox{\bigstepbox}}`;

function legendTex({ legend, palette }: Sheet): string {
  const maths = (phrase: Phrase): string => `\\mbox{$${phraseTex(phrase, palette)}$}`;
  const entries = legend.map(({ name, value }) => {
    const stretches = breakable(value).map(
      ({ phrase, spaced }) => maths(phrase) + (spaced ? "\n  " : "\\hspace{0pt}%\n  "),
    );
    return `\\hangindent=2em ${maths(name)} $=$ ${stretches.join("")}\\par`;
  });
  return entries.length > 0 ? `\\begin{flushleft}\n${entries.join("\n")}\n\\end{flushleft}` : "";
}

function closingTex({ closing = [] }: Sheet): string {
  const words = closing.map((part) =>
    typeof part === "string"
      ? textTex(part)
      : "rule" in part
        ? `$${codeTex(part.rule)}$`
        : `\\bigstepfit{$${part.tex}$}`,
  );
  return words.length > 0 ? `\\begin{flushleft}\n${words.join("")}\n\\end{flushleft}` : "";
}

function treeTex({ inference, name }: Sheet["parts"][number], style: LatexStyle): string {
  const tree = prooftree(
    inference,
    LATEX_ROOMS[style].width,
    style === "beamer" ? "overlays" : style === "worksheet" ? "blank" : "plain",
  );
  return `\\bigstepfit{${name === undefined ? "" : `$${derivationTex(name)}$:\\quad`}%\n${tree}}`;
}

function bodyTex(sheet: Sheet, style: LatexStyle): string {
  // Rules flow side by side, each judgment's under its form. A derivation's parts get a line each.
  const groups: Sheet["parts"][] = [];
  for (const part of sheet.parts) {
    if (part.heading || part.inference.node >= 0) groups.push([part]);
    else groups[groups.length - 1].push(part);
  }
  const blocks = groups.map((parts) => {
    const heading = parts[0].heading
      ? `\\bigskip\\noindent\\bigstepfit{\\fbox{$${parts[0].heading.tex}$}}\\par\\nobreak\n`
      : "";
    return `${heading}{\\centering\\lineskiplimit=4ex\\lineskip=4ex\n${parts.map((part) => treeTex(part, style)).join("\\hspace{3em}%\n")}\\par}`;
  });
  return [
    ...blocks,
    sheet.legend.length > 0 ? `\\noindent where\n${legendTex(sheet)}` : "",
    closingTex(sheet),
  ]
    .filter(Boolean)
    .join("\n\n");
}

function framesTex(sheet: Sheet): string {
  const frame = (options: string, body: string): string =>
    `\\begin{frame}${options}{${textTex(sheet.title)}}\n${body}\n\\end{frame}`;
  const names = sheet.legend.length > 0 ? [frame("[allowframebreaks]", `\\small\n${legendTex(sheet)}`)] : [];
  /** A part's frame pauses at each named premise, for that premise's own frames, and then goes on. */
  const framesOf = (part: Sheet["parts"][number]): string[] => {
    const times = slideTimes(part.inference);
    const named = piecesOf(part.inference).flatMap((piece) =>
      piece.kind === "inference" && piece.above.kind === "elided" && piece.above.index !== undefined
        ? [{ piece, index: piece.above.index }]
        : [],
    );
    const pauses = [...named.map(({ piece }) => times.indexOf(piece.enter) + 1), times.length];
    const label = `bigstep${part.name ?? 0}`;
    return pauses.flatMap((last, index) => [
      index === 0
        ? frame(`<1-${last}>[label=${label}]`, `\\centering\n${treeTex(part, "beamer")}`)
        : `\\againframe<${pauses[index - 1] + 1}-${last}>{${label}}`,
      ...(named[index] ? framesOf(sheet.parts[named[index].index]) : []),
    ]);
  };
  return [...names, ...framesOf(sheet.parts[0])].join("\n\n");
}

export function latexOf(sheet: Sheet, style: LatexStyle): string {
  if (style === "fragment")
    return forPdflatex(`% Needs \\usepackage{${PACKAGES}}\n${DEFINITIONS}\n\n${bodyTex(sheet, style)}\n`);
  const [opening, body] =
    style === "beamer"
      ? [
          "\\documentclass[aspectratio=169]{beamer}\n\\usefonttheme{serif}\n\\setbeamertemplate{navigation symbols}{}",
          framesTex(sheet),
        ]
      : [
          "\\documentclass{article}\n\\usepackage[a4paper,margin=18mm]{geometry}",
          `\\begin{flushleft}\\Large\\bfseries ${textTex(sheet.title)}\\end{flushleft}\n${style === "worksheet" ? "\\noindent Fill in the results.\n" : ""}\n${bodyTex(sheet, style)}`,
        ];
  return forPdflatex(
    `${opening}\n\\usepackage{${PACKAGES}}\n${DEFINITIONS}\n\n\\begin{document}\n${body}\n\\end{document}\n`,
  );
}
