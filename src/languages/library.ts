import { type CustomReader, type Goal, readGoal } from "../core/goal";
import type { Language } from "../core/language/language";
import type { Result, SourcedProblem } from "../core/problem";
import type { Request } from "../core/request";
import { baseOf } from "../core/rulefile/inherit";
import { loadLanguage } from "../core/rulefile/load";
import { listInWords, quoted } from "../core/text/words";
import { CATALOGUE } from "./catalogue";
import { ruleFileOf } from "./ruleFiles";

const readers = import.meta.glob<CustomReader>("./*/reader.ts", { import: "read" });

const refusal = (message: string): Result<never, SourcedProblem> => ({
  ok: false,
  problems: [{ source: "request", message, start: 0, end: 0 }],
});

export async function builtInRules(name: string): Promise<Result<string, SourcedProblem>> {
  const text = await ruleFileOf(name);
  if (text !== undefined) return { ok: true, value: text };
  return refusal(
    `there is no language ${quoted(name)}; use ${listInWords(CATALOGUE.map((one) => one.name))}`,
  );
}

/** The language that a request names, or brings with it. */
export async function languageOf({
  language: name,
  rules,
}: Pick<Request, "language" | "rules">): Promise<Result<Language, SourcedProblem>> {
  const builtIn = name === undefined ? undefined : await builtInRules(name);
  if (builtIn && !builtIn.ok) return builtIn;
  const text = rules ?? builtIn?.value;
  if (text === undefined) return refusal("name a language, or give a rule file");
  const bases = new Map<string, string | undefined>();
  for (
    let base = baseOf(text);
    base !== undefined && !bases.has(base);
    base = baseOf(bases.get(base) ?? "")
  ) {
    bases.set(base, await ruleFileOf(base));
  }
  const loaded = loadLanguage(text, {
    name,
    library: (base) => bases.get(base),
    readers: Object.keys(readers).map((path) => path.split("/")[1]),
  });
  return loaded.ok
    ? loaded
    : { ok: false, problems: loaded.problems.map((problem) => ({ ...problem, source: "rules" })) };
}

export async function goalIn(language: Language, request: Request): Promise<Result<Goal, SourcedProblem>> {
  const reader =
    language.reader === undefined ? undefined : await readers[`./${language.reader}/reader.ts`]();
  return readGoal(language, request, reader);
}

export async function goalOf(request: Request): Promise<Result<Goal, SourcedProblem>> {
  const language = await languageOf(request);
  return language.ok ? goalIn(language.value, request) : language;
}
