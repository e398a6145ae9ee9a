import { literal, variable } from "../kernel/build";
import type { Bindings } from "../kernel/expression";
import { type Diagnostic, grouped, Mistake } from "../kernel/limits";
import {
  CHOICES,
  CHOICES_SORT,
  type DefinedFunction,
  type Input,
  isUsersChoice,
  type Judgment,
  type Rule,
} from "../kernel/rules";
import { EMPTY_LIST } from "../kernel/values/list";
import { type Claim, fieldsOf, type Language } from "../syntax/language";
import { catchMistake, refusal, type Result } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import { quoted } from "../text/words";
import { readClaim } from "./claims";
import { readDialect } from "./dialect";
import { markTotalMaps } from "./elaborate/totalMaps";
import { readEntry, readInput, requireDefined } from "./entry";
import { declareFunction, readEquations } from "./functions";
import { binderFunctions, markVariables } from "./generate/binders";
import { readNarrowings } from "./generate/narrowings";
import { LineReader, type Loading, NO_JUDGMENT } from "./grammar/lineReader";
import { Sorts } from "./grammar/sorts";
import { readVariables } from "./grammar/variables";
import { declareJudgment } from "./judgments";
import { type Declaration, proseOf } from "./lines/declarations";
import { DiagnosticLog } from "./lines/diagnosticLog";
import { readExample } from "./lines/examples";
import { baseOf, type Library, mergedDeclarations } from "./lines/inherit";
import { readSpelling } from "./lines/spelling";
import { readPresentation } from "./presentation";
import { readRule, readSynonyms, subjectOf } from "./rules";

const RULE_FILE_VERSION = 1;

export interface LoadOptions {
  library?: Library;
  /** The built-in language that the text stands for, which it therefore cannot extend. */
  name?: string;
  /** The built-in readers that a file may name. */
  readers?: readonly string[];
}

const CHOICES_PARAMETER: Input = {
  label: CHOICES,
  variable: variable(CHOICES, CHOICES_SORT),
  fallback: literal(EMPTY_LIST, CHOICES_SORT),
};

function versionDiagnostic(declarations: Declaration[]): Diagnostic | undefined {
  const head = declarations.find(({ keyword }) => keyword === "bigstep")?.head;
  if (!head || head.text === String(RULE_FILE_VERSION)) return undefined;
  const newer = Number(head.text) > RULE_FILE_VERSION;
  const message = newer
    ? `this rule file has format ${head.text}, and needs a newer bigstep; this one reads format ${RULE_FILE_VERSION}`
    : `write the format's version as \`bigstep ${RULE_FILE_VERSION}\``;
  return { ...head, message };
}

function build(declarations: Declaration[], log: DiagnosticLog, readers: readonly string[]): Language {
  const all = (...keywords: Declaration["keyword"][]): Declaration[] =>
    declarations.filter(({ keyword }) => keywords.includes(keyword));
  const collect = <T>(
    from: Declaration[],
    read: (declaration: Declaration, earlier: T[]) => T | undefined,
  ): T[] => {
    const items: T[] = [];
    for (const declaration of from) {
      const item = log.within(declaration, () => read(declaration, items));
      if (item !== undefined) items.push(item);
    }
    return items;
  };

  const spelling = readSpelling(declarations, log);
  const sorts = new Sorts(declarations, spelling, log);
  const metavariables = readVariables(declarations, sorts, log);
  const { variables, subsets } = metavariables;
  const narrowing = readNarrowings(sorts, metavariables, spelling, log);
  if (log.diagnostics.length === 0) sorts.readDefaults();
  const binds = sorts.binding.map(({ ctor, at, declaration }) =>
    log.within(declaration, () => markVariables(ctor, at)),
  );
  const binding = binds.includes(undefined) ? [] : binderFunctions(sorts.declared, metavariables);
  const equationsOf = new Map<DefinedFunction, Declaration>();
  const signatures = new Set<string>();
  const own = collect<DefinedFunction>(all("function"), (declaration) => {
    const declared = declareFunction(declaration, { sorts, names: metavariables, spelling }, signatures);
    equationsOf.set(declared, declaration);
    return declared;
  });
  const functions = [...narrowing, ...own, ...binding];
  const declarationOf = new Map<Judgment, Declaration>();
  const judgments = collect<Judgment>(all("judgment", "law"), (declaration, earlier) => {
    const judgment = declareJudgment(declaration, variables, earlier);
    declarationOf.set(judgment, declaration);
    return judgment;
  });

  const reader = new LineReader({ variables, sorts: sorts.declared, judgments, functions, spelling });
  const loading: Loading = { reader, names: metavariables, parameters: [], log };
  for (const [callee, declaration] of equationsOf)
    log.within(declaration, () => readEquations(declaration, callee, loading));
  spelling.dialect = readDialect(all("dialect"), loading);
  const fixed: Bindings = new Map();
  const parameters = collect<Input>(all("parameter"), (declaration) => {
    const input = readInput(declaration.head, reader, loading.parameters);
    log.within(declaration, () => requireDefined(input, fixed));
    loading.parameters.push(input.variable);
    return input;
  });
  const names = new Set<string>();
  const rules = collect<Rule>(all("rule"), (declaration, earlier) => {
    const name = declaration.head.text;
    if (names.has(name)) log.note(declaration, `there is already a rule called ${name}; rename one`);
    if (name !== "") names.add(name);
    return readRule(declaration, earlier.length, loading);
  });
  // A rule with a mistake in it is missing, which its synonyms would only repeat.
  if (log.diagnostics.length === 0) readSynonyms(all("synonyms"), rules, log);
  const claims = collect<Claim>(all("claim"), (declaration, earlier) => {
    const { head, inherited } = declaration;
    if (earlier.some(({ name }) => name === head.text))
      throw new Mistake(`there is already a claim called ${head.text}; rename one`, head);
    const read = (): Claim => readClaim(declaration, loading);
    if (!inherited) return read();
    // A claim about other judgments says nothing of this file's.
    const claim = catchMistake(read);
    return claim.ok ? claim.value : undefined;
  });
  if (rules.some(({ premises }) => premises.some(isUsersChoice))) parameters.push(CHOICES_PARAMETER);

  const language: Language = {
    title: proseOf(all("title")[0]) || "Untitled language",
    about: proseOf(all("about")[0]),
    sorts: sorts.declared,
    spelling,
    variables,
    subsets,
    functions,
    parameters,
    judgments,
    rules,
    claims,
    examples: collect(all("example"), readExample),
    reader: collect<string>(all("reader"), ({ head }) => {
      if (readers.includes(head.text)) return head.text;
      throw new Mistake(`there is no built-in reader called ${quoted(head.text)}`, head);
    }).at(-1),
    warnings: log.warnings,
    guesses: log.guesses,
  };
  for (const [judgment, declaration] of declarationOf) {
    judgment.rules = rules.filter(({ conclusion }) => conclusion.judgment === judgment);
    judgment.subject = subjectOf(judgment.rules, judgment.inputCount);
    judgment.entry = log.within(declaration, () => readEntry(declaration, judgment, loading));
    readPresentation(declaration, judgment, loading);
    const fields = fieldsOf(language, judgment);
    const twin = fields.find(
      ({ label }, index) => fields.findIndex((other) => other.label === label) < index,
    );
    if (twin) log.note(declaration, `two inputs are called ${twin.label}; rename one`);
  }
  if (log.diagnostics.length === 0 && judgments.length === 0)
    log.diagnostics.push({ message: NO_JUDGMENT, start: 0, end: 0 });
  if (log.diagnostics.length === 0) {
    markTotalMaps(language);
    // A default may itself hold a total map.
    sorts.readDefaults();
  }
  return language;
}

function failure(diagnostics: Diagnostic[]): Result<never> {
  const plain = diagnostics.map(({ message, start, end }) => ({ message, start, end }));
  const distinct = new Map(
    plain.map((diagnostic) => [`${diagnostic.start} ${diagnostic.message}`, diagnostic]),
  );
  return { ok: false, diagnostics: [...distinct.values()].sort((a, b) => a.start - b.start) };
}

/** Reads and checks a rule file. All its mistakes come back at once, in the order of the file. */
export function loadLanguage(
  text: string,
  { library = () => undefined, name, readers = [] }: LoadOptions = {},
): Result<Language> {
  if (text.length > LIMITS.ruleFileCharacters) {
    const message = `this rule file has more than ${grouped(LIMITS.ruleFileCharacters)} characters, the limit`;
    return refusal(message);
  }
  const log = new DiagnosticLog();
  const declarations = mergedDeclarations(text, library, log, name === undefined ? [] : [name]);
  const version = versionDiagnostic(declarations);
  if (version) return failure([version]);
  // Without its base, every line of a variant would be a mistake of its own.
  const inherits = declarations.some(({ inherited }) => inherited);
  if (log.diagnostics.length > 0 && !inherits && baseOf(text) !== undefined) return failure(log.diagnostics);
  const language = build(declarations, log, readers);
  return log.diagnostics.length > 0 ? failure(log.diagnostics) : { ok: true, value: language };
}
