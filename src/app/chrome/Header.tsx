import type { ReactElement } from "react";
import { CATALOGUE } from "../../languages/catalogue";
import { chooseJudgment, copyLink, leaveExercise, makeExercise, openLanguage } from "../store/actions";
import { currentEntry, setState, share, useStore } from "../store/store";
import { setPresenting } from "../store/lecture";
import { ExamplesMenu } from "./ExamplesMenu";
import { Menu, MenuItem } from "./Menu";
import { ThemeButton } from "./ThemeButton";

const SHELVES = [...new Set(CATALOGUE.map(({ shelf }) => shelf))];

function LanguagePicker(): ReactElement {
  const language = useStore((state) => state.shared.language);
  const title = useStore((state) => state.info?.title);
  const builtIn = CATALOGUE.some(({ name }) => name === language);
  return (
    <select
      aria-label="Language"
      value={builtIn ? language : ""}
      onChange={({ target }) => void openLanguage(target.value)}
    >
      {!builtIn && <option value="">{title ?? "Language"}</option>}
      {SHELVES.map((shelf) => (
        <optgroup key={shelf} label={shelf}>
          {CATALOGUE.filter((one) => one.shelf === shelf).map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

function OwnRulesBadge(): ReactElement | null {
  const own = useStore(({ shared }) => shared.rules !== undefined);
  const edited = useStore(({ shared }) => shared.language !== undefined);
  const broken = useStore(({ problems }) => problems.some(({ source }) => source === "rules"));
  if (!own) return null;
  return (
    <button
      className={`own-rules ${broken ? "broken" : ""}`}
      title="These are not the built-in rules"
      onClick={() => setState({ editingRules: true })}
    >
      {edited ? "Edited rules" : "Own rules"}
      {broken && ", with a mistake"}
    </button>
  );
}

export function ViewSwitch(): ReactElement {
  const tree = useStore((state) => state.shared.view === "tree");
  return (
    <div className="switch" role="group" aria-label="View">
      <button aria-pressed={!tree} onClick={() => share({ view: undefined })}>
        Stack
      </button>
      <button aria-pressed={tree} onClick={() => share({ view: "tree" })}>
        Tree
      </button>
    </div>
  );
}

export function Header(): ReactElement {
  const info = useStore((state) => state.info);
  const entry = useStore(currentEntry);
  const editingRules = useStore((state) => state.editingRules);
  const wide = useStore((state) => state.wide);
  const inExercise = useStore(({ shared }) => shared.exercise !== undefined);
  if (inExercise) {
    return (
      <header className="header">
        <div>
          <h1>bigstep</h1>
          <span>An exercise in {info?.title}: derive the goal, from the bottom up.</span>
        </div>
        <div>
          <button onClick={leaveExercise}>Leave the exercise</button>
          <ThemeButton />
        </div>
      </header>
    );
  }
  return (
    <header className="header">
      <div>
        <h1>bigstep</h1>
        <LanguagePicker />
        {info && info.entries.length > 1 && (
          <select
            aria-label="Judgment"
            title={entry?.about}
            value={entry?.name}
            onChange={({ target }) => chooseJudgment(target.value)}
          >
            {info.entries.map(({ name, law }) => (
              <option key={name} value={name}>
                {law ? `${name} (law)` : name}
              </option>
            ))}
          </select>
        )}
        <ExamplesMenu />
        <OwnRulesBadge />
      </div>
      <div>
        <ViewSwitch />
        <button
          className="widen"
          aria-pressed={wide}
          title="Hide the side panels"
          onClick={() => setState({ wide: !wide })}
        >
          Wide
        </button>
      </div>
      <div>
        <button aria-pressed={editingRules} onClick={() => setState({ editingRules: !editingRules })}>
          Rules
        </button>
        <button onClick={makeExercise}>Exercise</button>
        <button aria-keyshortcuts="p" onClick={() => setPresenting(true)}>
          Present
        </button>
        <button onClick={() => setState({ dialog: "export" })}>Export</button>
        <Menu label="Share">
          <MenuItem
            title="QR code"
            detail="For the phones in the room."
            onChoose={() => setState({ dialog: "qr" })}
          />
          <MenuItem
            title="Embed"
            detail="An iframe for slides or course notes."
            onChoose={() => setState({ dialog: "embed" })}
          />
        </Menu>
        <button onClick={() => void copyLink()}>Copy link</button>
        <button onClick={() => setState({ dialog: "help" })}>Help</button>
        <ThemeButton />
      </div>
    </header>
  );
}
