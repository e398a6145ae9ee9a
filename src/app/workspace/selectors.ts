import { type Lesson, type LessonPart, problemsOf } from "../../formats/lesson/lesson";
import { type Slide, slidesOf } from "../../formats/lesson/slides";
import { isOverview, isSomeones } from "../../formats/lessonWork";
import type { LinkState } from "../../formats/link";
import type { SavedCase } from "../../formats/savedCase";
import type { ClassMarks } from "../../problems/marking/classMarks";
import { type Request, requestOf, type RuleSource, sameRules } from "../../syntax/request";
import { remembered } from "../../text/collections";
import type { Frame } from "../../view/scenes/frame";
import type { EntryInfo } from "../../view/scenes/rules";
import type { RuleForm } from "../../view/tree/sources";
import type { ClaimsTest, Display, State } from "./state";

// What can be worked out from the state is not stored in it.

/** In fuel. A search for a guess tells of its progress long before anyone could notice it. */
const SLOW = 100_000;

/** Whether two requests set one goal, whatever their fuel, and whichever of its derivations they ask for. */
export function sameGoal(one: Request, other: Request): boolean {
  const labels = Object.keys(one.inputs);
  return (
    sameRules(one, other) &&
    one.judgment === other.judgment &&
    one.program === other.program &&
    labels.length === Object.keys(other.inputs).length &&
    labels.every((label) => one.inputs[label] === other.inputs[label])
  );
}

export function currentEntry({ info, shared }: Pick<State, "info" | "shared">): EntryInfo | undefined {
  return info?.entries.find(({ name }) => name === shared.judgment) ?? info?.entries[0];
}

/** Those of the inputs that a judgment has a field for. */
export function inputsFor({ fields }: EntryInfo, { inputs }: Request): Request["inputs"] {
  const isField = (name: string): boolean => fields.some(({ label }) => label === name);
  return Object.fromEntries(Object.entries(inputs).filter(([name]) => isField(name)));
}

/** The rules in force, once they have loaded. `info` is then theirs. */
export function loadedRules({ described, shared }: State): RuleSource | undefined {
  return described && sameRules(described, shared) ? described : undefined;
}

export const hasMistake = ({ diagnostics }: State): boolean => diagnostics.length > 0;

/** The rules in force have been tried, and do not load. */
export function hasRulesMistake(state: State): boolean {
  return (
    !loadedRules(state) && state.diagnostics.some(({ source }) => source === "rules" || source === "request")
  );
}

/** Why what was asked for has no derivation to show, if it will have none. */
export function troubleOf({ diagnostics, deriving }: State): string | undefined {
  return diagnostics[0]?.message ?? (deriving.status === "stopped" ? deriving.why : undefined);
}

/** The derivation of what was last opened, once there is one. It stays while an edit has a mistake. */
export function currentDisplay({ display, opening }: State): Display | undefined {
  return display?.opening === opening ? display : undefined;
}

/** The last derivation is not that of what is typed, and the next will not be there in a moment. */
export function isOutdated(state: State): boolean {
  const { display, shared, deriving } = state;
  const isSlow = deriving.status === "busy" && deriving.spent >= SLOW;
  return (isSlow || troubleOf(state) !== undefined) && !(display && sameGoal(display.request, shared));
}

/** The derivation would answer the class's question, or solve the exercise that the user has left. */
export function isCovered({ talk: { unanswered, left }, wayBack, display, shared }: State): boolean {
  const showsChange = !shared.veiled && display && left && !sameGoal(display.request, left.shared);
  if (unanswered && !showsChange) return true;
  if (wayBack?.kind !== "exercise" || wayBack.revealed) return false;
  // The last derivation stays in view until the next is ready.
  return [shared, display?.request].some((one) => one && sameGoal(one, wayBack.goal ?? wayBack.to));
}

/** The outcome and the future of the derivation in view are hidden. The talk's own stay so while a change to it is typed. */
export function isVeiled({ shared, display, talk: { left } }: State): boolean {
  if (!display || display.frame.time === display.overview.last) return false;
  const isLeftOver = !sameGoal(display.request, shared) && left && sameGoal(display.request, left.shared);
  return (isLeftOver ? left.shared : shared).veiled === true;
}

/** The derivation to draw. That of something else that was open stays only for the moment until the next is ready. */
export function shownDisplay(state: State): Display | undefined {
  if (isCovered(state) || state.display?.isAnswer) return undefined;
  return isOutdated(state) ? currentDisplay(state) : state.display;
}

/** The derivation of just what is typed. No other leaves the page. */
export function typedDisplay(state: State): Display | undefined {
  const display = shownDisplay(state);
  return display && sameGoal(display.request, state.shared) ? display : undefined;
}

/** What is asked for. A written derivation would give the answer away, so of that there is only the conclusion. */
export function goalRequest({ shared, display }: State): Request {
  const conclusion = display?.request.program === shared.program ? display.overview.conclusion : undefined;
  return { ...requestOf(shared), ...conclusion };
}

/** The counterexample that is in view, in place of the program's derivation. */
export function openCase({ shared }: Pick<State, "shared">): SavedCase | undefined {
  return shared.exercise || isOverview(shared) ? undefined : shared.counterexample;
}

/** The rule at the cursor, as its file states it. */
export function formInUse({ info, frame }: Display): RuleForm | undefined {
  return info.judgments.flatMap(({ rules }) => rules).find(({ name }) => name === frame.rule?.name)?.form;
}

/** The lesson in view, once it has been read. */
export function currentLesson({ lesson, shared }: State): Lesson | undefined {
  return lesson?.text === shared.lesson?.text ? lesson : undefined;
}

export function currentPart(state: State): LessonPart | undefined {
  return currentLesson(state)?.parts[state.shared.lesson?.part ?? -1];
}

export const problemsIn = remembered(problemsOf);
export const slidesIn: (lesson: Lesson) => Slide[] = remembered(slidesOf);

export function roleOf({ screen }: State): "student" | "author" | "marker" | undefined {
  return screen.kind === "problem" ? screen.role : undefined;
}

export function isPresenting({ screen }: State): boolean {
  return screen.kind === "talk";
}

/** The talk's own program and step, if it was left at the part or the lone derivation in view. */
export function talkLeftHere({ talk: { left }, shared: { lesson } }: State): LinkState | undefined {
  const there = left?.shared.lesson;
  return !there === !lesson && there?.part === lesson?.part ? left?.shared : undefined;
}

/** The program in view is not the talk's own, which one press brings back. */
export function isDetour(state: State): boolean {
  const { shared, talk } = state;
  if (!talk.left || shared.exercise || isOverview(shared)) return false;
  const own = shared.lesson ? currentPart(state)?.request : talk.left.shared;
  return own !== undefined && !sameGoal(shared, own);
}

/** Something in view is a student's, and whoever is at the page has not yet said that they are that student. */
export function isUnrecognised({ shared, recognised }: State): boolean {
  return shared.owner !== undefined && shared.owner !== recognised && isSomeones(shared);
}

/** A goal has just been set, and there are rules to choose among. */
export function isQuestion({ concluded, rule, failed, others }: Frame): boolean {
  return !concluded && (rule !== undefined || failed) && others.length > 0;
}

/** Equal for lessons whose hand-ins get the same marks. */
export const problemsNamed = remembered((lesson: Lesson) =>
  JSON.stringify(problemsIn(lesson).map(({ key, title }) => [key, title])),
);

/** The marks of the lesson in view, if they were given for its problems as these are now. */
export function currentMarks(state: State): ClassMarks | undefined {
  const [lesson, { marking }] = [currentLesson(state), state];
  const fits = lesson && marking?.lesson.text === lesson.text;
  return fits && marking.table?.problems === problemsNamed(lesson) ? marking.table.marks : undefined;
}

export function currentSeed({ reseeded, shared }: State): number {
  return reseeded && sameRules(reseeded, shared) ? reseeded.seed : 0;
}

/** What is known of the claims of the rules as they are now, and never of an earlier text. */
export function currentTrial(state: State): ClaimsTest | undefined {
  const seed = currentSeed(state);
  return state.trials.find((trial) => trial.seed === seed && sameRules(trial, state.shared));
}
