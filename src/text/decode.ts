import { Mistake } from "../kernel/limits";
import { catchMistake, locate, type Result } from "./diagnostics";

// Bytes 0x80 to 0x9F. Some versions of Node decode Windows-1252 as Latin-1, which lacks them.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, mostly-ASCII text shows itself by a zero in every other byte.
  // A few characters, such as ∀, have their zero in the other place.
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] - zeros[0] > sample.length / 4) return "utf-16le";
  if (zeros[0] - zeros[1] > sample.length / 4) return "utf-16be";
  return undefined;
}

function decodeCharacters(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    if (/[^\p{ASCII}\uFFFD]/u.test(lenient)) {
      const { line } = locate(lenient, lenient.indexOf("\uFFFD"));
      throw new Mistake(`this file is UTF-8, but for a byte in line ${line}; save it again as UTF-8`);
    }
    const latin = new TextDecoder("latin1").decode(bytes);
    return latin.replace(/[\u0080-\u009F]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252, with `\n` for every line end. */
export function decodeFile(bytes: Uint8Array): Result<string> {
  return catchMistake(() => {
    const text = decodeCharacters(bytes);
    if (text.includes("\0")) throw new Mistake("this is a binary file; save it as plain text");
    return text.replace(/\r\n?/g, "\n");
  });
}
