import type { Remote } from "comlink";
import { create } from "zustand";
import type { SourcedProblem } from "../../core/problem";
import { type Request, type RuleSource, sameRules } from "../../core/request";
import type { SavedCase } from "../../core/saved/savedCase";
import type { Stride } from "../../core/walk/moves";
import type { Lesson, Part } from "../../lesson/lesson";
import { isOverview } from "../../share/lessonWork";
import type { LinkState } from "../../share/link";
import type { Frame } from "../../view/scenes/frame";
import type { EntryInfo, LanguageInfo } from "../../view/scenes/rules";
import type { RuleForm } from "../../view/tree/sources";
import type { Overview } from "../../view/viewer";
import type { ExportingViewer } from "../worker/exportingViewer";

/** The last good derivation. It stays in view while the text has mistakes. */
export interface Display {
  /** Different for each derivation. */
  id: number;
  /** The state's `opened` when it was derived. */
  opened: number;
  /** It was derived for an exercise, so it is an answer. */
  isAnswer: boolean;
  request: Request;
  info: LanguageInfo;
  viewer: Remote<ExportingViewer>;
  overview: Overview;
  frame: Frame;
  /** The judgments that were folded when the frame was made. */
  folded: string[];
}

export interface Notice {
  text: string;
  tone: "done" | "problem";
  /** A text to copy by hand, when the clipboard cannot be used. */
  copy?: string;
}

export interface Lecture {
  presenting: boolean;
  stride: Stride;
  /** "Ask the class" is on, and the time whose question has been answered. */
  asking: boolean;
  revealed?: number;
  textSize: number;
  /** The presenter was left at a question that the class has not had answered. */
  unanswered?: boolean;
  /** The screen is dark. */
  blank?: boolean;
  /** The parts of the lesson that have been stepped to their end. */
  finished: number[];
}

/** Where the user came from, to a place that has no way there of its own. */
interface WayBack {
  label: string;
  to: LinkState;
  /** It leads to an exercise, and the user has asked for the answer. */
  revealed?: boolean;
}

export interface State {
  /** What the user has asked for: all that a link holds. */
  shared: LinkState;
  /** Counts the times that `shared` was replaced rather than edited. */
  opened: number;
  /** The last language that loaded, and its rules. */
  info?: LanguageInfo;
  described?: RuleSource;
  problems: SourcedProblem[];
  /** The text is a written derivation, which this language fits better. */
  fittingLanguage?: string;
  display?: Display;
  /** `spent` is the fuel used so far. `stopped` means that `shared` has not been derived, and will not be unless asked. */
  work: { status: "idle" } | { status: "deriving"; spent: number } | { status: "stopped"; why: string };
  playing: boolean;
  /** In steps a second. */
  speed: number;
  panelHidden: boolean;
  notice?: Notice;
  editingRules: boolean;
  /** The side panel lists the claims, and so they are tested. */
  claimsListed: boolean;
  lecture: Lecture;
  /** The exercise in view was made here, so its settings can be changed. */
  authoring: boolean;
  wayBack?: WayBack;
  /** The last lesson that was read. It lags behind `shared`, and outlasts it. */
  lesson?: Lesson;
  lessonMode: "reading" | "editing" | "marking";
  dialog?: "help" | "qr" | "embed" | "export";
}

export const useStore = create<State>(() => ({
  shared: { program: "", inputs: {} },
  opened: 0,
  problems: [],
  work: { status: "idle" },
  playing: false,
  speed: 2,
  panelHidden: false,
  editingRules: false,
  claimsListed: false,
  lecture: { presenting: false, stride: "premise", asking: false, textSize: 1, finished: [] },
  authoring: false,
  lessonMode: "reading",
}));

export const { getState, setState, subscribe } = useStore;

export function currentEntry({ info, shared }: Pick<State, "info" | "shared">): EntryInfo | undefined {
  return info?.entries.find(({ name }) => name === shared.judgment) ?? info?.entries[0];
}

/** The derivation of what was last opened, once there is one. */
export function currentDisplay({ display, opened }: State): Display | undefined {
  return display?.opened === opened ? display : undefined;
}

/** The lesson in view, once it has been read. */
export function currentLesson({ lesson, shared }: State): Lesson | undefined {
  return lesson?.text === shared.lesson?.text ? lesson : undefined;
}

export function currentPart(state: State): Part | undefined {
  return currentLesson(state)?.parts[state.shared.lesson?.part ?? -1];
}

/** The counterexample that is in view, in place of the program's derivation. */
export function openCase({ shared }: Pick<State, "shared">): SavedCase | undefined {
  return shared.exercise || isOverview(shared) ? undefined : shared.counterexample;
}

/** The rules in force, once they have loaded. `info` is then theirs. */
export function loadedRules({ described, shared }: State): RuleSource | undefined {
  return described && sameRules(described, shared) ? described : undefined;
}

/** The rules in force have been tried, and do not load. */
export function hasRulesMistake(state: State): boolean {
  return (
    !loadedRules(state) && state.problems.some(({ source }) => source === "rules" || source === "request")
  );
}

/** Why what was asked for has no derivation to show, if it will have none. */
export function troubleOf({ problems, work }: State): string | undefined {
  return problems[0]?.message ?? (work.status === "stopped" ? work.why : undefined);
}

/** A lesson's problems are presented too, but a lone exercise is not. */
export function isPresenting({ lecture, shared: { lesson, exercise } }: State): boolean {
  return lecture.presenting && (lesson ? lesson.part !== undefined : !exercise);
}

/** The derivation in view would answer the class's question, or solve the exercise that the user has left. */
export function isCovered({ lecture, wayBack, display, shared }: State): boolean {
  if (lecture.unanswered) return true;
  if (!wayBack?.to.exercise || wayBack.revealed) return false;
  // The last derivation stays in view until the next is ready.
  const { language, rules, judgment, program, inputs } = wayBack.to;
  const asked = JSON.stringify([language, rules, judgment, program, inputs]);
  return [shared, display?.request].some(
    (one) =>
      one && JSON.stringify([one.language, one.rules, one.judgment, one.program, one.inputs]) === asked,
  );
}

/** The exercise in view is a student's, opened from the marks. */
export function isReviewing({ wayBack, shared }: State): boolean {
  return wayBack?.to.lesson !== undefined && shared.exercise !== undefined;
}

/** The derivation, unless it is covered, or is left over from an exercise. */
export function shownDisplay(state: State): Display | undefined {
  return isCovered(state) || state.display?.isAnswer ? undefined : state.display;
}

/** A goal has just been set, and there are rules to choose among. */
export function isQuestion({ concluded, others }: Frame): boolean {
  return !concluded && others.length > 0;
}

export function notify(text: string, tone: Notice["tone"] = "problem", copy?: string): void {
  setState({ notice: { text, tone, copy } });
}

export function togglePanel(): void {
  setState(({ panelHidden }) => ({ panelHidden: !panelHidden }));
}

export function share(change: Partial<LinkState>): void {
  setState(({ shared }) => ({ shared: { ...shared, ...change } }));
}

/** The rule at the cursor, as its file states it. */
export function formInUse({ info, frame }: Display): RuleForm | undefined {
  return info.judgments.flatMap(({ rules }) => rules).find(({ name }) => name === frame.rule?.name)?.form;
}
