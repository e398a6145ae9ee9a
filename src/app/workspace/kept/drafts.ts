import * as v from "valibot";
import { formatOf, type LinkState, linkStateSchema, NEWEST_FORMAT } from "../../../formats/link";
import type { Runtime } from "../runtime";
import { type Area, newId } from "./storage";

const PREFIX = "bigstep.draft.";

const draftSchema = v.object({
  version: v.pipe(v.number(), v.maxValue(NEWEST_FORMAT)),
  saved: v.number(),
  shared: linkStateSchema,
  inLesson: v.optional(v.number()),
});

export interface Draft {
  key: string;
  saved: number;
  /** Absent if it is damaged, or from a newer version. */
  shared?: LinkState;
  /** It is work on a lesson's problem, and this is the hash of that lesson's text. */
  inLesson?: number;
  isDeleted?: boolean;
}

/** The drafts in the browser's storage, which all its tabs share. */
export interface Drafts {
  /** The latest first. */
  list(): Draft[];
  /** Those that this tab has deleted. It can bring them back for as long as it is open. */
  deleted(): Draft[];
  /** Without a key, it is a new draft. */
  write(shared: LinkState, key?: string, inLesson?: number): void;
  /** For one that a change has made the same as another. */
  discard(key: string): void;
  remove(keys: string[]): void;
  restore(keys: string[]): void;
}

export function createDrafts({ set, storage, listen }: Runtime): Drafts {
  /** Each step of a problem looks through all drafts, so each is read only when its text has changed. */
  const known = new Map<string, { text: string | null; draft: Draft }>();
  const changed = (): void => set({ kept: {} });

  function read(area: Area, key: string): Draft {
    const text = storage.text(area, key);
    if (known.get(key)?.text !== text) {
      const parsed = v.safeParse(draftSchema, storage.read(area, key));
      known.set(key, { text, draft: parsed.success ? { key, ...parsed.output } : { key, saved: 0 } });
    }
    return known.get(key)!.draft;
  }

  const listIn = (area: Area): Draft[] =>
    storage
      .keys(area, PREFIX)
      .map((key) => read(area, key))
      .sort((a, b) => b.saved - a.saved);

  function move(keys: string[], from: Area, to: Area): void {
    for (const key of keys.filter((one) => storage.text(from, one) !== null)) {
      storage.write(to, key, storage.read(from, key));
      storage.write(from, key, undefined);
    }
    changed();
  }

  // A tab that was asleep, or in the browser's cache of pages, has heard nothing meanwhile.
  listen(["storage", "pageshow", "visibilitychange"], changed);

  return {
    list: () => listIn("localStorage"),
    deleted: () => listIn("sessionStorage").map((draft) => ({ ...draft, isDeleted: true })),
    write(shared, key = PREFIX + newId(), inLesson) {
      storage.write("localStorage", key, { version: formatOf(shared), saved: Date.now(), shared, inLesson });
      changed();
    },
    discard: (key) => storage.write("localStorage", key, undefined),
    remove: (keys) => move(keys, "localStorage", "sessionStorage"),
    restore: (keys) => move(keys, "sessionStorage", "localStorage"),
  };
}
