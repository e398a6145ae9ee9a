import katex from "katex";

const MOST_CACHED = 3000;
/** A run of digits, but for a character's code or a shorthand's number. */
const NUMERAL = /(?<!(?:\\char|short=)\d*)\d+/g;
/** Stand-ins for numerals: 7 digits, counted up from here. */
const FIRST_STAND_IN = 9_870_000;
const STAND_IN = /987\d{4}/g;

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

function shapeOf(tex: string): { shape: string; numerals: string[] } {
  const numerals: string[] = [];
  const shape = tex.replace(NUMERAL, (numeral) => String(FIRST_STAND_IN + numerals.push(numeral) - 1));
  return { shape, numerals };
}

/**
 * Our TeX as KaTeX's HTML. A loop's judgments differ only in their numbers, and all digits have one
 * size. So each shape is typeset once, with stand-ins, and the numbers are put into the HTML.
 */
export function typesetTex(tex: string): string {
  const { shape, numerals } = shapeOf(tex);
  let found = 0;
  const html = cached(shape).replace(/987\d{4}(?=[^<>]*<)/g, (standIn) => {
    found++;
    return numerals[Number(standIn) - FIRST_STAND_IN];
  });
  return found === numerals.length ? html : cached(tex);
}

/** A text in the page that has numerals, and the same text with their stand-ins. */
type Slot = [node: Node, template: string];

const shown = new WeakMap<Element, { shape: string; slots?: Slot[] }>();

/** Nothing, unless each numeral is plain text. */
function slotsIn(element: Element, shape: string, count: number): Slot[] | undefined {
  const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const slots = (cached(shape).match(/(?<=>)[^<]+/g) ?? [])
    .map((template): Slot => [texts.nextNode()!, template])
    .filter(([, template]) => template.search(STAND_IN) >= 0);
  const found = slots.flatMap(([, template]) => (template.includes("&") ? [] : template.match(STAND_IN)!));
  return found.length === count ? slots : undefined;
}

/** Where only numbers change, the elements stay, since making and styling them is most of a step's cost. */
export function showTex(element: Element, tex: string): void {
  const [{ shape, numerals }, old] = [shapeOf(tex), shown.get(element)];
  const slots = old?.shape === shape ? (old.slots ?? slotsIn(element, shape, numerals.length)) : undefined;
  shown.set(element, { shape, slots });
  if (!slots) return void (element.innerHTML = typesetTex(tex));
  for (const [node, template] of slots) {
    const text = template.replace(STAND_IN, (standIn) => numerals[Number(standIn) - FIRST_STAND_IN]);
    if (node.nodeValue !== text) node.nodeValue = text;
  }
}
