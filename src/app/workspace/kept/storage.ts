export type Area = "localStorage" | "sessionStorage";

/** The browser's storage, as JSON. It may be blocked, full or hold anything; the page works regardless. */
export interface KeptStorage {
  text(area: Area, key: string): string | null;
  read(area: Area, key: string): unknown;
  /** For what is no loss. `undefined` removes the key. Says whether it was stored. */
  tryToWrite(area: Area, key: string, value: unknown): boolean;
  /** Tells the user, once, if it cannot be stored. */
  write(area: Area, key: string, value: unknown): void;
  keys(area: Area, prefix: string): string[];
}

export const newId = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

function attempt<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

export function createStorage(window: Window, warn: (text: string) => void): KeptStorage {
  /** What the browser has refused lasts as long as the page. */
  const refused = { localStorage: new Map<string, string>(), sessionStorage: new Map<string, string>() };
  let hasWarned = false;

  const text = (area: Area, key: string): string | null =>
    refused[area].get(key) ?? attempt(() => window[area].getItem(key), null);

  function tryToWrite(area: Area, key: string, value: unknown): boolean {
    const json = value === undefined ? undefined : JSON.stringify(value);
    refused[area].delete(key);
    try {
      if (json === undefined) window[area].removeItem(key);
      else window[area].setItem(key, json);
      return true;
    } catch {
      if (json !== undefined) refused[area].set(key, json);
      return json === undefined;
    }
  }

  return {
    text,
    read: (area, key) => attempt(() => JSON.parse(text(area, key) ?? "null"), null),
    tryToWrite,
    write(area, key, value) {
      if (tryToWrite(area, key, value) || hasWarned) return;
      hasWarned = true;
      warn(
        "This browser's storage is full or blocked, so your work is not saved here. It is still in the address bar: copy the link to keep it.",
      );
    },
    keys(area, prefix) {
      const all = new Set([...attempt(() => Object.keys(window[area]), []), ...refused[area].keys()]);
      return [...all].filter((key) => key.startsWith(prefix));
    },
  };
}
