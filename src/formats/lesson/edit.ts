import { infoStringOf } from "./infoString";
import {
  blocksIn,
  CLOSING_MARK,
  isHeading,
  type Lesson,
  type LessonPart,
  piecesOf,
  plainText,
} from "./lesson";
import { readLesson } from "./read";

// Each edit gives a new text, and leaves the rest of it as its author wrote it.

export type NewPart = Pick<LessonPart, "request" | "folded" | "exercise">;

function fenced(info: string, text: string): string {
  // Backticks cannot fence an info string that has one.
  const mark = info.includes("`") ? "~" : "`";
  const runs = text.match(new RegExp(`${mark}+`, "g")) ?? [];
  const fence = mark.repeat(runs.reduce((most, { length }) => Math.max(most, length + 1), 3));
  return `${fence}${info}\n${text.replace(/\n+$/, "")}\n${fence}\n`;
}

const joined = (...pieces: string[]): string =>
  `${pieces
    .map((piece) => piece.replace(/^\n+|\n+$/g, ""))
    .filter((piece) => piece !== "")
    .join("\n\n")}\n`;

const isSameText = (one: string, other: string): boolean => one.trim() === other.trim();

/** Changes the text before the closing words. They are marked only where they would be read to start elsewhere. */
function beforeClosing({ text, closing }: Lesson, change: (body: string) => string): string {
  const body = change(text.slice(0, closing));
  const words = text.slice(text.startsWith(CLOSING_MARK, closing) ? closing + CLOSING_MARK.length : closing);
  const plain = joined(body, words);
  return isSameText(plain.slice(readLesson(plain).closing), words)
    ? plain
    : joined(body, CLOSING_MARK, words);
}

const headingsOf = ({ prose }: Lesson): string[] =>
  piecesOf(prose)
    .filter(isHeading)
    .map((heading) => plainText([heading]).trim().toLowerCase());

/** Numbered past every heading of its kind, and past the `earlier` parts of its kind. */
function freshTitle(lesson: Lesson, { exercise }: NewPart, earlier: LessonPart[]): string {
  const word = exercise ? "Problem" : "Example";
  const numbered = new RegExp(String.raw`^${word}\s+(\d+)`, "i");
  const last = headingsOf(lesson)
    .map((heading) => BigInt(numbered.exec(heading)?.[1] ?? 0))
    .reduce((a, b) => (a > b ? a : b), BigInt(earlier.filter((one) => !one.exercise === !exercise).length));
  return `${word} ${last + 1n}`;
}

/** It goes before the closing words, unless the text ends in a heading or a rule file that awaits it. */
export function withPartAdded(lesson: Lesson, part: NewPart): string {
  const { text, prose, parts, ruleFiles, closing } = lesson;
  const { rules, program } = part.request;
  const hasRulesBefore = (end: number): boolean =>
    rules !== undefined && isSameText(rules, ruleFiles.findLast(({ start }) => start < end)?.text ?? "");
  const added = (body: string): string =>
    joined(
      body,
      `## ${freshTitle(lesson, part, parts)}`,
      rules === undefined || hasRulesBefore(body.length) ? "" : fenced("rules", rules),
      fenced(infoStringOf(part), program),
    );
  const last = prose.at(-1) ?? "";
  const isAwaited =
    isHeading(last) ||
    (blocksIn(last, "rules").length > 0 && hasRulesBefore(Infinity) && !hasRulesBefore(closing));
  return isAwaited && !text.startsWith(CLOSING_MARK, closing) ? added(text) : beforeClosing(lesson, added);
}

/** Writes a rule file again wherever a part has lost its own. `parts` are those of `text`, as they were. */
function withOwnRules(text: string, parts: LessonPart[]): string {
  let mended = text;
  for (const [index, { request }] of parts.entries()) {
    if (request.rules === undefined) continue;
    // Without any rule file before it, a block would not be read as a part.
    const lead = fenced("rules", "");
    const { ruleFile, fence, section } = readLesson(lead + mended).parts[index];
    if (ruleFile!.text === request.rules) continue;
    const isNested = !/^[`~]/.test((lead + mended)[fence.start]);
    const at = Math.max(0, (isNested && section ? section.start : fence.start) - lead.length);
    mended = joined(mended.slice(0, at), fenced("rules", request.rules), mended.slice(at));
  }
  return mended;
}

/** With a heading over a part that has none of its own, so that it does not fall under another part's. */
function withHeading(lesson: Lesson, index: number): Lesson {
  const { text, parts } = lesson;
  const part: LessonPart | undefined = parts[index];
  if (!part?.section || part.hasHeading) return lesson;
  const { title, level, section } = part;
  const isFit = level !== undefined && !headingsOf(lesson).includes(title.toLowerCase());
  // A title is plain text, so one with Markdown's signs would not read back.
  const words =
    isFit && !/[\\`*_$[&<#^]/.test(title) ? title : freshTitle(lesson, part, parts.slice(0, index));
  const heading = `${"#".repeat(level ?? 2)} ${words}`;
  return readLesson(joined(text.slice(0, section.start), heading, text.slice(section.start)));
}

/** With a part and the next in each other's place. Both must have a section. A heading that they share stays. */
export function withPartsSwapped(original: Lesson, index: number): string {
  const { hasHeading, level } = original.parts[index + 1];
  const sharesHeading = !hasHeading && level !== undefined;
  const lesson = sharesHeading ? original : [index, index + 1, index + 2].reduce(withHeading, original);
  const { parts } = lesson;
  const [first, second] = [parts[index], parts[index + 1]].map(({ section }) => {
    const { start, bodyStart, blockEnd, end } = section!;
    return sharesHeading ? { start: bodyStart, end: blockEnd } : { start, end };
  });
  return beforeClosing(lesson, (body) =>
    withOwnRules(
      joined(
        body.slice(0, first.start),
        body.slice(second.start, second.end),
        body.slice(first.end, second.start),
        body.slice(first.start, first.end),
        body.slice(second.end),
      ),
      parts.toSpliced(index, 2, parts[index + 1], parts[index]),
    ),
  );
}

/** What may be about more than this part stays: the prose after its block, a shared heading, and the rest of its list. */
export function withoutPart(lesson: Lesson, index: number): string {
  const { parts } = lesson;
  const { section, fence, hasNeighbours } = parts[index];
  const { start, bodyStart, blockEnd } = section!;
  const sharesHeading = parts[index + 1]?.hasHeading === false;
  return beforeClosing(lesson, (body) =>
    withOwnRules(
      hasNeighbours
        ? body.slice(0, fence.start) + body.slice(fence.end)
        : joined(body.slice(0, sharesHeading ? bodyStart : start), body.slice(blockEnd)),
      parts.toSpliced(index, 1),
    ),
  );
}
