const TOKEN = /\\'([\da-f]{2})|\\([a-z]+)(-?\d+)? ?|\\([^])|([{}])|([^\\{}\n]+)/gi;
/** Groups that hold no text of the document. */
const UNSEEN = /^(\*|fonttbl|colortbl|stylesheet|info|pict|header.?|footer.?|listtext|deleted)$/;
const SIGNS = new Map(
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
  for (const [, hex, word, number, symbol, brace, text] of rtf.matchAll(TOKEN)) {
    const group = groups.at(-1)!;
    if (text) write(text);
    else if (hex) write(CURLY[parseInt(hex, 16) - 0x91] ?? String.fromCharCode(parseInt(hex, 16)));
    else if (brace === "{") groups.push({ ...group });
    else if (brace) groups.length = Math.max(1, groups.length - 1);
    else if (word === "uc") group.substitutes = Number(number) || 0;
    else if (word === "u") {
      write(String.fromCharCode(Number(number)));
      skipped = group.substitutes;
    } else if (UNSEEN.test(word ?? symbol)) group.isUnseen = true;
    else write(SIGNS.get(word ?? symbol) ?? "");
  }
  return pieces.join("");
}
