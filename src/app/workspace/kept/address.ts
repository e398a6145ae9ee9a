import * as v from "valibot";
import { type LinkState, linkStateSchema, linkTo, NEWEST_FORMAT, readLink } from "../../../formats/link";
import { hashOfText } from "../../../text/hash";
import { LEAVING, type Runtime } from "../runtime";
import { type Place, screenSchema, wayBackSchema } from "../state";
import { newId } from "./storage";

// The history's entry follows the place after a pause: `shared` in its address, and the rest in its state.
// What is newer when the user leaves is put aside under the entry's id, so Reload, Back and Forward lose nothing.

const PAUSE = 300;
const REPLACED_KEY = "bigstep.replaced";

const replacedSchema = v.object({ entry: v.string(), address: v.number() });
const restSchema = v.object({ screen: v.optional(screenSchema), wayBack: v.optional(wayBackSchema) });

export type Arrival =
  | { kind: "blank" }
  /** `isWritten`: the address holds it already. */
  | { kind: "link" | "history"; place: Partial<Place> & { shared: LinkState }; isWritten: boolean }
  | { kind: "damaged"; message: string };

/** Until `follow` is called, it leaves the address alone: a page has one address, and may have several workspaces. */
export interface Address {
  /** Calls `arrive` now, and whenever the user comes to another address. */
  follow(arrive: (arrival: Arrival) => void): void;
  write(): void;
  /** Starts a new history entry, so that Back returns to what is there now. */
  push(): void;
  /** Says that the address needs no writing for this place. */
  settle(place: Place): void;
}

const samePlace = (one: Place, other: Place | undefined): boolean =>
  one.shared === other?.shared && one.screen === other.screen && one.wayBack === other.wayBack;

function restOf(stored: unknown): Partial<Place> {
  const rest = v.safeParse(restSchema, stored);
  return rest.success ? rest.output : {};
}

export function createAddress({ get, subscribe, storage, window, listen, timer }: Runtime): Address {
  const { history, location } = window;
  const pause = timer();
  let entry: string | undefined;
  /** The place that the entry holds, or stands for. */
  let written: Place | undefined;

  const asideKey = (): string => `bigstep.aside.${entry}`;

  function putAside(): void {
    pause.cancel();
    const { shared, screen, wayBack, opening } = get();
    if (opening.id > 0)
      storage.write("sessionStorage", asideKey(), { ...shared, screen, wayBack, reads: NEWEST_FORMAT });
  }

  function write(): void {
    pause.cancel();
    const { shared, screen, wayBack } = get();
    if (entry === undefined || samePlace(get(), written)) return;
    storage.tryToWrite("sessionStorage", REPLACED_KEY, { entry, address: hashOfText(location.href) });
    try {
      history.replaceState({ entry, screen, wayBack }, "", linkTo(location.href, shared));
      written = { shared, screen, wayBack };
      storage.write("sessionStorage", asideKey(), undefined);
    } catch {
      // Browsers limit how often, and how long, an address may be written.
      putAside();
    }
  }

  function push(): void {
    if (entry === undefined) return;
    write();
    try {
      const next = newId();
      history.pushState({ entry: next }, "", location.href);
      [entry, written] = [next, undefined];
    } catch {
      // Past the browser's limit, the next place takes this one's entry.
    }
  }

  /** If the address is written just as a reload begins, Chromium loads the one before it, with no state. */
  function overtakenEntry(): string | undefined {
    const [load] = window.performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const replaced = v.safeParse(replacedSchema, storage.read("sessionStorage", REPLACED_KEY));
    if (entry !== undefined || load?.type !== "reload" || !replaced.success) return undefined;
    return replaced.output.address === hashOfText(location.href) ? replaced.output.entry : undefined;
  }

  function arrival(): Arrival {
    const state = history.state as { entry?: unknown } | null;
    const known = state?.entry ?? overtakenEntry();
    entry = typeof known === "string" ? known : newId();
    const kind = entry === known ? "history" : "link";
    history.replaceState({ ...state, entry }, "");
    const stored = storage.read("sessionStorage", asideKey()) as { reads?: number } | null;
    const aside = v.safeParse(linkStateSchema, stored);
    // A version that could not read the link has put aside the example that it showed instead.
    const wasUnread = parseInt(location.hash.slice(1)) > (stored?.reads ?? 1);
    if (aside.success && !wasUnread)
      return { kind, place: { shared: aside.output, ...restOf(stored) }, isWritten: false };
    if (location.hash.length <= 1) return { kind: "blank" };
    const link = readLink(location.hash);
    return link.ok
      ? { kind, place: { shared: link.value, ...restOf(state) }, isWritten: true }
      : { kind: "damaged", message: link.diagnostics[0].message };
  }

  function follow(arrive: (arrival: Arrival) => void): void {
    subscribe((state, before) => samePlace(state, before) || pause.start(write, PAUSE));
    // A reload takes the address as it was when the reload began, so the address is left alone then.
    listen(LEAVING, ({ type }) => (type === "visibilitychange" && samePlace(get(), written)) || putAside());
    listen(["popstate"], () => {
      if (!samePlace(get(), written)) putAside();
      arrive(arrival());
    });
    arrive(arrival());
  }

  return { follow, write, push, settle: (place) => void (written = place) };
}
