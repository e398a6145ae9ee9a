import type { ReactElement } from "react";
import { useStore, useWorkspace } from "../workspace/context";
import { DraftList, useDrafts } from "./DraftList";
import { Menu, MenuItem } from "./Menu";

export function ExamplesMenu(): ReactElement {
  const { programs } = useWorkspace();
  const examples = useStore((state) => state.info?.examples) ?? [];
  const [listed, list] = useDrafts();
  return (
    <Menu label="Examples" onOpen={list}>
      <div className="examples">
        {examples.map((example, index) => (
          <MenuItem
            key={index}
            title={example.title}
            detail={example.about}
            onChoose={() => programs.openExample(example)}
          />
        ))}
        {examples.length === 0 && <p className="quiet">This rule file has no examples.</p>}
      </div>
      <DraftList
        title="Your drafts, in this browser"
        listed={listed.filter(({ shared }) => !shared?.lesson)}
      />
    </Menu>
  );
}
