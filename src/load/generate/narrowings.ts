import { call } from "../../kernel/build";
import { subexpressionsOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { isElliptical, type Spelling } from "../../syntax/language";
import type { Narrowing, Sorts } from "../grammar/sorts";
import { defineMembers } from "../grammar/subsetTests";
import { type Metavariables, variablesFor } from "../grammar/variables";
import type { DiagnosticLog } from "../lines/diagnosticLog";
import { Contexts } from "./contexts";
import { FormReader, notAForm } from "./formReader";

/** The tests that a test makes of the very term that it is given. */
function delegates({ equations }: DefinedFunction): DefinedFunction[] {
  return equations.flatMap(({ patterns, conditions }) =>
    conditions.flatMap(({ condition }) =>
      patterns[0].kind === "variable" && condition.kind === "call" ? [condition.callee] : [],
    ),
  );
}

function readSubset({ within, subset, forms }: Narrowing, reader: FormReader, log: DiagnosticLog): void {
  const members = forms.flatMap(({ words, declaration }) => {
    const member = log.within(declaration, () => {
      const form = reader.holesOf(words);
      const pattern = reader.read(form.words, within);
      if (!pattern || subexpressionsOf(pattern).some(isElliptical)) throw notAForm(words, within);
      return { pattern, tests: form.tests.map(([test, hole]) => call(test, hole)) };
    });
    return member ?? [];
  });
  defineMembers(subset, members);
  subset.forms = members.map(({ pattern }) => pattern);
}

/** Reads the forms of the sorts within sorts, and of the contexts. Gives the functions that come with them. */
export function readNarrowings(
  sorts: Sorts,
  names: Metavariables,
  spelling: Spelling,
  log: DiagnosticLog,
): DefinedFunction[] {
  const all = [...sorts.narrowings.values()];
  if (all.length === 0) return [];
  const reader = new FormReader(sorts, names, spelling);
  for (const { subset } of all) subset.variables = variablesFor(names, [{ sort: subset.variables[0].sort }]);
  const subsets = all.filter(({ context }) => !context);
  for (const one of subsets) readSubset(one, reader, log);
  for (const { name, subset, declaration } of subsets) {
    const reached = new Set(delegates(subset));
    for (const one of reached) for (const next of delegates(one)) reached.add(next);
    if (!reached.has(subset)) continue;
    log.note(declaration, `this makes ${name} a case of itself; add a word or a symbol to it`);
    defineMembers(subset, []);
  }
  const contexts = all.filter(({ context }) => context);
  const fills = new Contexts(contexts, reader, log).fills();
  if (fills.length > 0) sorts.prepareForPrinting();
  return [...subsets.map(({ subset }) => subset), ...fills];
}
