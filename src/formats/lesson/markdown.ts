import MarkdownIt, { type StateInline, type Token } from "markdown-it";
import type { Diagnostic, Span } from "../../kernel/limits";
import type { Markup } from "./lesson";

// As in Pandoc, `$` opens only before a character that is no space, and closes only after one, and
// not before a digit. So "$5 and $6" is no formula.
const MATHS = /\$\$((?:\\[^]|[^\\$])+)\$\$|\$(?!\s)((?:\\[^]|[^\\$`])+)(?<!\s)\$(?!\d)/y;

function readMaths(state: StateInline, silent: boolean): boolean {
  MATHS.lastIndex = state.pos;
  const [whole, block, inline] = MATHS.exec(state.src) ?? [];
  if (whole === undefined || state.pos + whole.length > state.posMax) return false;
  if (!silent) Object.assign(state.push("maths", "", 0), { content: block ?? inline, block: !!block });
  state.pos += whole.length;
  return true;
}

/** Settings for another tool, at the file's start. */
const FRONT_MATTER = /^---\n[\w-]+:.*\n(?:.+\n)*?(?:---|\.\.\.)(?:\n|$)/;
/** On many Mac keyboards, the key that makes `#` also turns the space after it into a no-break one. */
const NO_BREAK_HEADING = /^(#{1,6})\u00A0/gm;

const parser = new MarkdownIt({ html: false });
parser.inline.ruler.after("escape", "maths", readMaths);

/** A piece of the file that stands in no list or quotation. */
export interface MarkdownBlock extends Span {
  markup: Markup;
}

/** Where each line starts, and then the text's end. */
export function lineStarts(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1), text.length];
}

/** `readFence` may put something of its own in a fenced block's place. It gets the block's lines, the last excluded. */
export function readMarkdown(
  text: string,
  warnings: Diagnostic[],
  readFence: (info: string, content: string, lines: [number, number]) => Markup | undefined,
): MarkdownBlock[] {
  const starts = lineStarts(text);
  const comment = text.search(/^<!--/m);
  if (comment >= 0) {
    const message = "HTML stays text, so this comment is shown, with any derivation in it";
    warnings.push({ message, start: comment, end: comment + 4 });
  }
  /** Tokens inside a line have no place, so a formula is looked for from here. */
  let searched = 0;

  const leaf = (token: Token): Markup[] => {
    const { type, content, children } = token;
    switch (type) {
      case "inline":
        return nested(children ?? []).map(({ markup }) => markup);
      case "image":
        return [`[${content || "a picture"}]`];
      case "softbreak":
        return [" "];
      case "hardbreak":
      case "hr":
        return [{ kind: "element", tag: token.tag, children: [] }];
      case "maths": {
        const start = Math.max(searched, text.indexOf(`$${content.split("\n")[0]}`, searched));
        searched = start + 1;
        return [
          { kind: "maths", tex: content, isBlock: token.block, start, end: start + content.length + 2 },
        ];
      }
      case "fence":
      case "code_block":
      case "code_inline": {
        const code = content.replace(/\n$/, "");
        const own = type === "fence" ? readFence(token.info, code, token.map!) : undefined;
        return [own ?? { kind: "code", text: code, isBlock: type !== "code_inline" }];
      }
      default:
        return [content];
    }
  };

  const element = (token: Token, children: Markup[]): Markup[] => {
    const href = token.attrGet("href")?.toString();
    // A tight list's paragraphs are hidden, and only links to the web or to mail are followed.
    if (token.hidden || (href !== undefined && !/^(https?|mailto):/i.test(href))) return children;
    return [{ kind: "element", tag: token.tag, children, href, start: Number(token.attrGet("start") ?? 1) }];
  };

  /** Markdown drops the cells that a row has too many. */
  const checkTable = ([first, end]: [number, number]): void => {
    const cells = (line: number): number =>
      text
        .slice(starts[line], starts[line + 1])
        .replace(/^[\s>]*\||\|\s*$/g, "")
        .split(/(?<!\\)\|/).length;
    const message = "this row has more cells than its heading; in a cell, write a bar as `\\|`";
    for (let line = first + 2; line < end; line++)
      if (cells(line) > cells(first + 1))
        warnings.push({ message, start: starts[line], end: starts[line + 1] });
  };

  const nested = (tokens: Token[]): MarkdownBlock[] => {
    const open: { token?: Token; blocks: MarkdownBlock[] }[] = [{ blocks: [] }];
    const add = ({ map }: Token, pieces: Markup[]): void => {
      const [start, end] = (map ?? [0, 0]).map((line) => starts[line] ?? text.length);
      for (const markup of pieces) open.at(-1)!.blocks.push({ markup, start, end });
    };
    for (const token of tokens) {
      if (token.map) searched = Math.max(searched, starts[token.map[0]]);
      if (token.type === "table_open") checkTable(token.map!);
      if (token.nesting > 0) open.push({ token, blocks: [] });
      else if (token.nesting === 0) add(token, leaf(token));
      else {
        const { token: opening, blocks } = open.pop()!;
        const children = blocks.map(({ markup }) => markup);
        add(opening!, element(opening!, children));
      }
    }
    return open[0].blocks;
  };

  const tidied = text
    .replace(FRONT_MATTER, (lines) => lines.replace(/.+/g, ""))
    .replace(NO_BREAK_HEADING, "$1 ");
  return nested(parser.parse(tidied, {}));
}
