import { Fitter } from "./fitter";
import type { Figure } from "./layout";
import { type Metrics, SCREEN } from "./room";
import { type RuleForm, ruleSource } from "./sources";

/** A rule as its file states it, in a place this wide. */
export function ruleFigure(rule: RuleForm, width: number, metrics: Metrics = SCREEN): Figure {
  const fitter = new Fitter(ruleSource(rule), { width, height: Infinity, metrics, digits: 0 });
  return fitter.layout.figure(fitter.instance(-1));
}
