import { notify } from "./store";

let warned = false;

/** The browser's storage may be blocked, full or hold anything; the page works regardless. */
export function readStored(area: "localStorage" | "sessionStorage", key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** For what is no loss. Says whether it was stored. */
export function tryToStore(area: "localStorage" | "sessionStorage", key: string, value: unknown): boolean {
  try {
    if (value === undefined) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function writeStored(area: "localStorage" | "sessionStorage", key: string, value: unknown): void {
  if (tryToStore(area, key, value) || warned || value === undefined) return;
  warned = true;
  notify(
    "This browser's storage is full or blocked, so your work is not saved here. It is still in the address bar: copy the link to keep it.",
  );
}

export function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
