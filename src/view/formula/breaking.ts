import { TEX_COMMANDS } from "../../syntax/texCommands";
import type { Formula } from "./formula";
import { measureTex, takesArgument } from "./texWidth";

/** A place where a line may end. `open` are the groups that must be closed there, and opened again. */
interface Breakpoint {
  at: number;
  width: number;
  open: string[];
  rank: number;
}

const SPLITTABLE = /^\\(textcolor\{\w+\}|texttt|text)\{$/;
/** A line is not left emptier than this for the sake of a better place to end it. */
const LEAST_FILL = 0.4;

/** Before a relation is best; then after a comma, then at a space, and last within a word. */
function rankOf(before: string, token: string, inText: boolean): number {
  const isRelation =
    token === "\\mathrel" || token === "=" || TEX_COMMANDS.get(token.slice(1).trim())?.kind === "relation";
  if (isRelation && !inText && !token.startsWith("\\mapsto")) return 3;
  if (!inText && (before === "," || before === ";")) return 2;
  return before === "\\ " || (inText && before === " ") || (!inText && !/^\d$/.test(token)) ? 1 : 0;
}

function gapsIn(tex: string): Breakpoint[] {
  const gaps: Breakpoint[] = [];
  let open: string[] = [];
  let [at, width, before] = [0, 0, ""];
  measureTex(tex, (token, added) => {
    const isAttached = before === "{" || takesArgument(before) || /^[}_^',;.)\]]$/.test(token);
    if (at === 0 || (!isAttached && open.every((group) => SPLITTABLE.test(group))))
      gaps.push({
        at,
        width,
        open,
        rank: rankOf(
          before,
          token,
          open.some((group) => /^\\text(tt)?\{/.test(group)),
        ),
      });
    if (token === "{") open = [...open, `${takesArgument(before) ? before : ""}{`];
    else if (token === "}") open = open.slice(0, -1);
    [at, width, before] = [at + token.length, width + added, token];
  });
  return [...gaps, { at, width, open, rank: Infinity }];
}

/** Our TeX in lines no wider than `most`, as far as it can be broken. */
export function texLines(tex: string, most: number): { tex: string; width: number }[] {
  const gaps = gapsIn(tex);
  const lines = [];
  for (let first = 0; first < gaps.length - 1;) {
    const from = gaps[first];
    let last = first + 1;
    for (let one = last + 1; one < gaps.length && gaps[one].width - from.width <= most; one++)
      if (gaps[one].rank >= gaps[last].rank || gaps[last].width - from.width < LEAST_FILL * most) last = one;
    const to = gaps[last];
    lines.push({
      tex: from.open.join("") + tex.slice(from.at, to.at) + "}".repeat(to.open.length),
      width: to.width - from.width,
    });
    first = last;
  }
  return lines;
}

/** A formula that is too wide goes on in further lines. In a terminal it has no TeX, and is left whole. */
export function broken(formula: Formula, most: number): Formula {
  if (formula.width <= most || formula.tex === "") return formula;
  const lines = texLines(formula.tex, most);
  // It takes the whole width, so that its place holds wherever the lines come to break.
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), most);
  const earlier = formula.earlier?.map((one) => ({ ...one, formula: broken(one.formula, most) }));
  return { ...formula, width, lines: lines.map(({ tex }) => tex), earlier };
}
