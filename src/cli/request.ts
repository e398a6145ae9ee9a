import type { Diagnostic } from "../kernel/limits";
import { goalIn, languageOf } from "../languages/library";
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

export async function ruleFileFrom({ lang, rules }: RequestOptions): Promise<NamedText | undefined> {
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
): (problem: SourcedDiagnostic) => NamedText | undefined {
  const texts = textsOf(request);
  return ({ source }) => {
    const name =
      source === "program" || source === "rules" ? names[source] : source.replace(inputSource(""), "--with ");
    return texts.has(source) ? { name, text: texts.get(source)! } : undefined;
  };
}

export async function languageFrom(request: Request, names: FileNames): Promise<Language> {
  const language = orBadInput(await languageOf(request), sourcesOf(request, names));
  if (request.rules !== undefined) warn(language.warnings, { name: names.rules, text: request.rules });
  return language;
}

/** For a command that takes no program: the language that the options name, and their rule file, if any. */
export async function chosenLanguage(
  options: RequestOptions,
): Promise<{ request: Request; language: Language; file: NamedText | undefined }> {
  const file = await ruleFileFrom(options);
  const request = {
    language: options.lang,
    rules: file?.text,
    program: "",
    inputs: inputsOf(options.with ?? []),
  };
  const language = await languageFrom(request, { program: "", rules: file?.name ?? "rules" });
  return { request, language, file };
}

export async function goalFrom(request: Request, names: FileNames): Promise<Goal> {
  const language = await languageFrom(request, names);
  const goal = await goalIn(language, request);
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
