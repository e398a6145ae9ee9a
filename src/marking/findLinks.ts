import type { Result } from "../core/problem";
import { HASH_START, hashWith } from "../core/text/hash";
import { checkLetters, type LinkState, readLink } from "../share/link";

// A link may have been through a mail program, a web page and a mail filter, in any order. The text
// is searched in each decoding, and a link's check letters tell where it ends.

/** Proofpoint writes `*` for `#`. */
const START = /[#*](\d{1,6})\.(?=[\w-]{8})/g;
/** What a link's letters may be broken by: line ends, and the marks of a quoted mail. */
const BROKEN_RUN = /[\w\s>|\u00AD\u200B-\u200D\uFEFF-]*/y;
const SHORTEST_LINK = 24;
const MOST_WRAPPINGS = 3;

const fromHex = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

const DECODINGS: ((text: string) => string)[] = [
  // Quoted-printable.
  (text) => text.replace(/=\r?\n/g, "").replace(/=([\dA-F]{2})/g, fromHex),
  // HTML, and the XML of word processors.
  (text) =>
    text
      .replace(/<[^<>]*>/g, "")
      .replace(/&#x([\da-f]{1,4});/gi, fromHex)
      .replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)))
      .replaceAll("&num;", "#")
      .replace(/&(nbsp|shy|gt);/g, " "),
  // An address inside another, as in Safe Links.
  (text) => text.replace(/%([\da-f]{2})/gi, fromHex),
  // The same in Proofpoint's second form.
  (text) =>
    text.replace(/(?<=urldefense\.[\w.]+\/v2\/url\?u=)[\w.-]+/g, (url) =>
      url.replace(/-([\dA-F]{2})/g, fromHex),
    ),
  // Markdown's escapes.
  (text) => text.replace(/\\([_#.-])/g, "$1"),
];

function decodingsOf(text: string): Set<string> {
  const all = new Set([text]);
  let newest = [text];
  for (let depth = 0; depth < MOST_WRAPPINGS; depth++) {
    newest = newest
      .flatMap((one) => DECODINGS.map((decode) => decode(one)))
      .filter((one) => all.size < all.add(one).size);
  }
  return all;
}

/** The link that some letters start with, and those of them that it takes. */
function linkAtStart(format: string, letters: string): [string, Result<LinkState>] {
  let link = readLink(`#${format}.`);
  let hash = HASH_START;
  for (let end = 1; end + 4 <= letters.length; end++) {
    hash = hashWith(hash, letters.charCodeAt(end - 1));
    if (!letters.startsWith(checkLetters(hash), end)) continue;
    link = readLink(`#${format}.${letters.slice(0, end + 4)}`);
    if (link.ok) return [letters.slice(0, end + 4), link];
  }
  return [letters, link];
}

export interface FoundLinks {
  links: LinkState[];
  /** Why a further one could not be read. */
  fault?: string;
}

export function findLinks(text: string): FoundLinks {
  const whole = new Map<string, LinkState>();
  const faults = new Map<string, string>();
  for (const decoded of decodingsOf(text)) {
    for (const { 0: start, 1: format, index } of decoded.matchAll(START)) {
      BROKEN_RUN.lastIndex = index + start.length;
      const [run] = BROKEN_RUN.exec(decoded)!;
      const [letters, link] = linkAtStart(format, run.replace(/[^\w-]/g, ""));
      const [unbroken] = /^[\w-]*/.exec(run)!;
      if (link.ok) whole.set(letters, link.value);
      else if (unbroken.length >= SHORTEST_LINK)
        faults.set(unbroken.slice(0, SHORTEST_LINK), link.problems[0].message);
    }
  }
  // A link looks damaged in the wrong decoding, and where a page shows only its start.
  const starts = [...whole.keys()];
  const fault = [...faults].find(([start]) => !starts.some((letters) => letters.startsWith(start)));
  return { links: [...whole.values()], fault: fault?.[1] };
}
