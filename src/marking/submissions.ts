import { effortOf, hasWork, type Task } from "../core/exercise/exercise";
import { catchMistake, locatedMessage, Mistake } from "../core/problem";
import { parseJson, parseSavedDerivation, type SavedDerivation } from "../core/saved/savedDerivation";
import { decodeFile } from "../core/text/decode";
import { looksWritten } from "../core/written/endings";
import { problemsOf } from "../lesson/lesson";
import { readLesson } from "../lesson/read";
import { isHandIn, parseHandIn } from "../share/handIn";
import { answersIn, holdsWork, lessonWithWork, studentOf } from "../share/lessonWork";
import type { LinkState } from "../share/link";
import type { HandedFile } from "./files";
import { findLinks } from "./findLinks";

/** What a file holds: saved derivations, and exercises or lessons with whatever work is in them. */
export interface Contents {
  saved: SavedDerivation[];
  states: LinkState[];
  /** Texts to be read as written derivations. */
  written: string[];
}

/** One exercise of those. `title` is its name, if it came in a lesson. */
export type Attempt = Task & { title?: string };

const MAIL =
  /^(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?(?:MIME-Version|Content-Type|Content-Transfer-Encoding):/i;
const NOTHING: Contents = { saved: [], states: [], written: [] };

const merged = (all: Contents[]): Contents => ({
  saved: all.flatMap(({ saved }) => saved),
  states: all.flatMap(({ states }) => states),
  written: all.flatMap(({ written }) => written),
});

/** Throws a `Mistake` whose message is complete. */
function contentsOfText(name: string, text: string, expectsWritten = false): Contents {
  const json = catchMistake((): Contents => {
    if (!/^\s*[[{]/.test(text)) return NOTHING;
    const data = parseJson(text);
    return isHandIn(data)
      ? { ...NOTHING, states: [parseHandIn(data)] }
      : { ...NOTHING, saved: [parseSavedDerivation(data)] };
  });
  if (json.ok && json.value !== NOTHING) return json.value;
  const { links, fault } = findLinks(text);
  const states = links.filter(({ exercise, lesson }) => exercise ?? lesson);
  // A comment in a derivation may quote the link that was set.
  const isSaved = /^\s*\{\s*"format"/.test(text);
  if (!isSaved && !states.some(holdsWork) && looksWritten(text)) return { ...NOTHING, written: [text] };
  // The lecturer's own link may be quoted beside one that did not arrive whole.
  if (states.some(holdsWork) || (states.length > 0 && !fault)) return { ...NOTHING, states };
  if (fault) throw new Mistake(`${name}: ${fault}`);
  if (links.length > 0) throw new Mistake(`${name}: this link is not to an exercise`);
  if (expectsWritten && !isSaved) return { ...NOTHING, written: [text] };
  if (!json.ok) throw new Mistake(locatedMessage(json.problems[0], { name, text }));
  throw new Mistake(`${name}: no link to an exercise and no saved work was found in this file`);
}

/** A PDF is no text, but may hold an address as text. */
function textOf(bytes: Uint8Array): string {
  const text = decodeFile(bytes);
  return text.ok ? text.value : new TextDecoder("latin1").decode(bytes);
}

async function contentsOfMail(name: string, bytes: Uint8Array): Promise<Contents | undefined> {
  const { default: PostalMime } = await import("postal-mime");
  const mail = await PostalMime.parse(bytes).catch(() => undefined);
  const attached = mail?.attachments.map(({ content }) =>
    typeof content === "string" ? content : textOf(new Uint8Array(content)),
  );
  const body = `${mail?.text ?? ""}.\n${mail?.html ?? ""}`;
  const [inBody, ...others] = [body, ...(attached ?? [])].map((text) =>
    catchMistake(() => contentsOfText(name, text)),
  );
  const all = merged([inBody, ...others].flatMap((one) => (one.ok ? one.value : [])));
  return all.saved.length + all.states.length + all.written.length > 0 ? all : undefined;
}

/** Throws a `Mistake` that names the file, if it holds nothing to mark. With `expectsWritten`, any other text is an attempt at a derivation. */
export async function contentsOf(
  { path, bytes: read }: HandedFile,
  expectsWritten = false,
): Promise<Contents> {
  const bytes = await read().catch((error: unknown) => {
    throw new Mistake(`${path}: ${error instanceof Mistake ? error.message : "this file could not be read"}`);
  });
  const text = textOf(bytes);
  const mail = MAIL.test(text.slice(0, 100_000)) ? await contentsOfMail(path, bytes) : undefined;
  return mail ?? contentsOfText(path, text, expectsWritten && decodeFile(bytes).ok);
}

let lastLesson: { text: string; problems: ReturnType<typeof problemsOf> } | undefined;

/** A lesson's work is marked against the lesson that came with it, so that a changed one shows. */
function attemptsInState(state: LinkState): Attempt[] {
  if (!state.lesson) return [state as Task];
  const { text, student, answers } = lessonWithWork(state);
  if (lastLesson?.text !== text) lastLesson = { text, problems: problemsOf(readLesson(text)) };
  return lastLesson.problems.map(({ title, task, key }) => {
    const answer = answers!.find((one) => one.task === key) ?? {};
    return { ...task, title, exercise: { ...task.exercise, student, ...effortOf(answer) } };
  });
}

export const SOMEONE_ELSES = "a later link in this file has work under another name, and was left out";

/** A reply may quote a classmate's link. A link with no name is taken for the same student's, unless both answer one problem. */
function isSameStudent(first: LinkState, other: LinkState): boolean {
  const [name, otherName] = [first, other].map((state) => studentOf(state)?.trim().toLowerCase());
  if (name === otherName || (name && otherName)) return name === otherName;
  const [tasks, otherTasks] = [first, other].map((state) =>
    answersIn(state)
      .filter(hasWork)
      .map(({ task }) => task),
  );
  return !tasks.some((task) => otherTasks.includes(task));
}

/** Of several links, only those with work count, and only the first student's. */
export function attemptsIn({ states }: Contents): {
  attempts: Attempt[];
  student?: string;
  hasOthers: boolean;
} {
  const worked = states.filter(holdsWork);
  const own =
    worked.length > 0 ? worked.filter((state) => isSameStudent(worked[0], state)) : states.slice(0, 1);
  return {
    attempts: own.flatMap(attemptsInState),
    student: own.map((state) => studentOf(state)?.trim()).find((name) => name),
    hasOthers: own.length < worked.length,
  };
}

export const isBegun = ({ exercise }: Attempt): boolean => hasWork(exercise);

/** What to say of a file that could not be marked. It may be a fault of ours, which must not stop the rest. */
export function complaintAbout({ path }: HandedFile, error: unknown): string {
  return error instanceof Mistake
    ? error.message
    : `${path}: this file could not be marked (${String(error)})`;
}
