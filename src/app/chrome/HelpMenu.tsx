import type { ReactElement } from "react";
import { setState } from "../store/store";
import { toggleTheme } from "../store/theme";
import { Menu, MenuItem } from "./Menu";

export function HelpMenu(): ReactElement {
  return (
    <Menu label="Help and theme" symbol="?">
      <MenuItem
        title="Help"
        detail="How to read a derivation, and the keys."
        onChoose={() => setState({ dialog: "help" })}
      />
      <MenuItem title="Switch between light and dark" onChoose={toggleTheme} />
      <a className="menu-item" href="licenses.html" target="_blank">
        <b>Licences</b>
        <span>Of bigstep, its libraries and its fonts.</span>
      </a>
    </Menu>
  );
}
