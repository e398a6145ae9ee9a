import { type ReactElement, useState } from "react";
import { shortened } from "../../core/text/words";
import { open, openExample } from "../store/actions";
import { continueDraft, deleteDraft, type Draft, listDrafts } from "../store/drafts";
import { notify, useStore } from "../store/store";
import { Menu, MenuItem } from "./Menu";

const MOST_LISTED = 50;

function DraftItem({
  draft: { key, saved, shared },
  onDelete,
}: {
  draft: Draft;
  onDelete: () => void;
}): ReactElement {
  const title = shared
    ? shortened(shared.program.trim().replace(/\s*\n\s*/g, " ⏎ "), 40) || "An empty program"
    : "A draft that cannot be opened";
  const facts = shared && [
    shared.exercise && "exercise",
    shared.language,
    shared.rules !== undefined && "own rules",
    new Date(saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
  ];
  const choose = (): void => {
    if (!shared) return notify("This draft is damaged, or needs a newer bigstep. It has been left as it is.");
    open(shared);
    continueDraft(key);
  };
  return (
    <div className="draft">
      <MenuItem title={title} detail={facts?.filter(Boolean).join(", ")} onChoose={choose} />
      <button className="link" aria-label={`Delete ${title}`} onClick={onDelete}>
        Delete
      </button>
    </div>
  );
}

export function ExamplesMenu(): ReactElement {
  const examples = useStore((state) => state.info?.examples) ?? [];
  const [drafts, setDrafts] = useState<Draft[]>([]);
  const remove = (key: string): void => {
    deleteDraft(key);
    setDrafts(listDrafts());
  };
  return (
    <Menu label="Examples" onOpen={() => setDrafts(listDrafts())}>
      <div className="examples">
        {examples.map((example, index) => (
          <MenuItem
            key={index}
            title={example.title}
            detail={example.about}
            onChoose={() => openExample(example)}
          />
        ))}
        {examples.length === 0 && <p className="quiet">This rule file has no examples.</p>}
      </div>
      {drafts.length > 0 && <h2>Your drafts, in this browser</h2>}
      {drafts.slice(0, MOST_LISTED).map((draft) => (
        <DraftItem key={draft.key} draft={draft} onDelete={() => remove(draft.key)} />
      ))}
    </Menu>
  );
}
