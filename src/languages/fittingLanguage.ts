import type { Language } from "../core/language/language";
import { namesAfterBy } from "../core/written/endings";
import { markSteps } from "../core/written/markSteps";
import { CATALOGUE } from "./catalogue";
import { goalIn, languageOf } from "./library";

/** The language that a written derivation fits best, if that has more of its rules than `own`. It may load them all. */
export async function fittingLanguage(own: Language, program: string): Promise<string | undefined> {
  const names = new Set(namesAfterBy(program));
  const known = ({ rules }: Language): number => rules.filter(({ name }) => names.has(name)).length;
  const reads = (await goalIn(own, { program, inputs: {} })).ok;
  if (reads && known(own) === names.size) return undefined;
  let best: { name: string; faults: number } | undefined;
  for (const { name } of CATALOGUE) {
    if (best?.faults === 0) break;
    const language = await languageOf({ language: name });
    if (!language.ok || known(language.value) < Math.max(1, known(own) + +reads)) continue;
    const goal = await goalIn(language.value, { program, inputs: {} });
    if (!goal.ok || !goal.value.steps) continue;
    const faults = markSteps(goal.value, goal.value.steps).faults.size;
    if (!best || faults < best.faults) best = { name, faults };
  }
  return best?.name;
}
