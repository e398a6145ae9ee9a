import type { Lesson, Markup } from "../../formats/lesson/lesson";
import type { Diagnostic } from "../../kernel/limits";
import { TEX_COMMANDS, TEX_FONTS } from "../../syntax/texCommands";
import { quoted } from "../../text/words";
import { codeTex, proseTex } from "../../view/formula/tex";
import type { Sheet } from "../../view/scenes/sheet/page";
import type { Handout } from "../lessonHandout";
import { articleTex, pageTex } from "./latex";

/** What a lesson's formulas may pass to LaTeX, besides the commands of rule files. None reads, writes or defines anything. */
export const PASSED_COMMANDS = new Set([
  ...TEX_COMMANDS.keys(),
  ...TEX_FONTS,
  ...`frac dfrac tfrac binom sqrt left right middle big Big bigg Bigg bigl bigr Bigl Bigr overset underset stackrel
    underline overbrace underbrace hat widehat bar vec dot ddot tilde widetilde boxed operatorname boldsymbol mathfrak
    displaystyle textstyle limits not xrightarrow xleftarrow sum prod int bigcup bigcap bigwedge bigvee bigsqcup
    min max log lim sup inf gcd mod bmod pmod dots vdots ddots prime partial nabla aleph dagger sharp flat
    iff implies impliedby gets longleftarrow longleftrightarrow Longleftarrow Longleftrightarrow rightharpoonup
    nrightarrow nRightarrow nvdash Vdash supset subsetneq sqsupseteq sqsubset succeq ll gg leqslant geqslant doteq
    triangleq propto perp mp odot ominus lbrace rbrace lbrack rbrack lvert rvert lVert rVert vert Vert colon backslash
    llbracket rrbracket upsilon vartheta varrho varsigma Upsilon checkmark therefore hline begin end \\ _ # % & $`.split(
    /\s+/,
  ),
]);
const ENVIRONMENT = /^\{(array|cases|aligned|gathered|[pbvB]?matrix)\}/;
const COMMAND_OF = new Map([...TEX_COMMANDS].map(([name, { character }]) => [character, name]));

/** Double brackets, which amssymb lacks. */
export const MATHS_PREAMBLE = "\\providecommand{\\llbracket}{[\\![}\\providecommand{\\rrbracket}{]\\!]}";

/** A formula that KaTeX accepts, fit to stand between dollar signs; or else the first thing in it that is not passed on. */
function latexMaths(tex: string): { tex: string } | { refused: string } {
  let safe = "";
  for (const { 0: token, 1: name, index } of tex.matchAll(/\\([A-Za-z]+|[^]?)|\^\^|\s+|[^]/gu)) {
    const symbol = /^\p{ASCII}/u.test(token) ? undefined : COMMAND_OF.get(token);
    const isKnown =
      name === undefined
        ? symbol !== undefined || /^(\s+|[!"&-~])$/.test(token)
        : PASSED_COMMANDS.has(name) &&
          (!["begin", "end"].includes(name) || ENVIRONMENT.test(tex.slice(index + token.length)));
    if (!isKnown) return { refused: token };
    safe += symbol ? `\\ensuremath{\\${symbol}}` : token.replace(/^\s+$/, " ");
  }
  return { tex: safe };
}

/** In characters, of typewriter type across the page. */
const LINE = 90;
const MOST_LINES = 200;
/** In em: the room for an answer, above its goal. */
const ANSWER = 12;

const PUNCTUATION = new Map(
  Object.entries({
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
    "–": "--",
    "—": "---",
    "…": "\\ldots{}",
    "\u00A0": "~",
  }),
);
const HEADINGS: Record<string, string> = { h1: "\\Large", h2: "\\large" };
const FONTS: Record<string, string> = { em: "\\itshape", strong: "\\bfseries" };

/** Running text that LaTeX may break at its spaces. Nothing in it can act as TeX. */
function textTex(text: string): string {
  return text.replace(/\S\p{M}+|"|[^A-Za-z\d\s.,;:!?()'/+=[\]-]|\u00A0|\s+/gu, (sign, at: number) => {
    if (sign === '"')
      return /^[\s(]?$/.test(text[at - 1] ?? "") && /\S/.test(text[at + 1] ?? "") ? "``" : "''";
    return PUNCTUATION.get(sign) ?? (sign.trim() === "" ? " " : `$${proseTex(sign)}$`);
  });
}

/** Program text, which may be broken at its spaces too. */
const inlineCode = (text: string): string =>
  text.replace(/\S{1,40}\p{M}*|\s+/gu, (word) =>
    word.trim() === "" ? " " : `$${codeTex(word)}$\\allowbreak{}`,
  );

function listingTex(text: string): string {
  const lines = text
    .replaceAll("\t", "    ")
    .split("\n")
    .flatMap((line) => line.match(new RegExp(`.{1,${LINE}}\\p{M}*`, "gu")) ?? [""]);
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), "…"] : lines;
  const rows = shown.map((line) => `\\hbox to\\hsize{\\hskip\\leftskip\\quad\\strut$${codeTex(line)}$\\hss}`);
  const glue = lines.length > 12 ? "\n" : "\\nobreak\n";
  return `\\par\\nobreak\\smallskip\n${rows.join(glue)}\\nobreak\\smallskip\n`;
}

/** A lesson as an A4 document. A formula that LaTeX is not given is printed as it was typed, with a warning. */
export function handoutLatex(lesson: Lesson, handout: Handout): { tex: string; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  const sheetTex = ({ pages, width }: Sheet): string => `\\par\n${pageTex(pages.flat(), width)}\n\\medskip\n`;

  const elementTex = ({ tag, children, href, start = 1 }: Extract<Markup, { kind: "element" }>): string => {
    const inner = children.map(texOf);
    const text = inner.join("");
    const indented = (body: string): string => `\\par{\\advance\\leftskip2em ${body}\\par}\n`;
    if (/^h\d$/.test(tag))
      return `\\par\\addpenalty{-300}\\bigskip{${HEADINGS[tag] ?? ""}\\bfseries\\boldmath ${text}\\par}\\nobreak\n`;
    if (tag in FONTS) return `{${FONTS[tag]} ${text}}`;
    switch (tag) {
      case "p":
        return `${text}\\par\n`;
      case "br":
        return "\\leavevmode\\newline{}";
      case "hr":
        return "\\par\\medskip\\hrule\\medskip\n";
      case "a":
        return href === undefined || text === textTex(href) ? text : `${text} (${inlineCode(href)})`;
      case "blockquote":
        return indented(text);
      case "ul":
      case "ol": {
        const label = (index: number): string => (tag === "ul" ? "$\\bullet$" : `${start + index}.`);
        return indented(
          inner.map((item, index) => `\\leavevmode\\llap{${label(index)} }${item}\\par\n`).join(""),
        );
      }
      case "tr": {
        const cell = (content: string): string =>
          `\\parbox[t]{${(0.9 / inner.length).toFixed(3)}\\hsize}{\\raggedright\\strut ${content}\\strut}\\hfil`;
        return `\\par\\hbox to\\hsize{${inner.map(cell).join("")}}\n`;
      }
      case "thead":
        return `\\par\\smallskip{\\bfseries ${text}}\\nobreak\\hrule\\nobreak\\smallskip\n`;
      default:
        return text;
    }
  };

  const texOf = (markup: Markup): string => {
    if (typeof markup === "string") return textTex(markup);
    switch (markup.kind) {
      case "element":
        return elementTex(markup);
      case "code":
        return markup.isBlock ? listingTex(markup.text) : inlineCode(markup.text);
      case "maths": {
        const maths = latexMaths(markup.tex);
        if ("tex" in maths) return markup.isBlock ? `\\[{${maths.tex}}\\]` : `\\(${maths.tex}\\)`;
        const message = `${quoted(maths.refused)} is not passed to LaTeX, so this formula is printed as it was typed`;
        warnings.push({ message, start: markup.start, end: markup.end });
        return inlineCode(markup.tex);
      }
      case "rules":
        return sheetTex(handout.ruleFiles[markup.index]!);
      case "part": {
        const room = lesson.parts[markup.index].exercise ? `\\vskip ${ANSWER}em\n` : "";
        return listingTex(handout.statements[markup.index]) + room + sheetTex(handout.parts[markup.index]!);
      }
    }
  };

  const style = `${MATHS_PREAMBLE}\n\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{.4em}\\raggedright\\raggedbottom\n`;
  return { tex: articleTex(style + lesson.prose.map(texOf).join("")), warnings };
}
