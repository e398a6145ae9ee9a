import { type ReactElement, useLayoutEffect, useState } from "react";
import { readStored, writeStored } from "../store/storage";
import { setState } from "../store/store";
import { Menu, MenuItem } from "./Menu";

const KEY = "bigstep.theme";
const systemTheme = (): string => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

/** The page follows the system, unless the user picks the other theme, as for a projector. */
function ThemeItem(): ReactElement {
  const [chosen, setChosen] = useState(() =>
    ["light", "dark"].find((theme) => theme === readStored("localStorage", KEY)),
  );
  useLayoutEffect(() => void (document.documentElement.dataset.theme = chosen ?? ""), [chosen]);
  const toggle = (): void => {
    const other = (chosen ?? systemTheme()) === "dark" ? "light" : "dark";
    const next = other === systemTheme() ? undefined : other;
    setChosen(next);
    writeStored("localStorage", KEY, next);
  };
  return <MenuItem title="Switch between light and dark" onChoose={toggle} />;
}

export function HelpMenu(): ReactElement {
  return (
    <Menu label="Help and theme" symbol="?">
      <MenuItem
        title="Help"
        detail="How to read a derivation, and the keys."
        onChoose={() => setState({ dialog: "help" })}
      />
      <ThemeItem />
      <a className="menu-item" href="licenses.html" target="_blank">
        <b>Licences</b>
        <span>Of bigstep, its libraries and its fonts.</span>
      </a>
    </Menu>
  );
}
