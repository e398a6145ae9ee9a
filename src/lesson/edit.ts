import type { Span } from "../core/problem";
import { infoStringOf } from "./infoString";
import type { Lesson, Part } from "./lesson";
import { readLesson } from "./read";

// Each edit gives a new text, and leaves the rest of it as its author wrote it.

export type NewPart = Pick<Part, "request" | "folded" | "exercise">;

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

export function withPartAdded({ text, parts, ruleFiles }: Lesson, part: NewPart): string {
  const { rules, program } = part.request;
  const number = parts.filter(({ exercise }) => !exercise === !part.exercise).length + 1;
  const needsRules = rules !== undefined && rules.trim() !== ruleFiles.at(-1)?.text.trim();
  return joined(
    text,
    `## ${part.exercise ? "Problem" : "Example"} ${number}`,
    needsRules ? fenced("rules", rules) : "",
    fenced(infoStringOf(part), program),
  );
}

/** Writes a rule file again wherever a part has lost its own. `parts` are those of `text`, as they were. */
function withOwnRules(text: string, parts: Part[]): string {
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

const cut = (text: string, { start, end }: Span): string => text.slice(start, end);

/** With a part and the next in each other's place. Both must have a section. */
export function withPartsSwapped({ text, parts }: Lesson, index: number): string {
  const [first, second] = [parts[index].section!, parts[index + 1].section!];
  const swapped = joined(
    text.slice(0, first.start),
    cut(text, second),
    text.slice(first.end, second.start),
    cut(text, first),
    text.slice(second.end),
  );
  return withOwnRules(swapped, parts.toSpliced(index, 2, parts[index + 1], parts[index]));
}

/** The prose after its block stays, since that may be about more than this part. */
export function withoutPart({ text, parts }: Lesson, index: number): string {
  const { start, blockEnd: end } = parts[index].section!;
  return withOwnRules(joined(text.slice(0, start), text.slice(end)), parts.toSpliced(index, 1));
}
