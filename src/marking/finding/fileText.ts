import { decodeFile } from "../../core/text/decode";
import { doubleByteText } from "./encodings";
import { rtfText } from "./rtf";

/** A tag at the start and one that ends something, or two line breaks. A judgment such as `<p, s> => s'` has neither. */
const MARKUP = /^\s*<[!?a-z][^]*?(<\/[a-z][\w:]*>|<br ?\/?>)|<br ?\/?>[^<]{0,500}<br ?\/?>/i;
const PAGE = /\.x?html?$/i;
/** A rule's name or its brace, as a word processor exports it to Markdown. */
const ESCAPED_STEP = /\bby (\w+\\_\w+ \\?|\S{1,62} \\)\{/;

/** A file's characters. A PDF is no text, but may hold an address as text. */
export function sourceOf(bytes: Uint8Array): { source: string; isText: boolean } {
  const text = decodeFile(bytes);
  const other = doubleByteText(bytes) ?? (text.ok ? undefined : new TextDecoder().decode(bytes));
  const source = other?.replace(/\r\n?/g, "\n") ?? (text.ok ? text.value : "");
  return { source, isText: !source.includes("\0") };
}

function isMarkup(path: string, source: string): boolean {
  if (PAGE.test(path) && /<\/|<br|&#?\w+;/.test(source)) return true;
  return MARKUP.test(source) || (source.includes("&gt;") && !source.includes(">"));
}

/** What the student saw as they wrote it. */
export async function shownText(path: string, source: string): Promise<string> {
  const isRtf = source.startsWith("{\\rtf");
  if (isRtf || isMarkup(path, source)) {
    const { markupText, withoutWingdings } = await import("./markup");
    return isRtf ? withoutWingdings(rtfText(source)) : markupText(source);
  }
  return ESCAPED_STEP.test(source) ? source.replace(/\\([!-/:-@[-`{-~]|$)/gm, "$1") : source;
}
