import { LIMITS } from "../../text/limits";
import { proseTex } from "../../view/formula/tex";
import { BLANK_TEX, BLANK_WIDTH } from "../../view/formula/texWidth";
import type { Sheet, Strip } from "../../view/scenes/sheet/page";
import type { ExportPaper } from "../../view/scenes/sheet/sheet";
import type { Box } from "../../view/tree/layout";
import { COLOURS } from "../colours";
import { type Stroke, strokesOn } from "../drawing";

const length = (em: number): string => String(Math.round(em * 100) / 100);

function put(stroke: Stroke): string {
  const at = `\\put(${length(stroke.x)},${length(stroke.y)})`;
  if (stroke.kind === "bar") return `${at}{\\rule{${length(stroke.width)}em}{.4pt}}`;
  if (stroke.kind === "frame") return `${at}{\\framebox(${length(stroke.width)},${length(stroke.height)}){}}`;
  const maths = `${stroke.isLabel ? "\\bigsteplabel" : ""}$${stroke.tex}$`;
  return `${at}{${stroke.centred ? `\\makebox[0pt]{${maths}}` : maths}}`;
}

/**
 * A strip as a `picture`, which is part of LaTeX itself: it clashes with no package for proofs, and
 * has no `#`, which a Beamer frame would take for its own. `slidesOf` gives a mark's overlay.
 */
function pictureTex(strip: Strip, width: number, slidesOf?: (stroke: Stroke) => string): string {
  const lines = strokesOn(strip, slidesOf !== undefined).map((stroke) =>
    slidesOf ? `\\only<${slidesOf(stroke)}>{${put(stroke)}}` : put(stroke),
  );
  return [
    `\\vskip ${length(strip.gap)}em\\nointerlineskip\\centerline{\\begin{picture}(${width},${length(strip.height)})`,
    ...lines.map((line) => `  ${line}%`),
    "\\end{picture}}",
  ].join("\n");
}

// What pdflatex can set in its default fonts: these letters, and these accents on any ASCII letter.
const LETTERS = "ßæÆøØœŒ";
const ACCENTED = /^[A-Za-z][\u0300-\u0304\u0306\u0308\u030A\u030C\u0327]$/;

/** Our TeX has characters outside ASCII only in text. One that pdflatex lacks is written as its code. */
function forPdflatex(tex: string): string {
  return tex.replace(/[^\p{ASCII}]/gu, (character) =>
    LETTERS.includes(character) || ACCENTED.test(character.normalize("NFD"))
      ? character
      : `<U+${character.codePointAt(0)!.toString(16).toUpperCase()}>`,
  );
}

export type LatexStyle = "document" | "fragment" | "beamer" | "worksheet";

const PREAMBLE = "\\usepackage{amsmath,amssymb,xcolor}";
const A4: ExportPaper = {
  width: 50,
  height: 74,
  tallestPart: 24,
  heading: 2,
  mostNodes: LIMITS.exportedNodes,
};

/** A fragment is narrow enough for a plain Beamer frame. */
export const LATEX_PAPERS: Record<LatexStyle, ExportPaper> = {
  document: A4,
  worksheet: { ...A4, heading: 4, blank: true },
  fragment: { width: 33, height: Infinity, tallestPart: 20, mostNodes: LIMITS.exportedNodes },
  beamer: { width: 42, height: 20, tallestPart: 13, mostNodes: LIMITS.frameNodes, slides: true },
};

const COLOUR_NAMES = Object.entries(COLOURS)
  .map(([hue, rgb]) => `\\providecolor{hue${hue}}{HTML}{${rgb}}%`)
  .join("\n");

/** The layout counts on Computer Modern's widths, and T1's typewriter would join `--` and `>>` in a program. */
const typeOf = (points: number): string =>
  String.raw`\def\ttdefault{cmtt}\fontsize{${points}}{12}\usefont{OT1}{cmr}{m}{n}\setlength{\unitlength}{1em}%
\def\bigsteplabel{\fontsize{7}{8}\selectfont}%`;

const WORKSHEET = String.raw`\def${BLANK_TEX}{\mbox{\textcolor{black!12}{\rule[-.27em]{${BLANK_WIDTH}em}{1.1em}}}}%
\noindent Fill in the blanks.\par
`;

export const pageTex = (page: Strip[], width: number): string =>
  page.map((strip) => pictureTex(strip, width)).join("\n");

/** A part's frame pauses at each named premise, for that premise's own frames, and then goes on. */
function framesTex({ title, width, pages }: Sheet): string {
  const frame = (options: string, body: string): string =>
    `\\begin{frame}${options}{$${proseTex(title)}$}\n${typeOf(10)}\n${body}\n\\end{frame}`;
  const boxesOn = (page: Strip[]): Box[] =>
    page.flatMap(({ figures }) => figures.flatMap(({ boxes }) => boxes));
  const framesOf = (number: number): string[] => {
    const page = pages[number];
    const boxes = boxesOn(page);
    const exits = boxes.flatMap((box) => (box.kind === "judgment" ? [box.exit] : []));
    const times = [
      ...new Set([...page.flatMap((strip) => strokesOn(strip, true)).map(({ from }) => from), ...exits]),
    ].sort((a, b) => a - b);
    const slide = (time: number): number => times.indexOf(time) + 1;
    const pictures = page.map((strip) =>
      pictureTex(
        strip,
        width,
        ({ from, until }) => `${slide(from)}-${until < Infinity ? slide(until) - 1 : ""}`,
      ),
    );
    const named = boxes.flatMap((box) =>
      box.kind === "elision" && box.number !== undefined
        ? [{ number: box.number, pause: slide(box.from) }]
        : [],
    );
    const pauses = [...named.map(({ pause }) => pause), times.length];
    const label = `bigstep${number}`;
    return pauses.flatMap((last, index) => [
      ...(index === 0
        ? [frame(`<1-${last}>[label=${label}]`, pictures.join("\n"))]
        : last > pauses[index - 1]
          ? [`\\againframe<${pauses[index - 1] + 1}-${last}>{${label}}`]
          : []),
      ...(named[index] ? framesOf(named[index].number) : []),
    ]);
  };
  const isStepped = (page: Strip[]): boolean => boxesOn(page).some(({ node }) => node >= 0);
  const plain = pages.filter((page) => !isStepped(page)).map((page) => frame("", pageTex(page, width)));
  return [...(isStepped(pages[0]) ? framesOf(0) : []), ...plain].join("\n\n");
}

function documentTex(opening: string, body: string): string {
  return `${opening}\n${PREAMBLE}\n${COLOUR_NAMES}\n\n\\begin{document}\n${body}\n\\end{document}\n`;
}

export function articleTex(body: string): string {
  const opening = "\\documentclass{article}\n\\usepackage[a4paper,margin=16mm]{geometry}";
  return forPdflatex(documentTex(opening, `${typeOf(10)}\n${body}`));
}

export function latexOf(sheet: Sheet, style: LatexStyle): string {
  const pages = (): string => sheet.pages.map((page) => pageTex(page, sheet.width)).join("\n\\newpage\n");
  if (style === "fragment")
    return forPdflatex(
      `% Needs ${PREAMBLE}\n\\par\\begingroup\n${COLOUR_NAMES}\n${typeOf(9)}\n${pages()}\n\\endgroup\\medskip\n`,
    );
  if (style === "beamer") {
    const opening = String.raw`\documentclass[10pt,aspectratio=169]{beamer}
\usefonttheme{serif}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=5mm,text margin right=5mm}`;
    return forPdflatex(documentTex(opening, framesTex(sheet)));
  }
  const task = style === "worksheet" ? WORKSHEET : "";
  const heading = `\\noindent{\\Large\\bfseries $${proseTex(sheet.title)}$}\\par\n${task}`;
  return articleTex(heading + pages());
}
