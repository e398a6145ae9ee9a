import type { Diagnostic, Span } from "../../kernel/limits";
import type { Request } from "../../syntax/request";
import { type Exercise, type Task, taskKey } from "../exercise";

/** Prose as plain data. A `tag` is one of HTML's, from the fixed set that Markdown has. */
export type Markup =
  | string
  | { kind: "element"; tag: string; children: Markup[]; href?: string; start?: number }
  | { kind: "code"; text: string; isBlock: boolean }
  | ({ kind: "maths"; tex: string; isBlock: boolean } & Span)
  /** These index the lesson's lists. */
  | { kind: "part" | "rules"; index: number };

/** A fenced block's place in the file: all of it, and its first line. Its text starts in the next. */
export interface Fence extends Span {
  line: number;
  text: string;
}

interface Section extends Span {
  /** Where its heading ends, or `start` if it has none of its own. */
  bodyStart: number;
  blockEnd: number;
}

/** A derivation or a problem. */
export interface LessonPart {
  /** No two parts have the same one. */
  title: string;
  notes: Markup[];
  request: Request;
  folded: string[];
  /** Present in a problem. */
  exercise?: Exercise;
  fence: Fence;
  /** Where its options stand, by the source that a problem names: `request`, `input:NAME` or `fold:NAME`. */
  places: Map<string, Span>;
  ruleFile?: Fence;
  /** The level of the heading above it, unless that is the lesson's title. */
  level?: number;
  /** Whether a heading, other than the lesson's title, stands between it and the part before it. */
  hasHeading: boolean;
  /** Its block is in a list or a quotation, with words that are not its notes. */
  hasNeighbours: boolean;
  /** Its heading, prose and block, which move together. Absent if it shares a list or a quotation with another. */
  section?: Section;
}

export interface Lesson {
  text: string;
  title: string;
  prose: Markup[];
  parts: LessonPart[];
  ruleFiles: Fence[];
  /** Where the closing words start. They belong to no part. */
  closing: number;
  /** Those that show without loading a language. */
  problems: Diagnostic[];
  /** Where the prose reads, but not as its writer meant. */
  warnings: Diagnostic[];
}

/** More mistakes than this are not listed. */
export const MOST_PROBLEMS = 100;

/** The name under which a block uses the `rules` block before it. */
export const OWN = "own";

/** A line that Markdown does not show. Without it, all that follows the last block is closing words. */
export const CLOSING_MARK = "[//]: # (closing words)";

export function taskOf({ request, exercise }: LessonPart): Task | undefined {
  return exercise && { ...request, exercise };
}

/** The problems, each with its index among the parts, and the key that work on it is stored under. */
export function problemsOf({ parts }: Lesson): { part: number; title: string; task: Task; key: string }[] {
  return parts.flatMap((one, part) => {
    const task = taskOf(one);
    return task ? { part, title: one.title, task, key: taskKey(task) } : [];
  });
}

/** Every piece of some prose, outermost first. */
export function piecesOf(prose: Markup[]): Markup[] {
  return prose.flatMap((one) =>
    typeof one === "object" && one.kind === "element" ? [one, ...piecesOf(one.children)] : [one],
  );
}

export const tagOf = (markup: Markup): string =>
  typeof markup === "object" && markup.kind === "element" ? markup.tag : "";

export const isHeading = (markup: Markup): boolean => /^h\d$/.test(tagOf(markup));

/** The heading that gives the lesson its title: the first, if it is of the top level. */
export function titleHeadingOf(prose: Markup[]): Markup | undefined {
  const first = prose.find(isHeading);
  return first !== undefined && tagOf(first) === "h1" ? first : undefined;
}

/** The parts, or the rule files, that stand anywhere in a piece of prose. */
export function blocksIn(markup: Markup, kind: "part" | "rules"): number[] {
  return piecesOf([markup]).flatMap((one) =>
    typeof one === "object" && "index" in one && one.kind === kind ? one.index : [],
  );
}

export function plainText(prose: Markup[]): string {
  return piecesOf(prose)
    .map((one) => (typeof one === "string" ? one : "text" in one ? one.text : "tex" in one ? one.tex : ""))
    .join("");
}
