import { blocksIn, isHeading, type Lesson, type Markup, plainText, tagOf, titleHeadingOf } from "./lesson";

export type Slide = { kind: "part"; index: number } | { kind: "prose"; title: string; prose: Markup[] };

/** In characters: what a slide holds, and the least that a line of its own counts for. */
const SLIDE = 600;
const LINE = 50;

type Element = Extract<Markup, { kind: "element" }>;

/** Prose that is not divided, with the lists, items and quotations around it, and its place in each. */
interface Passage {
  prose: Markup[];
  around: { element: Element; at: number }[];
}

function isInline(markup: Markup): boolean {
  if (typeof markup === "string") return true;
  return "isBlock" in markup
    ? !markup.isBlock || markup.kind === "maths"
    : /^(a|em|strong|s|br)$/.test(tagOf(markup));
}

const holdsBlock = (markup: Markup): boolean =>
  blocksIn(markup, "part").length + blocksIn(markup, "rules").length > 0;

function sizeOf(prose: Markup[]): number {
  const lines = plainText(prose.filter(isInline)).length;
  return prose
    .filter((one) => !isInline(one))
    .map((one) =>
      typeof one === "object" && one.kind === "element"
        ? sizeOf(one.children)
        : plainText([one]).split("\n").length * LINE,
    )
    .reduce((sum, size) => sum + size, lines && Math.max(lines, LINE));
}

function isDivisible(markup: Markup): markup is Element {
  const tag = tagOf(markup);
  return (
    /^(ul|ol|blockquote)$/.test(tag) || (tag === "li" && (holdsBlock(markup) || sizeOf([markup]) > SLIDE))
  );
}

/** Leaves out a problem's instructions, but for the rule files among them, which its slide does not show. */
function passagesOf(lesson: Lesson, prose: Markup[], around: Passage["around"], parent?: Element): Passage[] {
  const instructions = new Set<number>();
  let notes: Markup[] = [];
  for (let at = prose.length - 1; at >= 0; at--) {
    const parts = blocksIn(prose[at], "part").map((index) => lesson.parts[index]);
    if (parts.length > 0) notes = parts.flatMap((part) => (part.exercise ? part.notes : []));
    else if (notes.includes(prose[at])) instructions.add(at);
  }
  return prose.flatMap((markup, at): Passage[] => {
    const place = parent ? [...around, { element: parent, at }] : around;
    if (instructions.has(at))
      return blocksIn(markup, "rules").map((index) => ({ prose: [{ kind: "rules", index }], around }));
    if (isDivisible(markup)) return passagesOf(lesson, markup.children, place, markup);
    if (!isInline(markup)) return [{ prose: [markup], around: place }];
    // A tight list's items have no paragraphs, so a run of words stands for one.
    if (at > 0 && isInline(prose[at - 1])) return [];
    const end = prose.findIndex((one, index) => index > at && !isInline(one));
    return [{ prose: prose.slice(at, end < 0 ? undefined : end), around: place }];
  });
}

/** Puts passages back in their lists and quotations. A numbered list goes on from where it was cut. */
function proseOf(passages: Passage[]): Markup[] {
  const whole: Markup[] = [];
  const copies = new Map<Element, Element>();
  for (const { prose, around } of passages) {
    let into = whole;
    for (const { element, at } of around) {
      if (!copies.has(element)) {
        const start = element.tag === "ol" ? (element.start ?? 1) + at : element.start;
        copies.set(element, { ...element, start, children: [] });
        into.push(copies.get(element)!);
      }
      into = copies.get(element)!.children;
    }
    into.push(...prose);
  }
  return whole;
}

/** A lesson as it is presented: its title first, and then all of it, in the order of the file. */
export function slidesOf(lesson: Lesson): Slide[] {
  const slides: Slide[] = [];
  const titleHeading = titleHeadingOf(lesson.prose);
  let [title, isTitleShown] = [lesson.title, false];
  let [gathered, size] = [[] as Passage[], 0];
  const endSlide = (evenIfEmpty = false): void => {
    if (gathered.length === 0 && !evenIfEmpty && slides.length > 0) return;
    slides.push({ kind: "prose", title, prose: proseOf(gathered) });
    [gathered, size, isTitleShown] = [[], 0, true];
  };
  for (const passage of passagesOf(lesson, lesson.prose, [])) {
    const [first] = passage.prose;
    if (first === titleHeading && slides.length === 0) continue;
    if (isHeading(first) && passage.around.length === 0) {
      endSlide(!isTitleShown);
      [title, isTitleShown] = [plainText([first]).trim(), false];
    } else if (tagOf(first) === "hr") endSlide();
    else if (typeof first === "object" && "index" in first) {
      endSlide();
      slides.push(
        first.kind === "part"
          ? { kind: "part", index: first.index }
          : { kind: "prose", title, prose: [first] },
      );
      isTitleShown = true;
    } else {
      const own = sizeOf(passage.prose);
      if (gathered.length > 0 && size + own > SLIDE) endSlide();
      gathered.push(passage);
      size += own;
    }
  }
  endSlide(!isTitleShown);
  return slides;
}
