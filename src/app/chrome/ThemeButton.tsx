import { type ReactElement, useLayoutEffect, useState } from "react";
import { readStored, writeStored } from "../store/storage";

const KEY = "bigstep.theme";
const systemTheme = (): string => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

/** The page follows the system, unless the user picks the other theme, as for a projector. */
export function ThemeButton(): ReactElement {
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
  return (
    <button
      className="icon"
      aria-label="Switch between light and dark"
      title="Light or dark"
      onClick={toggle}
    >
      <svg viewBox="0 0 16 16" width="15" height="15" aria-hidden>
        <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" strokeWidth="1.5" />
        <path d="M8 1.5a6.5 6.5 0 0 1 0 13z" fill="currentColor" />
      </svg>
    </button>
  );
}
