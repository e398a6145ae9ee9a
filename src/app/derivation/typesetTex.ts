import katex from "katex";

const MOST_CACHED = 3000;
/** A run of digits, but for a character's code or a shorthand's number. */
const NUMERAL = /(?<!(?:\\char|short=)\d*)\d+/g;
/** Stand-ins for numerals: 7 digits, counted up from here. */
const FIRST_STAND_IN = 9_870_000;

const cache = new Map<string, string>();

function set(tex: string): string {
  // KaTeX makes no links, images, classes or styles of the input's choosing. No rule file can write `\htmlData`.
  const html = katex.renderToString(tex, {
    output: "html",
    throwOnError: false,
    strict: "ignore",
    trust: ({ command }) => command === "\\htmlData",
    maxSize: 10,
  });
  // Where a formula may wrap, it may do so at the spaces in program text.
  return html
    .replace(/(style="[^"]*?color:)hue([A-FX])/g, "$1var(--hue-$2)")
    .replaceAll("\u00A0", "\u00A0\u200B");
}

function cached(tex: string): string {
  if (!cache.has(tex)) {
    if (cache.size >= MOST_CACHED) cache.delete(cache.keys().next().value!);
    cache.set(tex, set(tex));
  }
  return cache.get(tex)!;
}

/**
 * Our TeX as KaTeX's HTML. A loop's judgments differ only in their numbers, and all digits have one
 * size. So each shape is typeset once, with stand-ins, and the numbers are put into the HTML.
 */
export function typesetTex(tex: string): string {
  const numerals: string[] = [];
  const shape = tex.replace(NUMERAL, (numeral) => String(FIRST_STAND_IN + numerals.push(numeral) - 1));
  let found = 0;
  const html = cached(shape).replace(/987\d{4}(?=[^<>]*<)/g, (standIn) => {
    found++;
    return numerals[Number(standIn) - FIRST_STAND_IN];
  });
  return found === numerals.length ? html : cached(tex);
}

/** Splitting HTML at this leaves its tags at even places, and its texts at odd ones. */
const TEXT = /(?<=>)([^<]+)/;
const shown = new WeakMap<Element, string>();

/** Where only numbers change, the elements stay, since making and styling them is most of a step's cost. */
export function showTex(element: Element, tex: string): void {
  const [old, html] = [shown.get(element), typesetTex(tex)];
  shown.set(element, html);
  const [before, after] = old ? [old.split(TEXT), html.split(TEXT)] : [];
  const fits = (piece: string, at: number): boolean =>
    piece === before![at] || (at % 2 === 1 && !piece.includes("&"));
  if (!before || before.length !== after!.length || !after!.every(fits))
    return void (element.innerHTML = html);
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let at = 1; texts.nextNode(); at += 2)
    if (after![at] !== before[at]) texts.currentNode.nodeValue = after![at];
}
