import { proxy } from "comlink";
import { useEffect } from "react";
import { create } from "zustand";
import { type RuleSource, sameRules } from "../../core/request";
import { getState, loadedRules, type State, subscribe, useStore } from "../store/store";
import type { Finding, Findings } from "../worker/claims";
import { SideWorker } from "../worker/sideWorker";
import { lull } from "./lull";

/** The test of all claims of some rules, with one seed. */
interface Trial extends RuleSource {
  seed: number;
  findings: ReadonlyMap<string, Finding>;
  /** Its worker died, and it waits to be asked again. */
  stopped?: boolean;
}

/** Rules that have just loaded may be about to change again. */
const PAUSE = 250;
const MOST_KEPT = 24;

/** The latest trial comes first. The seed is 0, but for the rules that were last `reseeded`. */
const useTrials = create<{ trials: Trial[]; reseeded?: RuleSource & { seed: number } }>(() => ({
  trials: [],
}));

let watchers = 0;
let running: (RuleSource & { seed: number; stop: () => void }) | undefined;

function seedOf(source: RuleSource, { reseeded } = useTrials.getState()): number {
  return reseeded && sameRules(reseeded, source) ? reseeded.seed : 0;
}

function trialOf(source: RuleSource, seed: number, { trials } = useTrials.getState()): Trial | undefined {
  return trials.find((trial) => trial.seed === seed && sameRules(trial, source));
}

function record(source: RuleSource, seed: number, news: Findings, stopped?: boolean): void {
  const old = trialOf(source, seed);
  const findings = new Map([...(old?.findings ?? []), ...news]);
  const others = useTrials.getState().trials.filter((trial) => trial !== old);
  useTrials.setState({ trials: [{ ...source, seed, findings, stopped }, ...others].slice(0, MOST_KEPT) });
}

function start(source: RuleSource, seed: number, names: string[]): void {
  let worker: SideWorker<"claims"> | undefined;
  const timer = setTimeout(() => {
    const tell = proxy((news: Findings) => {
      if (running === run) record(source, seed, news);
      return lull();
    });
    worker = new SideWorker("claims");
    worker
      .ask((claims) => claims.test(source, names, seed, tell))
      .catch(() => running === run && record(source, seed, [], true));
  }, PAUSE);
  const stop = (): void => {
    clearTimeout(timer);
    worker?.stop();
  };
  const run = { ...source, seed, stop };
  running = run;
}

/** The rules in force, once they have loaded and their first derivation has had its turn. */
function testable(state: State): RuleSource | undefined {
  const { display, problems, work } = state;
  const isDrawn = display !== undefined || problems.length > 0 || work.status === "stopped";
  return isDrawn ? loadedRules(state) : undefined;
}

/** Keeps a worker on just the claims that are in view and not settled. */
function follow(): void {
  const state = getState();
  const source = watchers > 0 ? testable(state) : undefined;
  const seed = source ? seedOf(source) : 0;
  const trial = source && trialOf(source, seed);
  const names = (source && !trial?.stopped ? state.info!.claims : [])
    .map(({ name }) => name)
    .filter((name) => (trial?.findings.get(name)?.kind ?? "testing") === "testing");
  if (names.length > 0 && running?.seed === seed && sameRules(running, source!)) return;
  running?.stop();
  running = undefined;
  if (names.length > 0) start(source!, seed, names);
}

subscribe(follow);
useTrials.subscribe(follow);

/** Has the claims tested for as long as the caller is on the page. */
export function useTesting(): void {
  useEffect(() => {
    watchers++;
    follow();
    return () => {
      watchers--;
      follow();
    };
  }, []);
}

/** What is known of the rules as they are now, and never of an earlier text. */
export function useTrial(): Pick<Trial, "seed" | "findings" | "stopped"> {
  const language = useStore(({ shared }) => shared.language);
  const rules = useStore(({ shared }) => shared.rules);
  const seed = useTrials((state) => seedOf({ language, rules }, state));
  return useTrials((state) => trialOf({ language, rules }, seed, state)) ?? { seed, findings: new Map() };
}

export function trySeed(seed: number): void {
  const { language, rules } = getState().shared;
  useTrials.setState({ reseeded: { language, rules, seed } });
}

export function testAgain(): void {
  const { language, rules } = getState().shared;
  record({ language, rules }, seedOf({ language, rules }), []);
}
