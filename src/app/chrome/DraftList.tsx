import { type MouseEvent, type ReactElement, useEffect, useState } from "react";
import type { LinkState } from "../../formats/link";
import { CATALOGUE } from "../../languages/catalogue";
import type { RuleSource } from "../../syntax/request";
import { counted, listInWords, shortened } from "../../text/words";
import type { ListedDraft } from "../workspace/actions/drafts";
import { useWorkspace } from "../workspace/context";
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

/** What a user's rule file is called. It is not loaded for this, so one with a mistake has a title too. */
export function ownTitle({ language, rules = "" }: RuleSource): string {
  const title = /^title[ \t]+(\S.*)$/m.exec(rules)?.[1].trim() ?? "Untitled rules";
  const isBuiltIn = CATALOGUE.some((one) => one.name === language && one.title === title);
  return isBuiltIn ? `${title}, edited` : shortened(title, 60);
}

export function DraftsWarning(): ReactElement {
  return (
    <p className="quiet">
      Drafts live in this browser only, and Safari may erase them after a week without a visit. To be safe,
      keep a link or a file.
    </p>
  );
}

function factsOf({ shared, saved, workers }: ListedDraft): string | undefined {
  const names = listInWords(
    workers.map((name) => name ?? "someone"),
    "and",
  );
  const facts = shared && [
    shared.exercise && "exercise",
    workers.some((name) => name)
      ? `with work by ${names}`
      : shared.lesson && workers.length > 0 && "with work",
    shared.rules === undefined ? shared.language : ownTitle(shared),
    ...Object.entries(shared.inputs).map(([label, text]) => shortened(`${label} ${text}`, 30)),
    savedAt(saved),
  ];
  return facts?.filter(Boolean).join(", ");
}

/** A deleted draft keeps its room, so the second half of a double click meets no other. */
function DraftItem({ draft }: { draft: ListedDraft }): ReactElement {
  const { drafts } = useWorkspace();
  const title = draft.shared ? draftTitle(draft.shared) : "A draft that cannot be opened";
  const { isDeleted } = draft;
  // The second half of a double click would take the first back.
  const toggle = ({ detail }: MouseEvent): void =>
    void (detail < 2 && (isDeleted ? drafts.restore(draft) : drafts.remove(draft)));
  return (
    <div className="draft">
      {isDeleted ? (
        <p className="deleted">
          <s>{title}</s>
          <span>{factsOf(draft)}</span>
        </p>
      ) : (
        <MenuItem title={title} detail={factsOf(draft)} onChoose={() => drafts.open(draft)} />
      )}
      <button className="link" aria-label={`${isDeleted ? "Restore" : "Delete"} ${title}`} onClick={toggle}>
        {isDeleted ? "Restore" : "Delete"}
      </button>
    </div>
  );
}

/** The drafts, from when `list` is first called. Until a menu opens, typing pays nothing for them. */
export function useDrafts(): [listed: ListedDraft[], list: () => void] {
  const [listed, setListed] = useState<ListedDraft[]>();
  const { subscribe, drafts } = useWorkspace();
  const isListed = listed !== undefined;
  useEffect(
    () => subscribe(({ kept }, before) => isListed && kept !== before.kept && setListed(drafts.list())),
    [subscribe, drafts, isListed],
  );
  return [listed ?? [], () => setListed(drafts.list())];
}

export function DraftList({ title, listed }: { title: string; listed: ListedDraft[] }): ReactElement | null {
  const [showsAll, showAll] = useState(false);
  if (listed.length === 0) return null;
  const shown = showsAll ? listed : listed.slice(0, MOST_LISTED);
  return (
    <>
      <h2>{title}</h2>
      {shown.map((draft) => (
        <DraftItem key={draft.key} draft={draft} />
      ))}
      {shown.length < listed.length && (
        <p>
          <button className="link" onClick={() => showAll(true)}>
            Show {counted(listed.length - shown.length, "older draft")}
          </button>
        </p>
      )}
      <DraftsWarning />
    </>
  );
}
