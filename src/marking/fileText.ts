import { decodeFile } from "../core/text/decode";
import { doubleByteText } from "./encodings";
import { rtfText } from "./rtf";

/** A tag at the start, and another that ends something. A judgment such as `<p, s> => s'` has only the first. */
const MARKUP = /^\s*<[!?a-z][^]*?(<\/[a-z][\w:]*>|<br ?\/?>)/i;
const PAGE = /\.x?html?$/i;

/** A file's characters. A PDF is no text, but may hold an address as text. */
export function sourceOf(bytes: Uint8Array): { source: string; isText: boolean } {
  const text = decodeFile(bytes);
  const other = doubleByteText(bytes) ?? (text.ok ? undefined : new TextDecoder("latin1").decode(bytes));
  const source = other?.replace(/\r\n?/g, "\n") ?? (text.ok ? text.value : "");
  return { source, isText: !source.includes("\0") };
}

/** What the student saw as they wrote it. */
export async function shownText(path: string, source: string): Promise<string> {
  const isRtf = source.startsWith("{\\rtf");
  if (!isRtf && !MARKUP.test(source) && !(PAGE.test(path) && /<\/|<br|&#?\w+;/.test(source))) return source;
  const { markupText, withoutWingdings } = await import("./markup");
  return isRtf ? withoutWingdings(rtfText(source)) : markupText(source);
}
