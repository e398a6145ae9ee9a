import { holdsWork, studentOf } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { hashOfText } from "../../../text/hash";
import type { Draft, Drafts } from "../kept/drafts";
import type { Students } from "../kept/students";
import type { Runtime } from "../runtime";
import type { Autosave } from "./autosave";
import type { Navigation } from "./navigation";

export interface ListedDraft extends Draft {
  /** The names of those whose work goes with it; `undefined` for one who gave none. */
  workers: (string | undefined)[];
}

/** The user's drafts, as the menus list them. */
export interface DraftActions {
  /** The latest first. Work on a lesson's problems goes with the lesson. One that was deleted keeps its place. */
  list(): ListedDraft[];
  open(draft: Draft): void;
  remove(draft: Draft): void;
  restore(draft: Draft): void;
}

/** The keys of a draft and of the work on its problems. */
function keysOf({ key, shared }: Draft, among: Draft[]): string[] {
  const hash = shared?.lesson && hashOfText(shared.lesson.text);
  return [
    key,
    ...among.filter(({ inLesson }) => hash !== undefined && inLesson === hash).map((one) => one.key),
  ];
}

export function createDraftActions(
  { notify }: Runtime,
  { drafts, students }: { drafts: Drafts; students: Students },
  { autosave, navigation }: { autosave: Autosave; navigation: Navigation },
): DraftActions {
  const nameIn = (shared: LinkState): string | undefined =>
    shared.owner === undefined ? studentOf(shared) : students.find(shared.owner)?.name;

  return {
    list() {
      autosave.flush();
      const all = [...drafts.list(), ...drafts.deleted()].sort(
        (a, b) => b.saved - a.saved || (a.key < b.key ? 1 : -1),
      );
      return all
        .filter(({ inLesson }) => inLesson === undefined)
        .map((draft) => {
          const keys = keysOf(draft, all);
          const worked = all.filter(({ key, shared }) => keys.includes(key) && shared && holdsWork(shared));
          return { ...draft, workers: [...new Set(worked.map(({ shared }) => nameIn(shared!)))] };
        });
    },
    open({ shared }) {
      if (!shared)
        return notify("This draft is damaged, or needs a newer bigstep. It has been left as it is.");
      // The student may have changed their name since.
      const named = shared.exercise && { exercise: { ...shared.exercise, student: nameIn(shared) } };
      navigation.open({ ...shared, ...named }, { by: "draft" });
    },
    remove: (draft) => drafts.remove(keysOf(draft, drafts.list())),
    restore: (draft) => drafts.restore(keysOf(draft, drafts.deleted())),
  };
}
