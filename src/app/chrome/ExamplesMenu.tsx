import { type ReactElement, useState } from "react";
import { openExample } from "../store/actions";
import { type Draft, listDrafts } from "../store/drafts";
import { useStore } from "../store/store";
import { DraftList } from "./DraftList";
import { Menu, MenuItem } from "./Menu";

export function ExamplesMenu(): ReactElement {
  const examples = useStore((state) => state.info?.examples) ?? [];
  const [drafts, setDrafts] = useState<Draft[]>([]);
  const refresh = (): void => setDrafts(listDrafts().filter(({ shared }) => !shared?.lesson));
  return (
    <Menu label="Examples" onOpen={refresh}>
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
      <DraftList title="Your drafts, in this browser" drafts={drafts} onChange={refresh} />
    </Menu>
  );
}
