import { defaultParameters } from "../goal";
import { CHOICES_SORT, type Language } from "../language/language";
import { catchMistake, Mistake, type Result } from "../problem";
import type { SavedCase } from "../saved/savedCase";
import { ValueReader } from "../saved/valueReader";
import { ValueWriter } from "../saved/valueWriter";
import { quoted } from "../text/words";
import type { List } from "../values/value";
import { type CaseVerdict, type Counterexample, verdictAt } from "./counterexample";
import { ImplicationGoals } from "./goals";
import { Judge } from "./judge";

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
