import { grouped } from "../../kernel/limits";
import { CATALOGUE } from "../../languages/catalogue";
import { LIMITS } from "../../text/limits";
import { listInWords, quoted } from "../../text/words";
import { readOptions } from "./infoString";
import {
  blocksIn,
  CLOSING_MARK,
  isHeading,
  type Lesson,
  type LessonPart,
  type Markup,
  OWN,
  plainText,
  tagOf,
  titleHeadingOf,
} from "./lesson";
import { lineStarts, type MarkdownBlock, readMarkdown } from "./markdown";

const NAMES = CATALOGUE.map(({ name }) => name);
/** A block with one of these was meant for us, whatever it starts with. */
const OUR_OPTIONS = /(?:^|\s)(?:exercise(?:\s|$)|fold=|judgment=)/;
const UNTITLED = "A lesson";
const UNPLACED = { title: "", notes: [], hasHeading: false, hasNeighbours: false };

/** The prose of a list or a quotation that stands between a part and the one before it. */
function proseBefore(markup: Markup, part: number): Markup[] {
  if (typeof markup === "string" || markup.kind !== "element") return [];
  const holds = markup.children.map((child) => blocksIn(child, "part"));
  const at = holds.findIndex((parts) => parts.includes(part));
  const from = holds.slice(0, at).findLastIndex((parts) => parts.length > 0) + 1;
  const own = /^[ou]l$/.test(markup.tag) ? [] : markup.children.slice(from, at);
  return [...own, ...proseBefore(markup.children[at], part)];
}

function closingOf(text: string, blocks: MarkdownBlock[]): number {
  const end = blocks.findLast(({ markup }) => blocksIn(markup, "part").length > 0)?.end;
  const mark = text.lastIndexOf(CLOSING_MARK);
  const isMarked = mark >= (end ?? 0) && !blocks.some((block) => block.start <= mark && mark < block.end);
  return isMarked ? mark : (end ?? text.length);
}

/** Gives each part its title, its notes and its section, from the blocks around it. */
function placeParts(
  blocks: MarkdownBlock[],
  parts: LessonPart[],
  titleBlock: MarkdownBlock | undefined,
  closing: number,
): void {
  const holding = blocks.map(({ markup }) => blocksIn(markup, "part"));
  const taken = new Set<string>();
  let [heading, from] = [undefined as MarkdownBlock | undefined, 0];
  blocks.forEach((block, at) => {
    if (isHeading(block.markup)) [heading, from] = [block, at];
    if (holding[at].length === 0) return;
    const before = blocks.slice(from, at);
    const after = blocks.findIndex(
      (one, index) =>
        index > at && (isHeading(one.markup) || holding[index].length > 0 || one.start >= closing),
    );
    // Prose between two blocks belongs to the second, and the lesson's opening to none.
    const last = after < 0 ? blocks.length - 1 : holding[after].length > 0 ? at : after - 1;
    const isOpening = heading ? heading === titleBlock && before[0] === heading : from === 0;
    const first = isOpening ? block : (before[0] ?? block);
    const hasHeading = first === heading;
    for (const index of holding[at]) {
      const part = parts[index];
      const sameKind = parts.slice(0, index + 1).filter(({ exercise }) => !exercise === !part.exercise);
      const title =
        plainText(heading ? [heading.markup] : []).trim() ||
        `${part.exercise ? "Problem" : "Derivation"} ${sameKind.length}`;
      part.title = title;
      for (let count = 2; taken.has(part.title); count++) part.title = `${title} (${count})`;
      taken.add(part.title);
      const prose = before.filter((one) => !isHeading(one.markup)).map(({ markup }) => markup);
      const within = proseBefore(block.markup, index);
      part.notes = [...prose, ...within];
      part.level = heading && heading !== titleBlock ? Number(tagOf(heading.markup)[1]) : undefined;
      part.hasHeading = hasHeading && index === holding[at][0];
      part.hasNeighbours = plainText([block.markup]) !== plainText(within);
      const [start, bodyStart] = [first.start, hasHeading ? first.end : first.start];
      if (holding[at].length === 1)
        part.section = { start, bodyStart, blockEnd: block.end, end: blocks[last].end };
    }
    from = at + 1;
  });
}

/** Reads a lesson's structure. Its programs and rules are only cut out; `checkLesson` reads those. */
export function readLesson(text: string): Lesson {
  const lesson: Lesson = {
    text,
    title: UNTITLED,
    prose: [],
    parts: [],
    ruleFiles: [],
    closing: text.length,
    problems: [],
    warnings: [],
  };
  const { parts, ruleFiles, problems, warnings } = lesson;
  if (text.length > LIMITS.lessonCharacters) {
    const message = `this lesson has more than ${grouped(LIMITS.lessonCharacters)} characters, the limit`;
    return { ...lesson, problems: [{ message, start: 0, end: 0 }] };
  }
  const starts = lineStarts(text);

  const readFence = (
    info: string,
    content: string,
    [line, endLine]: [number, number],
  ): Markup | undefined => {
    const [opening, word] = /^\s*(\S*)/.exec(info)!;
    const name = word.toLowerCase();
    const infoStart = starts[line] + text.slice(starts[line], starts[line + 1]).lastIndexOf(info);
    const at = { start: infoStart + opening.length - word.length, end: infoStart + opening.length };
    const refuse = (message: string): undefined => void problems.push({ message, ...at });
    if (![...NAMES, OWN, "rules"].includes(name)) {
      return OUR_OPTIONS.test(info)
        ? refuse(`there is no language ${quoted(word)}; start with ${listInWords([...NAMES, OWN])}`)
        : undefined;
    }
    const fence = { line, text: content, start: starts[line], end: starts[endLine] ?? text.length };
    const lastLine = text.slice(starts[endLine - 1], fence.end);
    if (endLine === line + 1 || !/^[\s>]*(`{3,}|~{3,})\s*$/.test(lastLine) || /^ *```\w/m.test(content))
      refuse("this block has no closing line of backticks");
    if (name === "rules") return { kind: "rules", index: ruleFiles.push(fence) - 1 };
    const ruleFile = name === OWN ? ruleFiles.at(-1) : undefined;
    if (name === OWN && !ruleFile) return refuse("`own` needs a `rules` block before it");
    if (parts.length === LIMITS.lessonParts)
      return refuse(`a lesson can have ${LIMITS.lessonParts} derivations and problems, the limit`);
    const { request, ...options } = readOptions(info.slice(opening.length), at.end, problems);
    const source = ruleFile ? { rules: ruleFile.text } : { language: name };
    if (!options.places.has("request")) options.places.set("request", at);
    const whole = { ...source, program: content, ...request };
    return {
      kind: "part",
      index: parts.push({ ...UNPLACED, request: whole, ...options, fence, ruleFile }) - 1,
    };
  };

  const blocks = readMarkdown(text, warnings, readFence);
  const prose = blocks.map(({ markup }) => markup);
  const heading = titleHeadingOf(prose);
  const closing = closingOf(text, blocks);
  const titleBlock = blocks.find(({ markup }) => markup === heading);
  placeParts(blocks, parts, titleBlock, closing);
  const title = plainText(heading ? [heading] : []).trim() || UNTITLED;
  return { ...lesson, title, prose, closing };
}
