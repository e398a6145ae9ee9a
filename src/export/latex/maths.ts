import { TEX_COMMANDS, TEX_FONTS } from "../../core/language/texCommands";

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
export function latexMaths(tex: string): { tex: string } | { refused: string } {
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
