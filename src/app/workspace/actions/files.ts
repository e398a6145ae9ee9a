import { taskKey } from "../../../formats/exercise";
import { isHandIn, parseHandIn } from "../../../formats/handIn";
import { answersIn, isOverview, overviewOf, studentOf } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { parseJson, parseSavedDerivation } from "../../../formats/savedDerivation";
import { grouped } from "../../../kernel/limits";
import { decodeFile } from "../../../text/decode";
import { catchMistake, refusal, type Result } from "../../../text/diagnostics";
import { LIMITS } from "../../../text/limits";
import type { Dropped } from "../../marking/droppedFiles";
import type { Runtime } from "../runtime";
import { currentLesson, problemsIn } from "../selectors";
import type { Autosave } from "./autosave";
import type { MarkingActions } from "./marking";
import type { Navigation } from "./navigation";
import { UNVIEWED } from "./programs";

export interface Files {
  open(file: File): Promise<void>;
  /** A file with the present language's title is an edit of it, which keeps its gallery and can be reverted. */
  openRules(file: File): Promise<void>;
  /** One lesson is opened, and so is one student's saved work, unless a class is being marked. Anything else is marked. */
  dropOnLesson(files: Dropped[]): Promise<void>;
}

/** Another program or other rules are no part of the exercise or the lesson that was open. */
const APART = { ...UNVIEWED, exercise: undefined, lesson: undefined, owner: undefined };

const isLessonFile = ({ name }: File): boolean => /\.(md|markdown)$/i.test(name);
const isOurs = (text: string): boolean => /^\s*\{\s*"format":\s*"bigstep/.test(text);

async function textOfFile(file: File): Promise<Result<string>> {
  if (file.size > 4 * LIMITS.programCharacters)
    return refusal(`it has more than ${grouped(LIMITS.programCharacters)} characters, the limit`);
  const bytes = await file.arrayBuffer().catch(() => undefined);
  return bytes ? decodeFile(new Uint8Array(bytes)) : refusal("it cannot be read");
}

function savedIn(text: string): Result<LinkState> {
  return catchMistake(() => {
    const data = parseJson(text);
    return isHandIn(data) ? parseHandIn(data) : parseSavedDerivation(data).request;
  });
}

export function createFiles(
  { get, notify }: Runtime,
  { autosave, navigation, marking }: { autosave: Autosave; navigation: Navigation; marking: MarkingActions },
): Files {
  /** Its value, or nothing after saying why not. */
  function opened<T>({ name }: File, result: Result<T>): T | undefined {
    if (!result.ok) notify(`Could not open ${name}: ${result.diagnostics[0].message}.`);
    return result.ok ? result.value : undefined;
  }

  /** Work on the lesson in view joins it, since that may be newer than the lesson in the file. */
  function openSaved(saved: LinkState): void {
    const lesson = currentLesson(get());
    const answers = answersIn(saved);
    const keys = lesson ? problemsIn(lesson).map(({ key }) => key) : [];
    const begun = answers.filter(({ work }) => work?.length).map(({ task }) => task);
    const own = saved.exercise ? [taskKey({ ...saved, exercise: saved.exercise })] : begun;
    const joins = own.length > 0 && own.every((key) => keys.includes(key));
    const shared = joins
      ? { ...overviewOf({ text: lesson!.text, student: studentOf(saved), answers }), owner: saved.owner }
      : saved;
    navigation.open(shared, { by: "file", screen: { kind: "lesson", editing: false } });
    if (lesson && !joins && (saved.exercise || (saved.lesson && saved.lesson.text !== lesson.text)))
      notify(
        `That file was saved from another lesson or exercise than “${lesson.title}”, so that is open now.`,
      );
  }

  async function openRules(file: File): Promise<void> {
    const rules = opened(file, await textOfFile(file));
    if (rules === undefined) return;
    const { shared, info } = get();
    const same = info !== undefined && rules.replace(/\r\n?/g, "\n").includes(`\ntitle ${info.title}\n`);
    const [language, counterexample] = same ? [shared.language, shared.counterexample] : [];
    navigation.open(
      { ...shared, language, rules, ...APART, counterexample },
      { by: "file", screen: { kind: "rules" } },
    );
    autosave.keep(get().shared);
  }

  async function open(file: File): Promise<void> {
    if (file.name.endsWith(".rules")) return openRules(file);
    const text = opened(file, await textOfFile(file));
    if (text === undefined) return;
    const { shared } = get();
    if (isLessonFile(file)) {
      navigation.open(overviewOf({ text }), { by: "file", screen: { kind: "lesson", editing: false } });
      autosave.keep(get().shared);
    } else if (isOurs(text)) {
      const saved = opened(file, savedIn(text));
      if (saved) openSaved(saved);
    } else if (isOverview(shared)) notify(`Could not open ${file.name}: a lesson's file ends in .md.`);
    else navigation.open({ ...shared, program: text, ...APART, counterexample: undefined });
  }

  async function isWork(file: File): Promise<boolean> {
    const text = await textOfFile(file);
    return text.ok && /^\s*\{\s*"format":\s*"bigstep exercise"/.test(text.value);
  }

  return {
    open,
    openRules,
    async dropOnLesson(files) {
      const lone = files.length === 1 && get().screen.kind !== "marks" ? files[0].file : undefined;
      const opens = lone && (isLessonFile(lone) || ((await isWork(lone)) && !(await marking.isBegun())));
      return opens ? open(lone) : marking.add(files);
    },
  };
}
