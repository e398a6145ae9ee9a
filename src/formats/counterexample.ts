import { ImplicationGoals } from "../claims/goals";
import { type CaseVerdict, type Counterexample, verdictAt } from "../claims/test/counterexample";
import { Judge } from "../claims/test/judge";
import { Mistake } from "../kernel/limits";
import { CHOICES_SORT } from "../kernel/rules";
import type { List } from "../kernel/values/value";
import { defaultParameters } from "../syntax/goal";
import type { Language } from "../syntax/language";
import { catchMistake, type Result } from "../text/diagnostics";
import { quoted } from "../text/words";
import type { SavedCase } from "./savedCase";
import { ValueReader } from "./valueReader";
import { ValueWriter } from "./valueWriter";

export function savedCase({ claim, implication, values, choices }: Counterexample): SavedCase {
  const writer = new ValueWriter();
  return {
    claim: claim.name,
    implication: claim.implications.indexOf(implication),
    values: values.map(({ variable: { name, sort }, value }) => [name, writer.write(value, sort)]),
    choices: writer.write(choices, CHOICES_SORT),
    names: writer.takeDefinitions(),
  };
}

/** Tries a saved case again, and trusts nothing in it. */
export function reopenedCase(language: Language, saved: SavedCase): Result<CaseVerdict> {
  return catchMistake(() => {
    const claim = language.claims.find(({ name }) => name === saved.claim);
    if (!claim) throw new Mistake(`these rules have no claim called ${quoted(saved.claim)}`);
    const other = new Mistake(`these values are for another statement of claim ${claim.name}`);
    const implication = claim.implications[saved.implication];
    if (!implication) throw other;
    const parameters = defaultParameters(language);
    const goals = new ImplicationGoals(language, parameters, implication);
    const reader = new ValueReader({ language, parameters, judgment: language.judgments[0], inputs: [] });
    for (const { name, sort, value } of saved.names) reader.define(name, sort, value);
    const values = goals.variables.map(({ name, sort }) => {
      const found = saved.values.find(([own]) => own === name);
      if (!found) throw other;
      return reader.read(found[1], sort);
    });
    return verdictAt(claim, new Judge(goals), values, reader.read(saved.choices, CHOICES_SORT) as List);
  });
}
