import { baseOf } from "../load/lines/inherit";
import { loadLanguage } from "../load/load";
import type { CustomReader, Goal, OwnReader } from "../syntax/goal";
import type { Language } from "../syntax/language";
import type { Request, RuleSource } from "../syntax/request";
import { readAnyGoal } from "../syntax/written/writtenGoal";
import type { Result, SourcedDiagnostic } from "../text/diagnostics";
import { listInWords, quoted } from "../text/words";
import { CATALOGUE } from "./catalogue";
import { ruleFileOf } from "./ruleFiles";

const readers = import.meta.glob<CustomReader>("./*/reader.ts", { import: "read" });
/** A reader is fetched with its language, so that reading a goal waits for nothing. */
const customReaders = new WeakMap<Language, CustomReader | undefined>();

const refusal = (message: string): Result<never, SourcedDiagnostic> => ({
  ok: false,
  diagnostics: [{ source: "request", message, start: 0, end: 0 }],
});

const builtInBase = (name: string | undefined): string | undefined =>
  CATALOGUE.find((one) => one.name === name)?.base;

/** By name, the rule files of a built-in language and of all that it extends. */
async function lineageOf(first: string | undefined): Promise<Map<string, string | undefined>> {
  const names: string[] = [];
  for (let name = first; name !== undefined; name = builtInBase(name)) names.push(name);
  return new Map(await Promise.all(names.map(async (name) => [name, await ruleFileOf(name)] as const)));
}

/** The language that a request names, or brings with it. */
export async function languageOf(source: RuleSource): Promise<Result<Language, SourcedDiagnostic>> {
  const { language: name, rules } = source;
  // All the files are fetched at once.
  const [builtIn, bases] = await Promise.all([
    ruleFileOf(name),
    lineageOf(rules === undefined ? builtInBase(name) : baseOf(rules)),
  ]);
  if (name !== undefined && builtIn === undefined) {
    const names = listInWords(CATALOGUE.map((one) => one.name));
    return refusal(`there is no language ${quoted(name)}; use ${names}`);
  }
  const text = rules ?? builtIn;
  if (text === undefined) return refusal("name a language, or give a rule file");
  const loaded = loadLanguage(text, {
    name,
    library: (base) => bases.get(base),
    readers: Object.keys(readers).map((path) => path.split("/")[1]),
  });
  if (!loaded.ok)
    return { ok: false, diagnostics: loaded.diagnostics.map((one) => ({ ...one, source: "rules" })) };
  customReaders.set(loaded.value, await readers[`./${loaded.value.reader}/reader.ts`]?.());
  return loaded;
}

export const customReaderOf = (language: Language): CustomReader | undefined => customReaders.get(language);

export function goalIn(language: Language, request: Request): Result<Goal, SourcedDiagnostic> {
  return readAnyGoal(language, request, customReaderOf(language));
}

/** Lets an exercise's answers be written like the inputs that a language reads by its own code. */
export function ownReaderOf({ language, judgment }: Goal, request: Request): OwnReader | undefined {
  const custom = customReaderOf(language);
  if (!custom) return undefined;
  return (text, sort) => {
    const input = judgment.entry?.inputs.find(
      ({ label, variable }) => label !== undefined && variable.sort === sort,
    );
    const read = input && custom(language, judgment, { ...request, inputs: { [input.label!]: text } });
    return read?.ok ? read.value.values.get(input!.variable.name) : undefined;
  };
}

export async function goalOf(request: Request, load = languageOf): Promise<Result<Goal, SourcedDiagnostic>> {
  const language = await load(request);
  return language.ok ? goalIn(language.value, request) : language;
}

/** `languageOf`, keeping the `most` latest languages. Values can be compared only within one loaded language. */
export function languageCache(most = Infinity): typeof languageOf {
  const loaded = new Map<string, ReturnType<typeof languageOf>>();
  return (source) => {
    const key = JSON.stringify([source.language, source.rules]);
    if (!loaded.has(key)) loaded.set(key, languageOf(source));
    if (loaded.size > most) loaded.delete(loaded.keys().next().value!);
    return loaded.get(key)!;
  };
}
