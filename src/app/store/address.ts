import * as v from "valibot";
import { hashOfText } from "../../core/text/hash";
import { linkTo, readLink, type LinkState, linkStateSchema, NEWEST_FORMAT } from "../../share/link";
import { readStored, tryToStore, writeStored } from "./storage";
import { getState, subscribe } from "./store";

// The address follows the state after a pause. What is newer than the address when the user leaves
// is put aside under the history entry's id, so Reload, Back and Forward lose nothing.

const PAUSE = 300;
const REPLACED_KEY = "bigstep.replaced";

const replacedSchema = v.object({ entry: v.string(), address: v.number() });

let entry = "";
/** The state that the address holds, or stands for. */
let written: LinkState | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const asideKey = (): string => `bigstep.aside.${entry}`;
export const newId = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

/** Names the present history entry. It lasts through a reload. */
export function entryId(): string {
  return entry;
}

function currentLink(): string {
  return linkTo(location.href, getState().shared);
}

export function writeAddress(): void {
  clearTimeout(timer);
  const { shared } = getState();
  if (shared === written) return;
  tryToStore("sessionStorage", REPLACED_KEY, { entry, address: hashOfText(location.href) });
  try {
    history.replaceState({ entry }, "", currentLink());
    written = shared;
    writeStored("sessionStorage", asideKey(), undefined);
  } catch {
    // Browsers limit how often, and how long, an address may be written.
    putAside();
  }
}

function putAside(): void {
  clearTimeout(timer);
  const { shared, opened } = getState();
  if (opened > 0) writeStored("sessionStorage", asideKey(), { ...shared, reads: NEWEST_FORMAT });
}

/** Starts a new history entry, so that Back returns to what is there now. */
export function pushAddress(): void {
  writeAddress();
  entry = newId();
  history.pushState({ entry }, "", location.href);
}

/** Says that the address needs no writing for this state. */
export function settleAddress(shared: LinkState): void {
  written = shared;
}

export type Arrival =
  | { kind: "blank" }
  /** `again`: by Reload, Back or Forward. */
  | { kind: "link"; shared: LinkState; newer: boolean; again: boolean }
  | { kind: "damaged"; message: string };

/** If the address is written just as a reload begins, Chromium loads the one before it, with no state. */
function overtakenEntry(): string | undefined {
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const replaced = v.safeParse(replacedSchema, readStored("sessionStorage", REPLACED_KEY));
  if (entry !== "" || load?.type !== "reload" || !replaced.success) return undefined;
  return replaced.output.address === hashOfText(location.href) ? replaced.output.entry : undefined;
}

function arrival(): Arrival {
  const known = (history.state as { entry?: unknown } | null)?.entry ?? overtakenEntry();
  const again = typeof known === "string";
  entry = again ? known : newId();
  history.replaceState({ entry }, "");
  const stored = readStored("sessionStorage", asideKey()) as { reads?: number } | null | undefined;
  const aside = v.safeParse(linkStateSchema, stored);
  // A version that could not read the link has put aside the example that it showed instead.
  const wasUnread = parseInt(location.hash.slice(1)) > (stored?.reads ?? 1);
  if (aside.success && !wasUnread) return { kind: "link", shared: aside.output, newer: true, again };
  if (location.hash.length <= 1) return { kind: "blank" };
  const link = readLink(location.hash);
  return link.ok
    ? { kind: "link", shared: link.value, newer: false, again }
    : { kind: "damaged", message: link.problems[0].message };
}

/** Calls `arrive` now, and whenever the user comes to another address. */
export function followAddress(arrive: (arrival: Arrival) => void): void {
  subscribe(({ shared }, before) => {
    if (shared === before.shared) return;
    clearTimeout(timer);
    timer = setTimeout(writeAddress, PAUSE);
  });
  // A reload takes the address as it was when the reload began, and may start the new page before
  // this one is hidden. So the state is put aside at both moments, and the address is left alone.
  for (const leaving of ["beforeunload", "pagehide"]) addEventListener(leaving, putAside);
  addEventListener("popstate", () => {
    if (getState().shared !== written) putAside();
    arrive(arrival());
  });
  arrive(arrival());
}
