import * as v from "valibot";
import {
  type ClickedStep,
  type Effort,
  effortFields,
  effortOf,
  type Exercise,
  taskKey,
  withHintsOf,
  withStep,
} from "../../../formats/exercise";
import { grouped } from "../../../kernel/limits";
import { LIMITS } from "../../../text/limits";
import type { Version } from "../kept/students";
import type { Runtime } from "../runtime";
import { currentDisplay, roleOf } from "../selectors";
import { CLEAR_DESK, type Desk, type Typed } from "../state";
import type { Engines } from "./engines";
import type { Homework } from "./homework";
import type { Navigation } from "./navigation";

/** In characters: how much of Undo and of Redo lasts through a reload. */
const MOST_STORED = 400_000;

const stagesSchema = v.array(v.object({ at: v.string(), ...effortFields }));
const deskSchema = v.object({
  owner: v.optional(v.string()),
  at: v.optional(v.string()),
  done: stagesSchema,
  undone: stagesSchema,
  changed: v.optional(v.number()),
});
const typedSchema = v.record(
  v.string(),
  v.record(v.string(), v.object({ text: v.string(), over: v.string() })),
);

/** Working on the problem in view. A place is a goal's, in the student's tree. */
export interface Solving {
  select(at: string): void;
  /** Only the worker knows which premises still fit. If the work changes meanwhile, it is asked again. */
  pickRule(at: string, rule: string): Promise<void>;
  /** Keeps a text that is not yet checked. */
  type(at: string, field: string, typed: Typed[string][string]): void;
  /** Checks a goal's fields. With no change, it only forgets what was typed in them. */
  answer(at: string, change?: Pick<ClickedStep, "results" | "picks">): void;
  takeHint(at: string, hints: number): void;
  travel(from: "done" | "undone"): void;
  /** Goes to another version of the work, or to an empty one. That in view becomes a version. */
  switchTo(version?: Version): void;
  /** An author's settings. */
  configure(change: Partial<Pick<Exercise, "given" | "hints">>): void;
}

function latest(stages: Desk["done"]): Desk["done"] {
  let size = 0;
  return stages.slice(stages.findLastIndex((one) => (size += JSON.stringify(one).length) > MOST_STORED) + 1);
}

export function createSolving(
  { get, set, subscribe, storage, notify }: Runtime,
  { engines, navigation, homework }: { engines: Engines; navigation: Navigation; homework: Homework },
): Solving {
  const exercise = (): Exercise => get().shared.exercise!;
  const task = (): string => taskKey({ ...get().shared, exercise: exercise() });
  // Undo belongs to the tab. What is typed belongs to the student, and waits for them in any tab.
  const deskKey = (): string => `bigstep.desk.${task()}`;
  const typedKey = (): string => `bigstep.typed.${task()}.${get().shared.owner}`;

  function storedDesk(): Desk {
    if (roleOf(get()) === undefined || roleOf(get()) === "marker") return CLEAR_DESK;
    const desk = v.safeParse(deskSchema, storage.read("sessionStorage", deskKey()));
    const typed = v.safeParse(typedSchema, storage.read("localStorage", typedKey()));
    const waiting = typed.success ? { typed: typed.output, at: Object.keys(typed.output)[0] } : {};
    const isOwn = desk.success && desk.output.owner === get().shared.owner;
    return { ...CLEAR_DESK, ...waiting, ...(isOwn ? desk.output : {}) };
  }

  function setDesk(change: Partial<Desk>): void {
    set({ desk: { ...get().desk, ...change } });
    if (roleOf(get()) === "marker") return;
    const { at, done, undone, changed, typed } = get().desk;
    if (change.typed)
      storage.write("localStorage", typedKey(), Object.keys(typed).length > 0 ? typed : undefined);
    else {
      const stages = { done: latest(done), undone: latest(undone) };
      storage.tryToWrite("sessionStorage", deskKey(), { owner: get().shared.owner, at, changed, ...stages });
    }
  }

  function isWithinLimits({ work = [], aside = [] }: Effort, at: string): boolean {
    if (
      work.length <= LIMITS.exerciseSteps &&
      aside.length <= LIMITS.stepsAside &&
      at.length < LIMITS.exerciseDepth
    )
      return true;
    notify(
      `An exercise can have ${grouped(LIMITS.exerciseSteps)} steps, ${LIMITS.exerciseDepth} deep, and ${grouped(LIMITS.stepsAside)} set aside. This would pass that limit.`,
    );
    return false;
  }

  /** Work from another tab is not in this one's Undo, so going back past it leaves it as a version. */
  function setEffort({ work = [], aside }: Effort, desk: Partial<Desk>, isTravel = false): void {
    const passesOthers = isTravel && exercise().changed !== get().desk.changed;
    homework.change({ work, aside: aside?.length ? aside : undefined }, passesOthers);
    if (passesOthers)
      notify(
        "This goes back past work that came from another tab or a file. That is kept under “Your versions”.",
        "done",
      );
    setDesk({ ...desk, changed: exercise().changed });
  }

  /** A change that Undo takes back. */
  function replaceWork(effort: Effort, at: string): void {
    if (isWithinLimits(effort, at))
      setEffort(effort, { at, done: [...get().desk.done, { ...effortOf(exercise()), at }], undone: [] });
  }

  const countPicks = (by: number): void =>
    set({ desk: { ...get().desk, picking: Math.max(0, get().desk.picking + by) } });

  subscribe((state, before) => {
    if (state.opening !== before.opening) set({ desk: storedDesk() });
    else if (state.shared.owner !== before.shared.owner)
      set({ desk: { ...storedDesk(), picking: state.desk.picking } });
  });

  return {
    select: (at) => setDesk({ at }),
    async pickRule(at, rule) {
      const display = currentDisplay(get())!;
      countPicks(1);
      try {
        for (let asked = exercise(); asked.work?.find((step) => step.at === at)?.rule !== rule;) {
          const effort = await display.viewer.changeRule(asked, at, rule);
          if (currentDisplay(get())?.id !== display.id) return;
          if (asked.work === exercise().work) return replaceWork(effort, at);
          asked = exercise();
        }
      } catch (error) {
        engines.reportFault(error);
      } finally {
        countPicks(-1);
      }
    },
    type(at, field, text) {
      if (roleOf(get()) !== "marker") homework.claim();
      const { typed } = get().desk;
      setDesk({ typed: { ...typed, [at]: { ...typed[at], [field]: text } } });
    },
    answer(at, change) {
      const { work = [], aside } = exercise();
      if (change) replaceWork({ work: withStep(work, at, change), aside }, at);
      const { [at]: checked, ...typed } = get().desk.typed;
      if (checked) setDesk({ typed });
    },
    takeHint(at, hints) {
      const { work = [], aside } = exercise();
      const effort = { work: withStep(work, at, { hints }), aside };
      if (isWithinLimits(effort, at)) setEffort(effort, { at });
    },
    travel(from) {
      const { desk } = get();
      const target = desk[from].at(-1);
      if (!target) return;
      const to = from === "done" ? "undone" : "done";
      const left = { ...effortOf(exercise()), at: target.at };
      setEffort(
        { work: withHintsOf(left.work ?? [], target.work ?? []), aside: target.aside },
        { at: target.at, [from]: desk[from].slice(0, -1), [to]: [...desk[to], left] },
        true,
      );
    },
    switchTo(version) {
      if (version) homework.returnTo(version);
      else homework.change({ work: [] }, true);
      setDesk({ at: undefined, done: [], undone: [], changed: exercise().changed });
    },
    configure: (change) => navigation.view({ exercise: { ...exercise(), ...change } }),
  };
}
