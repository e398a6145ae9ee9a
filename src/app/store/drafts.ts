import * as v from "valibot";
import { requestOf } from "../../core/request";
import { answersIn, lessonWithWork, overviewOf, studentOf } from "../../share/lessonWork";
import { formatOf, type LinkState, linkStateSchema, NEWEST_FORMAT } from "../../share/link";
import { newId } from "./address";
import { readStored, storedKeys, writeStored } from "./storage";
import { getState, isReviewing, subscribe } from "./store";

// Whatever the user changes becomes a draft. A change replaces only a draft that holds just what this
// tab had before it. So of two tabs on one draft, the second to change it starts a draft of its own.
// Only the user deletes one.

const PREFIX = "bigstep.draft.";
const PAUSE = 400;

const draftSchema = v.object({
  version: v.pipe(v.number(), v.maxValue(NEWEST_FORMAT)),
  saved: v.number(),
  shared: linkStateSchema,
});

export interface Draft {
  key: string;
  saved: number;
  /** Absent if it is damaged, or from a newer version. */
  shared?: LinkState;
}

/** The content that the next change goes on from, if there is a draft that it may replace. */
let base: string | undefined;
let lastKey: string | undefined;
let pending: LinkState | undefined;

/** A lesson has one draft for all its problems. A change to one of its derivations is a draft apart. */
function draftOf(state: LinkState): LinkState {
  // A counterexample is not the user's work, and older pages could not open a draft that had one.
  const shared = { ...state, counterexample: undefined };
  const { lesson, exercise } = shared;
  if (!lesson) return shared;
  return exercise || lesson.part === undefined
    ? overviewOf(lessonWithWork(shared))
    : { ...shared, lesson: undefined };
}

/** Equal for drafts of which one says nothing more than the other. */
function contentOf(draft: LinkState): string {
  const answers = answersIn(draft).map(({ task, work, aside }) => [task, work, aside]);
  // Stored and live steps have their fields in different orders.
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.entries(value)
          .filter(([, one]) => one !== undefined)
          .sort()
      : value;
  return JSON.stringify(
    [{ ...requestOf(draft), fuel: 0, skip: 0 }, draft.lesson?.text, studentOf(draft), answers],
    sorted,
  );
}

function readDraft(key: string): Draft {
  const parsed = v.safeParse(draftSchema, readStored("localStorage", key));
  return parsed.success ? { key, ...parsed.output } : { key, saved: 0 };
}

function keyOfDraft(content: string | undefined): string | undefined {
  if (content === undefined) return undefined;
  return [...(lastKey ? [lastKey] : []), ...storedKeys(PREFIX)].find((key) => {
    const { shared } = readDraft(key);
    return shared && contentOf(shared) === content;
  });
}

function save(): void {
  const draft = pending;
  if (!draft) return;
  const content = contentOf(draft);
  lastKey = keyOfDraft(base) ?? keyOfDraft(content) ?? PREFIX + newId();
  [base, pending] = [content, undefined];
  writeStored("localStorage", lastKey, { version: formatOf(draft), saved: Date.now(), shared: draft });
}

/** The latest first. */
export function listDrafts(): Draft[] {
  save();
  return storedKeys(PREFIX)
    .map(readDraft)
    .sort((a, b) => b.saved - a.saved);
}

export function deleteDraft(key: string): void {
  writeStored("localStorage", key, undefined);
}

/** Says that what has just been opened is the user's own, so changes go to its draft. */
export function continueDraft(): void {
  base = contentOf(draftOf(getState().shared));
}

/** Says that the next change starts a draft of its own. */
export function leaveDraft(): void {
  base = undefined;
}

/** Stepping changes none of these. */
const editable = ({ lesson, exercise, ...request }: LinkState): unknown[] => [
  ...Object.values({ ...requestOf(request), fuel: 0, skip: 0 }),
  lesson,
  exercise?.work,
  exercise?.student,
];

export function keepDrafts(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  subscribe(({ shared, opened }, before) => {
    if (opened !== before.opened) {
      save();
      // Someone's link to a program never writes over a draft of it.
      base = shared.exercise || draftOf(shared).lesson ? contentOf(draftOf(shared)) : undefined;
      return;
    }
    const old = editable(before.shared);
    if (editable(shared).every((part, index) => part === old[index]) || isReviewing(getState())) return;
    if (shared.lesson !== before.shared.lesson && !draftOf(shared).lesson) return;
    pending = draftOf(getState().shared);
    clearTimeout(timer);
    // Typing waits for a pause, but a step in an exercise does not.
    if (shared.exercise?.work === before.shared.exercise?.work) timer = setTimeout(save, PAUSE);
    else save();
  });
  // A phone may end a hidden page with no further word.
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
}
