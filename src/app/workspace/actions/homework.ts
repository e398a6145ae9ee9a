import { type Effort, effortOf, hasWork, type Task, taskKey } from "../../../formats/exercise";
import {
  answersIn,
  holdsWork,
  isSomeones,
  type LessonAnswer,
  studentOf,
  withoutWork,
} from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { requestOf } from "../../../syntax/request";
import { hashOfText } from "../../../text/hash";
import { listInWords } from "../../../text/words";
import type { Drafts } from "../kept/drafts";
import { newId } from "../kept/storage";
import { stepsOf, type Student, type Students, type Version } from "../kept/students";
import { type Runtime, withoutReentry } from "../runtime";
import { currentLesson, isPresenting, isUnrecognised, problemsIn, roleOf } from "../selectors";
import type { Opening, State } from "../state";
import type { Autosave } from "./autosave";
import type { Navigation } from "./navigation";

// A student's work has one home, in the browser's storage. `shared` has a copy, so that a link can carry it,
// and that copy follows the home. What an address or a file brings joins the home, where the latest counts.

/** The work of whoever is at the page. */
export interface Homework {
  /** Brings the work in view up to date with what all tabs have done. */
  refresh(): void;
  /** Sees that what is done here has an owner. */
  claim(): void;
  /** Changes the open problem's work. With `apart`, the work as it was stays as a version. */
  change(effort: Effort, apart?: boolean): void;
  /** Only a student who is recognised can, since a new name on the last student's work would take it. */
  rename(name: string): void;
  /** The student's other work on the open problem. */
  versions(): Version[];
  returnTo(version: Version): void;
  /** The other students who have work on the problems in view, with the number of those. */
  others(): (Student & { problems: number })[];
  /** The student at the page says that the work in view is theirs. */
  recognise(): void;
  /** Shows another student's work; or, with no id, starts a new one's. All work is kept. */
  changeStudent(id?: string): void;
}

interface Problem {
  key: string;
  task: Task;
  title?: string;
}

function problemsInView(state: State): Problem[] {
  const { shared } = state;
  const lesson = currentLesson(state);
  const listed: Problem[] = lesson ? problemsIn(lesson) : [];
  const open = shared.exercise && { ...requestOf(shared), exercise: shared.exercise };
  const all = open ? [{ key: taskKey(open), task: open }, ...listed] : listed;
  return [...new Map(all.map((problem) => [problem.key, problem])).values()];
}

const signatureOf = (shared: LinkState): string =>
  JSON.stringify([
    shared.owner,
    studentOf(shared),
    answersIn(shared).map((answer) => [answer.task, answer.changed, stepsOf(answer)]),
  ]);

const isFromOutside = ({ by }: Opening): boolean => by !== "history" && by !== "page";

function withWork(shared: LinkState, student: Student | undefined, answers: LessonAnswer[]): LinkState {
  const { exercise, lesson } = shared;
  const open = exercise && taskKey({ ...shared, exercise });
  const effort = effortOf(answers.find(({ task }) => task === open) ?? {});
  return {
    ...shared,
    owner: student?.id,
    exercise: exercise && { ...exercise, student: student?.name, ...effort },
    lesson: lesson && { ...lesson, student: student?.name, answers },
  };
}

export function createHomework(
  { get, set, subscribe, notify }: Runtime,
  { drafts, students }: { drafts: Drafts; students: Students },
  { autosave, navigation }: { autosave: Autosave; navigation: Navigation },
): Homework {
  /** The opening whose student is known, and those of its problems whose work has joined the home. */
  let met: { opening: Opening; keys: Set<string> } | undefined;
  /** When this tab last changed any work. */
  let lastChange: number | undefined;

  const versionsOf = (owner: string | undefined, key: string): Version[] =>
    students.versions().filter((one) => one.owner === owner && one.task === key);

  function store(task: Task, student: Student, effort: Effort, key?: string): void {
    const { shared } = get();
    const { given, hints } = task.exercise;
    const exercise = { given, hints, student: student.name, ...effortOf(effort) };
    const inLesson = shared.lesson && hashOfText(shared.lesson.text);
    drafts.write({ ...requestOf(task), exercise, owner: student.id }, key, inLesson);
    if (shared.lesson) autosave.keep({ ...shared, lesson: { text: shared.lesson.text } });
  }

  /** Whose work has just been opened. Someone else's link does not take the place of this browser's student. */
  function arriving({ shared, opening }: State): Student | undefined {
    if (!isSomeones(shared)) return undefined;
    const isKnown = !isFromOutside(opening);
    const legacy =
      isKnown && shared.owner === undefined && !studentOf(shared) ? students.current() : undefined;
    const student = (isKnown && students.find(shared.owner)) || legacy || students.identify(shared);
    students.register(
      student,
      (!isKnown && opening.by !== "link") || students.isVacant(students.current()?.id),
    );
    return student;
  }

  /** Puts the work that came with the opening into the home. Says whether the user opened older work than is there. */
  function takeIn({ key, task }: Problem, student: Student, brought: LessonAnswer | undefined): boolean {
    const kept = versionsOf(student.id, key);
    const { opening } = get();
    if (!brought || !hasWork(brought)) {
      // An empty sheet is no work to come back to.
      const begun = opening.by === "link" ? kept.find(hasWork) : undefined;
      if (begun && begun !== kept[0]) promote(task, student, begun);
      return false;
    }
    const same = kept.find((version) => stepsOf(version) === stepsOf(brought));
    // Format 1 has no times.
    const changed = brought.changed ?? same?.changed ?? (isFromOutside(opening) ? Date.now() : 0);
    const isNewest = kept.length === 0 || changed > kept[0].changed;
    // Older work in the history is a stage of the work, and no version of it.
    if (isNewest || (isFromOutside(opening) && !same))
      store(task, student, { ...brought, changed }, same?.key);
    return !isNewest && isFromOutside(opening) && same !== kept[0];
  }

  /** Makes a version the student's work. */
  function promote(task: Task, student: Student, version: Version): void {
    const [home] = versionsOf(student.id, version.task);
    store(task, student, { ...version, changed: Math.max(Date.now(), home.changed + 1) }, version.key);
  }

  function follow(state: State): void {
    const { shared, opening } = state;
    const isNew = met?.opening !== opening;
    if (isNew) met = { opening, keys: new Set() };
    const own = (isNew && arriving(state)) || students.find(shared.owner);
    const isOwn = own && (!students.isVacant(own.id) || holdsWork(shared));
    const student = isOwn ? own : students.current();
    const problems = problemsInView(state);
    const unmet = problems.filter(({ key }) => !met!.keys.has(key));
    for (const { key } of unmet) met!.keys.add(key);
    if (!student) return;
    const brought = answersIn(shared);
    const overtaken = unmet.filter((problem) => {
      const answer = brought.find(({ task }) => task === problem.key);
      return takeIn(problem, student, answer);
    });
    const kept = students.versions().filter(({ owner }) => owner === student.id);
    const homes = problems.flatMap(({ key }) => kept.find(({ task }) => task === key) ?? []);
    const answers = [
      ...brought.filter(({ task }) => !homes.some((home) => home.task === task)),
      ...homes.map((home) => ({ task: home.task, ...effortOf(home) })),
    ];
    const next = withWork(shared, student, answers);
    // Work that is begun while an empty sheet is in view, in whichever tab, is that of whoever is here.
    const isBegunHere = problems.length > 0 && unmet.length === 0 && !isSomeones(shared);
    if (signatureOf(next) !== signatureOf(shared))
      set({ shared: next, recognised: isBegunHere ? student.id : state.recognised });

    if (isPresenting(state) || unmet.length === 0) return;
    if (overtaken.length > 0) {
      const titles = overtaken.map(({ title = "this problem" }) => title);
      const which = listInWords(titles, "and");
      notify(
        `This browser has newer work on ${which}, so that is shown. What you opened is in the problem, under “Your versions”.`,
      );
    } else if (opening.by === "link" && !student.name && !holdsWork(shared) && holdsWork(next))
      notify("Your earlier work is back.", "done");
  }

  const refresh = withoutReentry(() => {
    if (roleOf(get()) === "student" || get().shared.lesson) follow(get());
  });

  /** To work on someone's sheet is not to say that it is one's own. */
  function claimed(isOwn = !isUnrecognised(get())): Student {
    const student = students.find(get().shared.owner) ?? students.current() ?? { id: newId() };
    students.register(student, isOwn);
    const { shared, recognised } = get();
    if (isOwn && (shared.owner !== student.id || recognised !== student.id))
      set({ shared: { ...shared, owner: student.id }, recognised: student.id });
    return student;
  }

  const openProblem = (): Problem => problemsInView({ ...get(), lesson: undefined })[0];

  function change(effort: Effort, apart = false): void {
    const isKept = roleOf(get()) !== "marker";
    const { changed: before, student: name } = get().shared.exercise!;
    // Whoever changes named work without saying that it is theirs may be someone else.
    const staysApart = apart || (name !== undefined && isUnrecognised(get()) && before !== lastChange);
    const student = isKept ? claimed() : undefined;
    const { key, task } = openProblem();
    const kept = versionsOf(student?.id, key);
    const next = { ...effortOf(effort), changed: Math.max(Date.now(), (kept[0]?.changed ?? 0) + 1) };
    set({ shared: { ...get().shared, exercise: { ...task.exercise, ...next } } });
    lastChange = next.changed;
    // Another tab's change that this one has not heard of yet stays as a version.
    const replaced = kept.find((version) => version.changed === before && !(staysApart && hasWork(version)));
    if (student) store(task, student, next, replaced?.key);
  }

  subscribe((state, before) => {
    if (state.opening !== before.opening || state.lesson !== before.lesson || state.kept !== before.kept)
      refresh();
  });

  return {
    refresh,
    claim: () => void claimed(),
    change,
    rename(name) {
      if (!isUnrecognised(get())) students.register({ id: claimed().id, name: name || undefined }, true);
    },
    versions() {
      const { owner, exercise } = get().shared;
      if (!exercise) return [];
      const seen = new Set([stepsOf(exercise)]);
      return versionsOf(owner, openProblem().key).filter(
        (one) => hasWork(one) && seen.size < seen.add(stepsOf(one)).size,
      );
    },
    returnTo: (version) => promote(openProblem().task, claimed(), version),
    others() {
      const keys = new Set(problemsInView(get()).map(({ key }) => key));
      const work = students.versions().filter((one) => keys.has(one.task) && hasWork(one));
      return students.all().flatMap((student) => {
        const { size } = new Set(work.filter(({ owner }) => owner === student.id).map(({ task }) => task));
        return size > 0 && student.id !== get().shared.owner ? { ...student, problems: size } : [];
      });
    },
    recognise: () => void claimed(true),
    changeStudent(id = newId()) {
      students.register(students.find(id) ?? { id }, true);
      set({ recognised: id });
      navigation.open({ ...withoutWork(get().shared), owner: id }, { inPlace: true });
    },
  };
}
