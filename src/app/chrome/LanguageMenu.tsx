import { type KeyboardEvent, type ReactElement, useRef, useState } from "react";
import { CATALOGUE, type Heading } from "../../languages/catalogue";
import { openLanguage } from "../store/actions";
import { useStore } from "../store/store";
import { Menu } from "./Menu";

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Those that have each word somewhere, and the one that is most likely meant. */
function found(filter: string): { all: Heading[]; likeliest?: Heading } {
  const words = filter.split(/\s+/).map(letters);
  const all = CATALOGUE.filter(({ name, title, shelf }) =>
    words.every((word) => [name, title, shelf].some((text) => letters(text).includes(word))),
  );
  const typed = letters(filter);
  const first = (fits: (text: string) => boolean): Heading | undefined =>
    all.find(({ name, title }) => [name, title].map(letters).some(fits));
  const likeliest =
    first((text) => text === typed) ??
    first((text) => text.startsWith(typed)) ??
    first((text) => words.every((word) => text.includes(word))) ??
    all[0];
  return { all, likeliest: typed === "" ? undefined : likeliest };
}

/** On a phone, the keyboard would cover the list. */
function focusOnOpening(field: HTMLInputElement | null): void {
  if (field) field.autofocus = !matchMedia("(pointer: coarse)").matches;
}

/** Every shelf at a glance. Typing narrows it, the arrows move, and Enter opens. */
export function LanguageMenu(): ReactElement {
  const language = useStore((state) => state.shared.language);
  const ownTitle = useStore((state) => state.info?.title);
  const [filter, setFilter] = useState("");
  const host = useRef<HTMLDivElement>(null);
  const { all, likeliest } = found(filter);
  const title = CATALOGUE.find(({ name }) => name === language)?.title ?? ownTitle;

  const onOpen = (): void => {
    setFilter("");
    requestAnimationFrame(() =>
      host.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }),
    );
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const field = host.current!.querySelector("input")!;
    const items = [...host.current!.querySelectorAll("button")];
    const inField = event.target === field;
    const chosen = likeliest?.name ?? language;
    const at = items.findIndex((item) => (inField ? item.value === chosen : item === event.target));
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // The page's own keys would step the derivation behind the menu.
    event.stopPropagation();
    if (step) {
      event.preventDefault();
      items.at((at < 0 ? Math.min(0, step) : at + step) % items.length)?.focus();
    } else if (event.key === "Enter" && inField) {
      event.preventDefault();
      if (likeliest) items[at].click();
    } else if (/^\S$|^Backspace$/.test(event.key)) field.focus();
  };

  return (
    <Menu label="Language" value={title} className="languages" onOpen={onOpen}>
      <div ref={host} onKeyDown={onKeyDown}>
        <input
          ref={focusOnOpening}
          aria-label="Find a language"
          placeholder="Find a language"
          spellCheck={false}
          autoCapitalize="off"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <div className="shelves">
          {[...new Set(all.map(({ shelf }) => shelf))].map((shelf) => (
            <div key={shelf} role="group" aria-label={shelf}>
              <h2>{shelf}</h2>
              {all
                .filter((one) => one.shelf === shelf)
                .map(({ name, title }) => (
                  <button
                    key={name}
                    value={name}
                    className={name === likeliest?.name ? "menu-item likeliest" : "menu-item"}
                    aria-current={name === language}
                    onClick={() => void openLanguage(name)}
                  >
                    {title}
                  </button>
                ))}
            </div>
          ))}
        </div>
        {all.length === 0 && <p className="quiet">No language has that name.</p>}
      </div>
    </Menu>
  );
}
