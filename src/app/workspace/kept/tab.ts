import * as v from "valibot";
import type { Runtime } from "../runtime";
import { talkSchema } from "../state";

const KEY = "bigstep.tab";

const tabSchema = v.object({
  talk: talkSchema,
  reopens: v.object({ rules: v.boolean(), lesson: v.boolean() }),
  recognised: v.optional(v.string()),
});

/** Keeps through a reload what belongs to the tab, and to no entry of its history. */
export function keepTab({ get, set, subscribe, storage }: Runtime): void {
  const tab = v.safeParse(tabSchema, storage.read("sessionStorage", KEY));
  if (tab.success && get().opening.by === "history") set(tab.output);
  const store = (): void => {
    const { talk, reopens, recognised } = get();
    storage.tryToWrite("sessionStorage", KEY, { talk, reopens, recognised });
  };
  store();
  subscribe((state, before) => {
    if (
      state.talk !== before.talk ||
      state.reopens !== before.reopens ||
      state.recognised !== before.recognised
    )
      store();
  });
}
