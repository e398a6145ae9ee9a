import { proxy } from "comlink";
import type { SavedCase } from "../../../formats/savedCase";
import type { Question } from "../../../syntax/goal";
import { type RuleSource, sameRules } from "../../../syntax/request";
import type { Findings } from "../../worker/claims";
import { InputPause } from "../../worker/inputPause";
import type { SideWorker } from "../../worker/sideWorker";
import type { Runtime } from "../runtime";
import { currentSeed, currentTrial, hasMistake, loadedRules } from "../selectors";
import type { State } from "../state";
import type { Navigation } from "./navigation";
import type { Programs } from "./programs";

/** In milliseconds. Rules that have just loaded may be about to change again. */
const PAUSE = 250;
/** In milliseconds: longer than the time between two keys, or two quick steps. */
const QUIET = 400;
const MOST_KEPT = 24;

export interface Claims {
  /** Has the claims tested until the function that it gives is called. */
  watch(): () => void;
  trySeed(seed: number): void;
  testAgain(): void;
  /** It lies over the work and replaces none of it. */
  openCase(saved: SavedCase): void;
  closeCase(): void;
  stepThrough(question: Question): void;
}

/** The rules in force, once they have loaded and their first derivation has had its turn. */
function testable(state: State): RuleSource | undefined {
  const { display, deriving } = state;
  const isDrawn = display !== undefined || hasMistake(state) || deriving.status === "stopped";
  return isDrawn ? loadedRules(state) : undefined;
}

export function createClaims(
  { get, set, subscribe, timer, listen, startSideWorker }: Runtime,
  navigation: Navigation,
  programs: Programs,
): Claims {
  const pause = timer();
  let watchers = 0;
  let running: (RuleSource & { seed: number; worker?: SideWorker<"claims"> }) | undefined;
  /** With few cores, even a worker would slow typing and stepping. */
  const quiet = new InputPause(QUIET, timer().start);

  function record({ language, rules }: RuleSource, seed: number, news: Findings, stopped?: boolean): void {
    const { trials } = get();
    const old = trials.find((trial) => trial.seed === seed && sameRules(trial, { language, rules }));
    const findings = new Map([...(old?.findings ?? []), ...news]);
    const others = trials.filter((trial) => trial !== old);
    set({ trials: [{ language, rules, seed, findings, stopped }, ...others].slice(0, MOST_KEPT) });
  }

  function start(source: RuleSource, seed: number, names: string[]): void {
    const run: NonNullable<typeof running> = (running = { ...source, seed });
    const tell = proxy((news: Findings) => {
      if (running === run) record(source, seed, news);
      return running === run ? quiet.wait() : undefined;
    });
    pause.start(() => {
      run.worker = startSideWorker("claims");
      run.worker
        .ask((claims) => claims.test(source, names, seed, tell))
        .catch(() => running === run && record(source, seed, [], true));
    }, PAUSE);
  }

  /** Keeps a worker on just the claims that are in view and not settled. */
  function follow(): void {
    if (watchers === 0 && !running) return;
    const state = get();
    const source = watchers > 0 ? testable(state) : undefined;
    const [seed, trial] = [currentSeed(state), currentTrial(state)];
    const names = (source && !trial?.stopped ? state.info!.claims : [])
      .map(({ name }) => name)
      .filter((name) => (trial?.findings.get(name)?.kind ?? "testing") === "testing");
    if (names.length > 0 && running?.seed === seed && sameRules(running, source!)) return;
    pause.cancel();
    running?.worker?.stop();
    running = undefined;
    if (names.length > 0) start(source!, seed, names);
  }

  subscribe(follow);
  listen(["keydown", "pointerdown"], () => quiet.noteInput());

  return {
    watch() {
      watchers++;
      follow();
      return () => {
        watchers--;
        follow();
      };
    },
    trySeed: (seed) =>
      set({ reseeded: { language: get().shared.language, rules: get().shared.rules, seed } }),
    testAgain: () => record(get().shared, currentSeed(get()), []),
    openCase(counterexample) {
      if (JSON.stringify(counterexample) !== JSON.stringify(get().shared.counterexample))
        navigation.overlay({ counterexample });
    },
    closeCase() {
      const { shared, info } = get();
      // The command's links have no program to go back to.
      if (shared.program === "" && info?.examples[0]) programs.openExample(info.examples[0]);
      else navigation.overlay({ counterexample: undefined });
    },
    stepThrough(question) {
      const { shared } = get();
      const { language, rules, view } = shared;
      navigation.open(
        { language, rules, view, ...question, cursor: 0 },
        { wayBack: { kind: "counterexample", to: shared } },
      );
    },
  };
}
