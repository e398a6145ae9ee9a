import { call } from "../../kernel/build";
import { type Expression, subexpressionsOf } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { isElliptical, type Spelling } from "../../syntax/language";
import { catchMistake } from "../../text/diagnostics";
import type { Narrowing, Sorts } from "../grammar/sorts";
import { defineMembers } from "../grammar/subsetTests";
import { type Metavariables, variablesFor } from "../grammar/variables";
import type { DiagnosticLog } from "../lines/diagnosticLog";
import { Contexts } from "./contexts";
import { type FormHoles, holesOf, notAForm, testsOf } from "./formHoles";
import { FormReader } from "./formReader";

/** The tests that a test makes of the very term that it is given. */
function delegates({ equations }: DefinedFunction): DefinedFunction[] {
  return equations.flatMap(({ patterns, conditions }) =>
    conditions.flatMap(({ condition }) =>
      patterns[0].kind === "variable" && condition.kind === "call" ? [condition.callee] : [],
    ),
  );
}

function readSubset(
  { within, subset, forms }: Narrowing,
  read: (form: Narrowing["forms"][number]) => FormHoles,
  reader: FormReader,
  log: DiagnosticLog,
): void {
  const members = forms.flatMap((form) => {
    const member = log.within(form.declaration, (): { pattern: Expression; tests: Expression[] } => {
      const holes = read(form);
      const pattern = reader.read(holes.words, within);
      if (!pattern || subexpressionsOf(pattern).some(isElliptical)) throw notAForm(form.words, within);
      return { pattern, tests: testsOf(holes).map(([test, hole]) => call(test, hole)) };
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
  const holes = all.flatMap(({ forms }) =>
    forms.flatMap(({ words }) =>
      words.flatMap((word) => {
        const hole = catchMistake(() => sorts.holeSort(word));
        return (hole.ok && hole.value?.sort) || [];
      }),
    ),
  );
  const reader = new FormReader(sorts.declared, holes, spelling);
  for (const { subset } of all) subset.variables = variablesFor(names, [{ sort: subset.variables[0].sort }]);
  const subsets = all.filter(({ context }) => !context);
  for (const one of subsets) readSubset(one, ({ words }) => holesOf(words, sorts, names), reader, log);
  for (const { name, subset, declaration } of subsets) {
    const reached = new Set(delegates(subset));
    for (const one of reached) for (const next of delegates(one)) reached.add(next);
    if (!reached.has(subset)) continue;
    log.note(declaration, {
      ...declaration.head,
      message: `this makes ${name} a case of itself; add a word or a symbol to it`,
    });
    defineMembers(subset, []);
  }
  const fills = new Contexts(
    all.filter(({ context }) => context),
    sorts,
    names,
    reader,
    log,
  ).fills();
  if (fills.length > 0) sorts.prepareForPrinting();
  return [...subsets.map(({ subset }) => subset), ...fills];
}
