import * as v from "valibot";
import { requestOf } from "../../core/request";
import { type LinkState, linkStateSchema } from "../../share/link";
import { entryId } from "./address";
import { readStored, storedKeys, writeStored } from "./storage";
import { getState, subscribe } from "./store";

// Whatever the user changes becomes a draft. Each thing that is opened starts a draft of its own,
// so someone's link never writes over earlier work. Only the user deletes one.

const PREFIX = "bigstep.draft.";
const VERSION = 1;
const PAUSE = 400;

const draftSchema = v.object({ version: v.literal(VERSION), saved: v.number(), shared: linkStateSchema });

export interface Draft {
  key: string;
  saved: number;
  /** Absent if it is damaged, or from a newer version. */
  shared?: LinkState;
}

let pending: { key: string; shared: LinkState } | undefined;
let continued: { entry: string; key: string } | undefined;

const content = (shared: LinkState): unknown[] => [
  ...Object.values({ ...requestOf(shared), fuel: 0, skip: 0 }),
  shared.exercise?.work,
];

function save(): void {
  if (pending)
    writeStored("localStorage", pending.key, { version: VERSION, saved: Date.now(), shared: pending.shared });
  pending = undefined;
}

/** The latest first. */
export function listDrafts(): Draft[] {
  save();
  const drafts = storedKeys(PREFIX).map((key): Draft => {
    const parsed = v.safeParse(draftSchema, readStored("localStorage", key));
    return parsed.success ? { key, ...parsed.output } : { key, saved: 0 };
  });
  return drafts.sort((a, b) => b.saved - a.saved);
}

export function deleteDraft(key: string): void {
  writeStored("localStorage", key, undefined);
}

/** Says that the present history entry is that draft, so changes go to it. */
export function continueDraft(key: string): void {
  continued = { entry: entryId(), key };
}

export function keepDrafts(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  subscribe(({ shared, opened }, before) => {
    if (opened !== before.opened) return save();
    const old = content(before.shared);
    if (content(shared).every((part, index) => part === old[index])) return;
    pending = {
      key: continued?.entry === entryId() ? continued.key : PREFIX + entryId(),
      shared: getState().shared,
    };
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE);
  });
  addEventListener("pagehide", save);
}
