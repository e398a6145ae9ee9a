import type { Diagnostic } from "../../../kernel/limits";
import { customReaderOf } from "../../../languages/library";
import type { Goal } from "../../../syntax/goal";
import type { Language } from "../../../syntax/language";
import { literalsIn } from "../../../syntax/notation";
import { looksWritten, namesAfterBy, withoutComments } from "../../../syntax/written/endings";
import { readWrittenGoal } from "../../../syntax/written/writtenGoal";
import { remembered } from "../../../text/collections";
import {
  catchMistake,
  locate,
  type Located,
  locatedMessage,
  type NamedText,
  type SourcedDiagnostic,
} from "../../../text/diagnostics";
import { LIMITS } from "../../../text/limits";
import { tidyProgram } from "../../../text/tidy";
import { bestOf } from "../classMarks";
import type { Mark } from "../marks";
import { answers, type Course, markWritten } from "../markWritten";
import { type Excerpt, excerptsIn, lineStart, passagesIn } from "./excerpts";

/** A derivation as one course reads it. */
interface CourseReading {
  /** With blanks for all that stands before it in the file, so that its lines and columns are the file's. */
  text: string;
  /** Of a derivation that cannot be read, only its first step, if that much can. */
  goal?: Goal;
  /** Why it cannot be read. The message names the file and the place. */
  fault?: Diagnostic & { unread: SourcedDiagnostic & Located };
}

export interface WrittenAnswer {
  /** Of the file, or of a mail's attachment. */
  name: string;
  quoting: number;
  /** By course. */
  readings: CourseReading[];
}

/** How far above its `by` a judgment may start, with Dawn's definitions. */
const MOST_LINES_ABOVE = 40;
/** What may stand before a judgment on its line: a bullet or a number, and then words that start as a sentence does. */
const LABEL =
  /^\s*(?:[-*•#]+\s+)?(?:\(?\w{1,3}[.)]\s+)?[*_]*(?:(?:\p{Lu}\p{Ll}|I\b|Q\d|\p{Lo}|\p{L}{4,}(?: \d+)?: )(?:[\p{L}\p{N} ,.'!#*_、。：]|\(\w+\)|[:-] )*)?[`"]*/u;
const WORDS = /^[\p{L}\p{N}\s,.:!'#*_-]*$/u;

const ruleNamesOf = remembered(({ rules }: Language) => new Set(rules.map(({ name }) => name)));

const keywordsOf = remembered(({ sorts, judgments }: Language) => {
  const notations = [...sorts.flatMap(({ constructors }) => constructors), ...judgments];
  return new Set(notations.flatMap(({ parts }) => literalsIn(parts)));
});

const ruleTest = (courses: Course[]) => (name: string) =>
  courses.some(({ language }) => ruleNamesOf(language).has(name));

/** Whether a text is an attempt at a derivation, even if no step of it has its `by` or its braces right. */
export function mayBeWritten(text: string, courses: Course[]): boolean {
  const names = [...text.matchAll(/\bby\s+([^\s{;(]{1,62})|(?<!\S)([^\s{]{1,62})\s*\{/gi)];
  return looksWritten(text) || names.some(([, after, before]) => ruleTest(courses)(after ?? before));
}

/** In the lambda calculus, the line `Ada Lovelace` above a term reads as a part of it. */
function isProse(text: string, language: Language): boolean {
  const words = text.match(/\p{L}{2,}/gu) ?? [];
  return WORDS.test(text) && words.length > 0 && !words.some((word) => keywordsOf(language).has(word));
}

/** Where an excerpt's first judgment may start, in order: at a line, or after a label on it. */
function startsOf(text: string, { start, ending }: Excerpt, language: Language): number[] {
  const lines = [...text.slice(start, ending).matchAll(/[^\s;].*/g)].slice(-MOST_LINES_ABOVE);
  return lines.flatMap(({ 0: line, index }, place) => {
    if (place < lines.length - 1 && isProse(line, language)) return [];
    const [label] = LABEL.exec(line)!;
    const cuts =
      place < lines.length - 3 ? [] : [...label.matchAll(/[\s`"。：]+|$/g)].slice(-MOST_LINES_ABOVE);
    const offsets = new Set([0, ...cuts.map((cut) => cut.index + cut[0].length)]);
    return [...offsets].flatMap((offset) => (offset < line.length ? start + index + offset : []));
  });
}

/** A line that ends in the middle of a formula belongs to the next, even if it has a mistake. */
function breaksFormula(text: string, at: number, { start }: Excerpt): boolean {
  const line = lineStart(text, at);
  const above = line > start ? text.slice(Math.max(start, lineStart(text, line - 1), line - 200), line) : "";
  return /\w ?:?=.*(?:[,;+⊢]|\|-|\w ?=)\s*$/.test(above) && !/\p{L}{3,} \p{L}{3,} \p{L}{3,}/u.test(above);
}

/** Reads the derivations of one file by one course. */
class CourseReader {
  constructor(
    private readonly name: string,
    private readonly course: Course,
  ) {}

  private goalIn(program: string): ReturnType<typeof readWrittenGoal> {
    const { language, request } = this.course;
    return readWrittenGoal(language, { program, inputs: request.inputs }, customReaderOf(language));
  }

  whole(text: string): CourseReading {
    const { name } = this;
    const goal = this.goalIn(text);
    if (goal.ok) return { text, goal: goal.value };
    const [problem] = goal.diagnostics;
    const message =
      problem.source === "program" ? locatedMessage(problem, { name, text }) : `${name}: ${problem.message}`;
    return { text, fault: { ...problem, message, unread: { ...problem, ...locate(text, problem.start) } } };
  }

  /** `plain` is the text with no comments. The longest first judgment that reads is taken, and else the one that reads furthest. */
  excerpt(text: string, plain: string, excerpt: Excerpt): CourseReading {
    const { ending, end } = excerpt;
    const [, rule = "_"] = /^by\s+([^\s{;(]+)/i.exec(plain.slice(ending, ending + 80)) ?? [];
    const starts = startsOf(plain, excerpt, this.course.language).filter(
      (start) => !breaksFormula(plain, start, excerpt),
    );
    let best: { start: number; reached: number; goal?: Goal } | undefined;
    for (const start of starts) {
      if (best?.goal && !isProse(plain.slice(best.start, start), this.course.language)) continue;
      const first = this.goalIn(`${text.slice(start, ending)} by ${rule} {}`);
      const reached = first.ok ? Infinity : start + first.diagnostics[0].start;
      // A line that is refused at once is no likelier than the whole of its line.
      const isBetter =
        !best || first.ok || (reached > best.reached && (reached > start || start > lineStart(plain, start)));
      if (isBetter || (!best!.goal && lineStart(plain, start) > lineStart(plain, best!.reached)))
        best = { start, reached, goal: first.ok ? first.value : undefined };
    }
    const start = best?.start ?? ending;
    const line = lineStart(text, start);
    const blanks =
      text.slice(0, line).replace(/[^\n]+/g, "") + " ".repeat([...text.slice(line, start)].length);
    const reading = this.whole(blanks + text.slice(start, end));
    return { ...reading, goal: reading.goal ?? best?.goal };
  }
}

/** A sentence may speak of a step, as in "I used by E_ANum {} twice", and other text may have braces. */
function isAttempt(
  plain: string,
  { start, ending, end }: Excerpt,
  isRule: (name: string) => boolean,
): boolean {
  const [before, steps] = [
    plain.slice(Math.max(start, lineStart(plain, ending)), ending),
    plain.slice(ending, end),
  ];
  const isSentence = !steps.includes("\n") && /^\s*(\p{Lu}\p{Ll}|I\b)[\p{L}\s,.:'`"]*$/u.test(before);
  return !isSentence && (namesAfterBy(steps).some(isRule) || /[=⊢⇓]|\|-/.test(before));
}

function answersInFile(
  { name, text }: NamedText,
  courses: Course[],
): (WrittenAnswer & { isSure: boolean })[] {
  const readers = courses.map((course) => new CourseReader(name, course));
  const whole = { name, quoting: 0, readings: readers.map((reader) => reader.whole(text)) };
  const [firstLine] = /\S.*|$/.exec(text)!;
  if (whole.readings.some(({ goal }, index) => goal && !isProse(firstLine, courses[index].language)))
    return [{ ...whole, isSure: true }];
  const { unquoted, passages } = passagesIn(tidyProgram(text));
  const [isRule, names] = [ruleTest(courses), namesAfterBy(unquoted)];
  const { language } = courses.find((course) => names.some(ruleTest([course]))) ?? courses[0];
  // A letter may have a `(*` that it never closes.
  const bare = catchMistake(() => withoutComments(language, unquoted));
  const plain = bare.ok ? bare.value : unquoted;
  const excerpts = passages.flatMap((passage) => excerptsIn(plain, passage, isRule));
  if (excerpts.length === 0 || excerpts.length > LIMITS.writtenAnswers) return [{ ...whole, isSure: false }];
  return excerpts.map((excerpt) => {
    const readings = readers.map((reader) => reader.excerpt(unquoted, plain, excerpt));
    const isSure = readings.some(({ goal }) => goal) || isAttempt(plain, excerpt, isRule);
    return { name, quoting: excerpt.quoting, readings, isSure };
  });
}

/** Of an answer that no course reads, why the one that got furthest stopped. */
export function faultOf({ readings }: WrittenAnswer): string | undefined {
  if (readings.some(({ fault }) => !fault)) return undefined;
  return readings.map(({ fault }) => fault!).sort((a, b) => b.start - a.start)[0].message;
}

/**
 * The derivations in a student's texts. One that is quoted may be the lecturer's or a classmate's, so it counts only
 * if they wrote none themselves. Unless they have `otherWork`, a text with nothing like a derivation is one that cannot be read.
 */
export function findWritten(
  files: NamedText[],
  courses: Course[],
  otherWork: boolean,
): { answers: WrittenAnswer[]; remark?: string } {
  const all = files.flatMap((file) => answersInFile(file, courses));
  const sure = all.filter(({ isSure }) => isSure);
  if (sure.length === 0) return { answers: otherWork ? [] : all.slice(0, 1) };
  const least = otherWork ? 0 : Math.min(...sure.map(({ quoting }) => quoting));
  const answers = sure.filter(({ quoting }) => quoting === least);
  if (sure.some((answer) => answer.quoting > least && !faultOf(answer)))
    return { answers, remark: "a derivation in a quoted mail was left out" };
  return { answers, remark: least > 0 ? "the work stands in a quoted mail" : undefined };
}

/** With a goal that was set, the best of the derivations that conclude it, if any does. Otherwise all must be right. */
export function markAnswers(
  all: WrittenAnswer[],
  { request }: Course,
  asked?: Goal,
): Mark & { unread?: SourcedDiagnostic & Located } {
  const readings = all.map(({ readings: [reading] }) => reading);
  const fitting = readings.filter(({ goal }) => asked && goal && answers(goal, asked));
  const counting = fitting.length > 0 ? fitting : readings;
  const read = counting.flatMap(({ goal, text, fault }) => (fault ? [] : { goal: goal!, text }));
  const faults = counting.flatMap(({ fault }) => fault ?? []);
  if (fitting.length > 0 ? read.length === 0 : faults.length > 0)
    return { result: "unreadable", message: faults[0].message, unread: faults[0].unread };
  return asked ? bestOf(read.map((one) => markWritten([one], request, asked)))! : markWritten(read, request);
}
