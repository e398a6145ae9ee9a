import { type KeyboardEvent, type ReactElement, useRef, useState } from "react";
import { CATALOGUE, type Heading } from "../../languages/catalogue";
import type { ListedDraft } from "../workspace/actions/drafts";
import { useStore, useWorkspace } from "../workspace/context";
import { loadedRules } from "../workspace/selectors";
import { ownTitle, savedAt, useDrafts } from "./DraftList";
import { Menu } from "./Menu";

/** A built-in language, or the user's own, whose `name` is the key of its latest draft. */
type MenuLanguage = Heading & { draft?: ListedDraft; detail?: string };

const MOST_OWN = 12;

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** One for each text of rules. Those with one title are told apart by their times. */
function ownLanguages(listed: ListedDraft[]): MenuLanguage[] {
  const seen = new Set<string | undefined>([undefined]);
  const own = listed
    .filter(
      ({ shared, isDeleted }) => !isDeleted && !shared?.exercise && seen.size < seen.add(shared?.rules).size,
    )
    .map((draft) => ({ name: draft.key, title: ownTitle(draft.shared!), shelf: "Your own", draft }));
  return own.map((entry) => ({
    ...entry,
    detail: own.some((one) => one !== entry && one.title === entry.title)
      ? savedAt(entry.draft.saved)
      : undefined,
  }));
}

/** Those that have each word somewhere, and the one that is most likely meant. */
function found(filter: string, own: MenuLanguage[]): { all: MenuLanguage[]; likeliest?: MenuLanguage } {
  const words = filter.split(/\s+/).map(letters);
  const typed = letters(filter);
  const names = ({ name, title, draft }: MenuLanguage): string[] =>
    (draft ? [title] : [name, title]).map(letters);
  const fits = (entry: MenuLanguage): boolean =>
    words.every((word) => [...names(entry), letters(entry.shelf)].some((text) => text.includes(word)));
  const all = [...own.filter(fits).slice(0, MOST_OWN), ...CATALOGUE.filter(fits)];
  const first = (test: (text: string) => boolean): MenuLanguage | undefined =>
    all.find((one) => names(one).some(test));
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
  const { programs, drafts } = useWorkspace();
  const language = useStore((state) => state.shared.language);
  const rules = useStore((state) => state.shared.rules);
  const loadedTitle = useStore((state) => loadedRules(state) && state.info?.title);
  const [listed, list] = useDrafts();
  const own = ownLanguages(listed);
  const current = own.find(({ draft }) => draft!.shared!.rules === rules)?.name ?? language;
  const [filter, setFilter] = useState("");
  const host = useRef<HTMLDivElement>(null);
  const { all, likeliest } = found(filter, own);
  const title =
    CATALOGUE.find(({ name }) => name === language)?.title ?? loadedTitle ?? (rules && ownTitle({ rules }));

  const onOpen = (): void => {
    setFilter("");
    list();
    requestAnimationFrame(() =>
      host.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }),
    );
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const field = host.current!.querySelector("input")!;
    const items = [...host.current!.querySelectorAll("button")];
    const inField = event.target === field;
    const chosen = likeliest?.name ?? current;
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
                .map(({ name, title, detail, draft }) => (
                  <button
                    key={name}
                    value={name}
                    className={name === likeliest?.name ? "menu-item likeliest" : "menu-item"}
                    aria-current={name === current}
                    onClick={() => (draft ? drafts.open(draft) : void programs.openLanguage(name))}
                  >
                    {title}
                    {detail && <span>{detail}</span>}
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
