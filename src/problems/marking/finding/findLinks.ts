import { checkLetters, type LinkState, readLink } from "../../../formats/link";
import type { Result } from "../../../text/diagnostics";
import { HASH_START, hashWith } from "../../../text/hash";

// A link may have been through a mail filter, a web page and a mail program, and be broken over
// lines. Its check letters tell where it ends.

/** Proofpoint writes `*` for `#`. */
const START = /[#*](\d{1,6})\.(?=[\w-]{8})/g;
/** What a link's letters may be broken by: line ends, and the marks of a quoted mail. */
const BROKEN_RUN = /[\w\s>|\u00AD\u200B-\u200D\uFEFF-]*/y;
const SHORTEST_LINK = 24;
const MOST_WRAPPINGS = 3;

const fromHex = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

const fromQuotedPrintable = (text: string): string =>
  text.replace(/=\r?\n/g, "").replace(/=([\dA-F]{2})/g, fromHex);

function fromEntities(text: string): string {
  return text
    .replace(/&#x([\da-f]{1,4});/gi, fromHex)
    .replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replaceAll("&num;", "#")
    .replace(/&(nbsp|shy|gt);/g, " ");
}

/** An address inside another: as Safe Links writes it, and as Proofpoint's second form does. */
function unwrapped(text: string): string {
  return text
    .replace(/%([\da-f]{2})/gi, fromHex)
    .replace(/\/v2\/url\?u=[\w.-]+/g, (url) => url.replace("/v2/", "").replace(/-([\dA-F]{2})/g, fromHex));
}

/** None of the decodings harms a link that did not need it. Only tags may either hold a link or break one. */
function decodingsOf(text: string): Set<string> {
  const plain = fromQuotedPrintable(text);
  const decodings = [plain, plain.replace(/<[^<>]*>/g, "")].map((one) => {
    let decoded = fromEntities(one).replace(/\\([_#.-])/g, "$1");
    for (let depth = 0; depth < MOST_WRAPPINGS; depth++) decoded = unwrapped(decoded);
    return decoded;
  });
  return new Set(decodings);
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

/** The `fault` says why a further one could not be read. */
export function findLinks(text: string): { links: LinkState[]; fault?: string } {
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
        faults.set(unbroken.slice(0, SHORTEST_LINK), link.diagnostics[0].message);
    }
  }
  // A link looks damaged where a tag breaks it, and where a page shows only its start.
  const starts = [...whole.keys()];
  const fault = [...faults].find(([start]) => !starts.some((letters) => letters.startsWith(start)));
  return { links: [...whole.values()], fault: fault?.[1] };
}
