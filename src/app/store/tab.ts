import * as v from "valibot";
import { countSchema } from "../../core/request";
import { linkStateSchema } from "../../share/link";
import { entryId } from "./address";
import { readStored, tryToStore } from "./storage";
import { getState, setState, type State, subscribe } from "./store";

const KEY = "bigstep.tab";

const tabSchema = v.object({
  lecture: v.object({
    presenting: v.boolean(),
    stride: v.picklist(["premise", "rule", "instruction"]),
    asking: v.boolean(),
    revealed: v.optional(countSchema),
    textSize: v.number(),
    unanswered: v.optional(v.boolean()),
    blank: v.optional(v.boolean()),
    finished: v.array(countSchema),
  }),
  authoring: v.boolean(),
  lessonMode: v.picklist(["reading", "editing", "marking"]),
  wayBack: v.optional(
    v.object({ label: v.string(), to: linkStateSchema, revealed: v.optional(v.boolean()) }),
  ),
});

const FIELDS = Object.keys(tabSchema.entries) as (keyof State)[];

/** Keeps through a reload what is no part of a link. Call it once the address has been read. */
export function keepTab(): void {
  const stored = readStored("sessionStorage", KEY) as { entry?: unknown } | null;
  const tab = v.safeParse(tabSchema, stored);
  if (tab.success && stored?.entry === entryId()) setState(tab.output);
  subscribe((state, before) => {
    if (state.opened === before.opened && FIELDS.every((field) => state[field] === before[field])) return;
    const fields = Object.fromEntries(FIELDS.map((field) => [field, getState()[field]]));
    tryToStore("sessionStorage", KEY, { entry: entryId(), ...fields });
  });
}
