import { BigstepError, load, type LoadedLanguage } from "../index";
import type { Diagnostic } from "../kernel/limits";
import { goalIn } from "../languages/library";
import { diagnosed } from "../languages/otherLanguage";
import { type Goal, inputSource, textsOf } from "../syntax/goal";
import type { Language } from "../syntax/language";
import type { Request } from "../syntax/request";
import { locatedMessage, type NamedText, type SourcedDiagnostic } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import { quoted } from "../text/words";
import { misuse, orBadInput } from "./badInput";
import { readText } from "./files";

export interface RequestOptions {
  lang?: string;
  judgment?: string;
  with?: string[];
  rules?: string;
  fuel?: number;
}

/** What to call a request's texts in messages. */
export interface FileNames {
  program: string;
  rules: string;
}

export const LINK_NAMES: FileNames = { program: "<link>", rules: "<link's rules>" };

function inputsOf(pairs: string[]): Record<string, string> {
  const entries = pairs.map((pair) => {
    const equals = pair.indexOf("=");
    if (equals < 1) throw misuse(`--with takes INPUT=TEXT, but got ${quoted(pair)}`);
    return [pair.slice(0, equals), pair.slice(equals + 1)];
  });
  const twice = entries.find(([name], index) => entries.findIndex(([other]) => other === name) < index);
  if (twice) throw misuse(`--with sets ${quoted(twice[0])} twice`);
  return Object.fromEntries(entries);
}

/** A Markdown file is a lesson, unless a language is named for it. */
export function namesLesson(file: string, { lang, rules }: RequestOptions): boolean {
  return /\.(md|markdown)$/i.test(file) && lang === undefined && rules === undefined;
}

async function ruleFileFrom({ lang, rules }: RequestOptions): Promise<NamedText | undefined> {
  if (lang === undefined && rules === undefined)
    throw misuse("give --lang NAME or --rules FILE; `bigstep languages` lists the names");
  return rules === undefined ? undefined : readText(rules, LIMITS.ruleFileCharacters);
}

export async function requestFrom(
  file: string,
  options: RequestOptions,
): Promise<{ request: Request; names: FileNames }> {
  if (file === "-" && options.rules === "-")
    throw misuse("the program and the rules cannot both be standard input");
  const inputs = inputsOf(options.with ?? []);
  const rules = await ruleFileFrom(options);
  const program = await readText(file, LIMITS.programCharacters);
  return {
    request: {
      language: options.lang,
      rules: rules?.text,
      judgment: options.judgment,
      program: program.text,
      inputs,
      fuel: options.fuel,
    },
    names: { program: program.name, rules: rules?.name ?? "rules" },
  };
}

function sourcesOf(
  request: Request,
  names: FileNames,
): (diagnostic: SourcedDiagnostic) => NamedText | undefined {
  const texts = textsOf(request);
  return ({ source }) => {
    const name =
      source === "program" || source === "rules" ? names[source] : source.replace(inputSource(""), "--with ");
    return texts.has(source) ? { name, text: texts.get(source)! } : undefined;
  };
}

/** Does the library's work, and tells its mistakes under the names that the user gave their texts. */
export async function withNames<T>(
  request: Request,
  names: FileNames,
  work: () => T | Promise<T>,
  language?: Language,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof BigstepError)) throw error;
    const found = error.cause as SourcedDiagnostic[];
    const diagnostics = language ? await diagnosed(language, request, found) : found;
    return orBadInput({ ok: false, diagnostics }, sourcesOf(request, names));
  }
}

export async function languageFrom(request: Request, names: FileNames): Promise<LoadedLanguage> {
  const loaded = await withNames(request, names, () =>
    load({ lang: request.language, rules: request.rules }),
  );
  if (request.rules !== undefined)
    warn(loaded.course().language.warnings, { name: names.rules, text: request.rules });
  return loaded;
}

/** For a command that takes no program. */
export async function rulesFrom(options: RequestOptions): Promise<{ request: Request; names: FileNames }> {
  const file = await ruleFileFrom(options);
  const inputs = inputsOf(options.with ?? []);
  return {
    request: { language: options.lang, rules: file?.text, program: "", inputs },
    names: { program: "", rules: file?.name ?? "rules" },
  };
}

export async function goalFrom(request: Request, names: FileNames): Promise<Goal> {
  const { language } = (await languageFrom(request, names)).course();
  const goal = goalIn(language, request);
  return orBadInput(
    goal.ok ? goal : { ok: false, diagnostics: await diagnosed(language, request, goal.diagnostics) },
    sourcesOf(request, names),
  );
}

export function warn(warnings: Diagnostic[], source: NamedText): void {
  for (const warning of warnings)
    console.error(locatedMessage({ ...warning, message: `warning: ${warning.message}` }, source));
}

export function warnAbout({ warnings = [] }: Goal, { program }: Request, names: FileNames): void {
  warn(warnings, { name: names.program, text: program });
}
