import { holdsWork, isOverview, overviewOf } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { requestOf } from "../../../syntax/request";
import { differenceOf } from "../../editor/difference";
import type { Draft, Drafts } from "../kept/drafts";
import { LEAVING, type Runtime } from "../runtime";
import { sameGoal } from "../selectors";

// Whatever text the user changes becomes a draft. A change replaces only a draft that holds just what this
// tab had before it, so of two tabs on one draft, the second to change it starts a draft of its own.
// So does a change that does away with most of a text.

const PAUSE = 400;
/** In characters: the least that is worth a draft of its own, when it goes at once and when it goes key by key. */
const [LEAST_REPLACED, LEAST_ERASED] = [3, 10];

export interface Autosave {
  /** Saves what is waiting for the pause. */
  flush(): void;
  /** Something else is opened. Only if it is the user's `own` do changes go to a draft that has it already. */
  begin(shared: LinkState, own: boolean): void;
  /** With `isOver`, the user typed or pasted over the whole program, however like it the new one is. */
  noteEdit(before: LinkState, after: LinkState, isOver: boolean): void;
  /** Sees that some draft has this. */
  keep(shared: LinkState): void;
}

/** A lesson's draft is its text. A change to one of its derivations is a draft apart. */
function draftOf(shared: LinkState): LinkState {
  if (isOverview(shared)) return overviewOf({ text: shared.lesson!.text });
  const { cursor, view, folded, closed, veiled } = shared;
  return { ...requestOf(shared), cursor, view, folded, closed, veiled };
}

const textsOf = ({ program, rules, lesson }: LinkState): (string | undefined)[] => [
  program,
  rules,
  lesson?.text,
];

/** Whether one edit does away with most of a text. Lines that are still there count as kept, wherever they are. */
function replaces(before: string, after: string): boolean {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const [gone, come] = [[old, new Set(now)] as const, [now, new Set(old)] as const].map(([lines, others]) =>
    lines.filter((line) => !others.has(line)).join("\n"),
  );
  const { from, to } = differenceOf(gone, come);
  return to - from >= LEAST_REPLACED && 2 * (to - from) > before.length;
}

const erases = (before: string, after: string): boolean =>
  before.length - after.length >= LEAST_ERASED && 2 * after.length < before.length;

function anyText(before: LinkState, after: LinkState, test: (old: string, now: string) => boolean): boolean {
  const now = textsOf(after);
  return textsOf(before).some((old, index) => {
    return old !== undefined && now[index] !== undefined && old !== now[index] && test(old, now[index]);
  });
}

const lengthOf = (shared: LinkState): number =>
  textsOf(shared).reduce((sum, text = "") => sum + text.length, 0);

export function createAutosave({ timer, listen }: Runtime, drafts: Drafts): Autosave {
  const pause = timer();
  /** What the draft holds that the next change may replace. */
  let base: LinkState | undefined;
  let pending: LinkState | undefined;
  /** The user's text as it was before they began to erase it, and whether a draft has been left with that. */
  let erasing: { from: LinkState; isKept: boolean } | undefined;

  /** A draft that has a student's work is never replaced. */
  const holding = (wanted: LinkState | undefined): Draft | undefined =>
    wanted &&
    drafts
      .list()
      .find(
        ({ shared }) =>
          shared &&
          !shared.exercise &&
          !holdsWork(shared) &&
          shared.lesson?.text === wanted.lesson?.text &&
          sameGoal(shared, wanted),
      );

  function flush(): void {
    pause.cancel();
    const draft = pending;
    pending = undefined;
    if (!draft || (lengthOf(draft) === 0 && Object.keys(draft.inputs).length === 0)) return;
    const [replaced, twin] = [holding(base), holding(draft)];
    if (replaced && twin && replaced !== twin) drafts.discard(replaced.key);
    drafts.write(draft, (twin ?? replaced)?.key);
    base = draft;
  }

  /** Leaves the draft with this text, and lets the next change start another. */
  function branch(kept: LinkState): void {
    // A link or an example that was not changed is no draft, and does not become one.
    pending = pending || holding(base) ? kept : undefined;
    flush();
    base = undefined;
  }

  function noteEdit(before: LinkState, after: LinkState, isOver: boolean): void {
    const [old, now] = [draftOf(before), draftOf(after)];
    const isReplaced = (isOver && !now.program.includes(old.program)) || anyText(old, now, replaces);
    if (isReplaced && !erasing?.isKept) {
      branch(old);
      erasing = undefined;
    } else if (lengthOf(now) >= lengthOf(old)) erasing = undefined;
    else if (pending || base) erasing ??= { from: old, isKept: false };
    if (erasing && !erasing.isKept && anyText(erasing.from, now, erases)) {
      branch(erasing.from);
      erasing.isKept = true;
    }
    pending = now;
    pause.start(flush, PAUSE);
  }

  listen(LEAVING, flush);

  return {
    flush,
    begin(shared, own) {
      flush();
      [base, erasing] = [own ? draftOf(shared) : undefined, undefined];
    },
    noteEdit,
    keep(shared) {
      if (!holding(draftOf(shared))) drafts.write(draftOf(shared));
    },
  };
}
