import type { Span } from "../../kernel/limits";

/** A name or a `…` in a formula. On the page it can be pointed at. */
export interface Shorthand {
  name?: string;
  /** What it stands for, as plain text. */
  meaning: string;
  place?: Span;
}

/** A piece of mathematics in every form that is shown. Plain data, so it can leave the worker. */
export interface Formula {
  tex: string;
  /** In em, or in a terminal's columns. */
  width: number;
  text: string;
  speech: string;
  shorthands: Shorthand[];
  /** Its TeX line by line, if it has been broken to fit. */
  lines?: string[];
  /** What stands in its place while unknowns in it are not decided, each `until` a time. The width is that of the widest. */
  earlier?: { until: number; formula: Formula }[];
}

export function formulaAt(formula: Formula, time: number): Formula {
  return formula.earlier?.find(({ until }) => time < until)?.formula ?? formula;
}

/** A formula that changes at some times. `at` makes it as it is just then. */
export function staged(last: Formula, changes: number[], at: (time: number) => Formula): Formula {
  const all = changes.map((until) => ({ until, formula: at(until - 1) }));
  const earlier = all.filter(({ formula }, index) => formula.tex !== (all[index + 1]?.formula ?? last).tex);
  if (earlier.length === 0) return last;
  return { ...last, earlier, width: Math.max(last.width, ...earlier.map(({ formula }) => formula.width)) };
}

/** A sentence, ready to show. */
export type Words = (string | Formula | { rule: string })[];

export function formulasIn(words: Words): Formula[] {
  return words.filter((part) => typeof part === "object" && "tex" in part);
}

/** Whether it has left something out, with no name for it. */
export function leavesOut({ shorthands }: Formula): boolean {
  return shorthands.some(({ name }) => name === undefined);
}

/** The names that formulas use, each once. A scene's table of names follows from these. */
export function namesIn(formulas: readonly Formula[]): string[] {
  const names = new Set<string>();
  for (const { shorthands } of formulas)
    for (const { name } of shorthands) if (name !== undefined) names.add(name);
  return [...names];
}
