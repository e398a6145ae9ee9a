import { Parser } from "htmlparser2";

// The text that a reader sees in a web page, an RTF file, a Word file's XML or an OpenDocument file's.

/** Word turns `==>` and its like into these characters of the font Wingdings, as they are typed. */
const WINGDINGS: Record<number, string> = {
  0x4a: ":)",
  0x4b: ":|",
  0x4c: ":(",
  0xdf: "<--",
  0xe0: "-->",
  0xe7: "<==",
  0xe8: "==>",
  0xf3: "<=>",
};

const asTyped = (symbols: string): string =>
  symbols.replace(/\S/g, (symbol) => WINGDINGS[symbol.charCodeAt(0) & 0xff] ?? symbol);

const withoutWingdings = (text: string): string => text.replace(/[\uF020-\uF0FF]/g, asTyped);

const PARAGRAPH = /^(w:p|text:[ph])$/;
/** Deleted text, comments, and the second copy of a text box. */
const UNSEEN_IN_OFFICE =
  /^(w:(del|moveFrom|pPr)|mc:Fallback|text:(tracked-changes|note)|office:annotation|svg:(title|desc))$/;
const MOST_SPACES = 200;

function officeText(xml: string): string {
  const pieces: string[] = [];
  const open: string[] = [];
  let [unseen, paragraphs] = [0, 0];
  const write = (text: string): void => void (unseen === 0 && pieces.push(text));
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        open.push(name);
        if (UNSEEN_IN_OFFICE.test(name)) unseen++;
        if (name.startsWith("text:") && PARAGRAPH.test(name)) paragraphs++;
        if (/^(w:br|w:cr|text:line-break)$/.test(name)) write("\n");
        if (/^(w|text):tab$/.test(name)) write("\t");
        if (name === "w:noBreakHyphen") write("-");
        if (name === "w:sym") write(String.fromCharCode(parseInt(attributes["w:char"], 16)));
        if (name === "text:s")
          write(" ".repeat(Math.min(parseInt(attributes["text:c"]) >>> 0 || 1, MOST_SPACES)));
      },
      ontext(text) {
        if (paragraphs > 0 || /^[wm]:t$/.test(open.at(-1) ?? "")) write(text);
      },
      onclosetag(name) {
        open.pop();
        if (PARAGRAPH.test(name)) write("\n");
        if (name.startsWith("text:") && PARAGRAPH.test(name)) paragraphs--;
        if (UNSEEN_IN_OFFICE.test(name)) unseen--;
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return withoutWingdings(pieces.join(""));
}

const BLOCK = /^(p|div|pre|li|tr|h[1-6r]|blockquote|section|article|table|[uod]l|d[td]|textarea)$/;
const UNSEEN_IN_PAGE = /^(script|style|title|template|xml|del|s|strike)$/;

/** How the text in an element is shown. */
interface ElementStyle {
  isUnseen: boolean;
  keepsSpace: boolean;
  isWingdings: boolean;
  /** Written as a mail writes it, with a `>` for each level. */
  quoting: number;
}

function pageText(html: string): string {
  const lines: string[] = [];
  let line = "";
  // A page with no tags for its lines has them as they were typed.
  const keepsSpace = !/<(br|p|div|li|tr)\b/i.test(html);
  const styles: ElementStyle[] = [{ isUnseen: false, keepsSpace, isWingdings: false, quoting: 0 }];
  const endLine = (): void => {
    lines.push("> ".repeat(styles.at(-1)!.quoting) + line);
    line = "";
  };
  const parser = new Parser({
    onopentag(name, { style = "", face = "" }) {
      if (name === "br" || (BLOCK.test(name) && line !== "")) endLine();
      const outer = styles.at(-1)!;
      styles.push({
        isUnseen:
          outer.isUnseen || (UNSEEN_IN_PAGE.test(name) && html.includes(`</${name}`, parser.endIndex)),
        keepsSpace:
          outer.keepsSpace || /^(pre|textarea)$/.test(name) || /white-space[\w-]*:\s*pre/i.test(style),
        isWingdings: /wingdings/i.test(style + face) || (outer.isWingdings && !/font-family/i.test(style)),
        // An editor's button for indenting makes a quotation with no border.
        quoting: outer.quoting + +(name === "blockquote" && !/border:\s*none/i.test(style)),
      });
    },
    ontext(raw) {
      const style = styles.at(-1)!;
      if (style.isUnseen) return;
      const text = style.isWingdings ? asTyped(raw) : raw;
      const [first, ...rest] = style.keepsSpace ? text.split("\n") : [text.replace(/[ \t\n]+/g, " ")];
      line += style.keepsSpace || line !== "" ? first : first.replace(/^ /, "");
      for (const next of rest) {
        endLine();
        line = next;
      }
    },
    onclosetag(name) {
      if (BLOCK.test(name) && line !== "") endLine();
      if (/^t[dh]$/.test(name) && line !== "") line += " ";
      if (styles.length > 1) styles.pop();
    },
  });
  parser.end(html.replace(/(<pre\b[^<>]*>)\n/gi, "$1"));
  return withoutWingdings([...lines, line].join("\n"));
}

export function markupText(markup: string): string {
  return /<(w:t|text:[ph])[ >]/.test(markup) && !/<html\b/i.test(markup)
    ? officeText(markup)
    : pageText(markup);
}

const RTF_TOKEN = /\\'([\da-f]{2})|\\([a-z]+)(-?\d+)? ?|\\([^])|([{}])|([^\\{}\n]+)/gi;
/** Groups that hold no text of the document. */
const UNSEEN_IN_RTF = /^(\*|fonttbl|colortbl|stylesheet|info|pict|header.?|footer.?|listtext|deleted)$/;
const RTF_SIGNS = new Map(
  Object.entries({
    par: "\n",
    line: "\n",
    row: "\n",
    "\n": "\n",
    tab: "\t",
    cell: " ",
    "~": " ",
    _: "-",
    endash: "-",
    emdash: "-",
    lquote: "'",
    rquote: "'",
    ldblquote: '"',
    rdblquote: '"',
    "{": "{",
    "}": "}",
    "\\": "\\",
  }),
);
/** Bytes 0x91 to 0x97, which are curly quotes and dashes. */
const CURLY = `''""•--`;

/** The text of a file from TextEdit or WordPad. */
export function rtfText(rtf: string): string {
  const pieces: string[] = [];
  const groups = [{ isUnseen: false, substitutes: 1 }];
  // After a Unicode character come some that stand for it in older programs.
  let skipped = 0;
  const write = (text: string): void => {
    if (!groups.at(-1)!.isUnseen) pieces.push(text.slice(skipped));
    skipped = Math.max(0, skipped - text.length);
  };
  for (const [, hex, word, number, symbol, brace, text] of rtf.matchAll(RTF_TOKEN)) {
    const group = groups.at(-1)!;
    if (text) write(text);
    else if (hex) write(CURLY[parseInt(hex, 16) - 0x91] ?? String.fromCharCode(parseInt(hex, 16)));
    else if (brace === "{") groups.push({ ...group });
    else if (brace) groups.length = Math.max(1, groups.length - 1);
    else if (word === "uc") group.substitutes = Number(number) || 0;
    else if (word === "u") {
      write(String.fromCharCode(Number(number)));
      skipped = group.substitutes;
    } else if (UNSEEN_IN_RTF.test(word ?? symbol)) group.isUnseen = true;
    else write(RTF_SIGNS.get(word ?? symbol) ?? "");
  }
  return withoutWingdings(pieces.join(""));
}
