import type { ReactElement } from "react";
import { useWorkspace } from "../workspace/context";
import { Menu, MenuItem } from "./Menu";
import { toggleTheme } from "./theme";

export function HelpMenu(): ReactElement {
  const { storage, chrome } = useWorkspace();
  return (
    <Menu label="Help and theme" symbol="?">
      <MenuItem
        title="Help"
        detail="How to read a derivation, and the keys."
        onChoose={() => chrome.showDialog("help")}
      />
      <MenuItem title="Switch between light and dark" onChoose={() => toggleTheme(storage)} />
      <a className="menu-item" href="licenses.html" target="_blank">
        <b>Licences</b>
        <span>Of bigstep, its libraries and its fonts.</span>
      </a>
    </Menu>
  );
}
