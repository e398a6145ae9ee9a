import type { ReactElement } from "react";
import { shortened } from "../../core/text/words";
import { holdsWork, studentOf } from "../../share/lessonWork";
import type { LinkState } from "../../share/link";
import { continueDraft, deleteDraft, type Draft } from "../store/drafts";
import { open } from "../store/opening";
import { notify } from "../store/store";
import { MenuItem } from "./Menu";

const MOST_LISTED = 50;

export const savedAt = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });

export function draftTitle({ lesson, program }: LinkState): string {
  const text = lesson ? (/\S.*/.exec(lesson.text)?.[0] ?? "").replace(/^#+/, "") : program;
  return (
    shortened(text.trim().replace(/\s*\n\s*/g, " ⏎ "), 40) ||
    (lesson ? "An empty lesson" : "An empty program")
  );
}

export function DraftsWarning(): ReactElement {
  return (
    <p className="quiet">
      Drafts live in this browser only, and Safari may erase them after a week without a visit. To be safe,
      keep a link or a file.
    </p>
  );
}

function DraftItem({
  draft: { key, saved, shared },
  onChange,
}: {
  draft: Draft;
  onChange: () => void;
}): ReactElement {
  const title = shared ? draftTitle(shared) : "A draft that cannot be opened";
  const facts = shared && [
    shared.exercise && "exercise",
    shared.lesson && holdsWork(shared) && "with work",
    studentOf(shared),
    shared.language,
    shared.rules !== undefined && "own rules",
    savedAt(saved),
  ];
  const choose = (): void => {
    if (!shared) return notify("This draft is damaged, or needs a newer bigstep. It has been left as it is.");
    open(shared);
    continueDraft();
  };
  const remove = (): void => {
    deleteDraft(key);
    onChange();
  };
  return (
    <div className="draft">
      <MenuItem title={title} detail={facts?.filter(Boolean).join(", ")} onChoose={choose} />
      <button className="link" aria-label={`Delete ${title}`} onClick={remove}>
        Delete
      </button>
    </div>
  );
}

export function DraftList({
  title,
  drafts,
  onChange,
}: {
  title: string;
  drafts: Draft[];
  onChange: () => void;
}): ReactElement | null {
  if (drafts.length === 0) return null;
  return (
    <>
      <h2>{title}</h2>
      {drafts.slice(0, MOST_LISTED).map((draft) => (
        <DraftItem key={draft.key} draft={draft} onChange={onChange} />
      ))}
      <DraftsWarning />
    </>
  );
}
