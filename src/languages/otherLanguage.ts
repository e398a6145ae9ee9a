import { Work } from "../derive/work";
import type { Judgment } from "../kernel/rules";
import { entriesOfLanguage } from "../syntax/goal";
import { type Language, ruleNamed } from "../syntax/language";
import { colour, lexiconOf } from "../syntax/parse/colour";
import type { Request } from "../syntax/request";
import { looksWritten, namesAfterBy } from "../syntax/written/endings";
import { locate, type SourcedDiagnostic } from "../text/diagnostics";
import { quoted } from "../text/words";
import { CATALOGUE } from "./catalogue";
import { goalIn, languageOf } from "./library";

// A program that cannot be read is often a good one with something around it. Each guess here is
// tried, and named only if the program then reads. Nothing is changed for the user.

const LONGEST_DIAGNOSED = 50_000;
const LINE_NUMBER = /^[^\S\n]*(\d+)(?:[.:)|]|(?=\s|$))/gm;
const TITLE = /^\W*(?:\p{Lu}\p{Ll}+(?:\s|:|$)|\p{L}{2,}\s+\p{L}{2,}|[\w-]+\.\w{1,5}:?\s*$)/u;

type Reads = (program: string) => boolean;

function lineNumbers({ program }: Request, reads: Reads): string | undefined {
  const numbers = [...program.matchAll(LINE_NUMBER)].map(([, digits]) => Number(digits));
  const counted =
    numbers.length > 1 && numbers.every((number, index) => index === 0 || number > numbers[index - 1]);
  return counted && reads(program.replace(LINE_NUMBER, ""))
    ? "line numbers were copied along with the program; remove them"
    : undefined;
}

function title(
  { program }: Request,
  reads: Reads,
  { spelling }: Language,
  { start }: SourcedDiagnostic,
): string | undefined {
  const [heading, first] = /^\s*(.+)\n(?:\s*[-=]{3,}\s*\n)?/.exec(program) ?? [];
  const rest = heading === undefined ? "" : program.slice(heading.length);
  const blamed =
    heading !== undefined &&
    locate(program, start).line <= locate(program, heading.length + rest.search(/\S/)).line;
  if (!blamed || rest.trim() === "" || !TITLE.test(first) || /:=/.test(first) || !reads(rest))
    return undefined;
  const [comment] = spelling.comments;
  const instead = comment
    ? `, or make it a comment with \`${[comment.open, comment.close].filter(Boolean).join(" … ")}\``
    : "";
  return `${quoted(first.trim())} looks like a title; remove it${instead}`;
}

/** How much of a text is a language's own words. Nothing, if the language would read it only as comments. */
function familiarity(
  language: Language,
  { entry, variables }: Judgment,
  program: string,
): number | undefined {
  const sorts = (entry?.program ?? variables).map(({ sort }) => sort);
  const lexicon = lexiconOf(language, sorts, []);
  const share = (...roles: string[]): number =>
    colour(lexicon, program, 0, program.length).reduce(
      (sum, { role, start, end }) =>
        sum + (roles.includes(role) ? program.slice(start, end).replace(/\s/g, "").length : 0),
      0,
    );
  return lexicon.only && share("comment") > share("keyword") ? undefined : share("keyword", "sign");
}

/** The same program in another built-in language, with those of its inputs that read there, if that language reads it. */
export async function carriedTo(name: string, request: Request): Promise<Request | undefined> {
  const loaded = await languageOf({ language: name });
  if (!loaded.ok) return undefined;
  const { program } = request;
  const entries = entriesOfLanguage(loaded.value);
  const named = entries.filter((entry) => entry.name === request.judgment);
  for (const entry of new Set([...named, ...entries])) {
    const judgment = entry === entries[0] ? undefined : entry.name;
    const reads = (inputs: Request["inputs"]): boolean =>
      goalIn(loaded.value, { judgment, program, inputs }).ok;
    if (familiarity(loaded.value, entry, program) === undefined) continue;
    if (reads(request.inputs)) return { language: name, judgment, program, inputs: request.inputs };
    if (!reads({})) continue;
    const fitting: [string, string][] = [];
    for (const [label, text] of Object.entries(request.inputs))
      if (reads({ [label]: text })) fitting.push([label, text]);
    return { language: name, judgment, program, inputs: Object.fromEntries(fitting) };
  }
  return undefined;
}

async function otherLanguage(request: Request, own: Language): Promise<string | undefined> {
  const { program } = request;
  if (looksWritten(program)) {
    const fitting = await fittingLanguage(own, program);
    return fitting && `this reads as a derivation in \`${fitting}\`, if that is the language you meant`;
  }
  const readers = (language: Language): { judgment: string; score: number }[] =>
    entriesOfLanguage(language).flatMap((entry) => {
      const { name } = entry;
      // Some languages read nearly anything, as names.
      const score = familiarity(language, entry, program) ?? 0;
      return score > 0 && goalIn(language, { judgment: name, program, inputs: {} }).ok
        ? [{ judgment: name, score }]
        : [];
    });
  const [sibling] = readers(own);
  if (sibling) return `this is a program for the judgment \`${sibling.judgment}\`; choose that judgment`;
  let best: { name: string; score: number } | undefined;
  // The textbook's systems take only whole judgments, and are too many to fetch for a guess.
  for (const { name } of CATALOGUE.filter((one) => !one.name.startsWith("copl-"))) {
    const language = await languageOf({ language: name });
    const [reader] = language.ok ? readers(language.value) : [];
    if (reader && reader.score > (best?.score ?? 0.25 * program.replace(/\s/g, "").length))
      best = { name, score: reader.score };
  }
  return best && `this reads as a program in \`${best.name}\`, if that is the language you meant`;
}

/** Adds the likely cause to a program's diagnostic. It may load every language, so it is not for each keystroke. */
export async function diagnosed(
  language: Language,
  request: Request,
  diagnostics: SourcedDiagnostic[],
): Promise<SourcedDiagnostic[]> {
  const diagnostic = diagnostics.find(({ source }) => source === "program");
  if (!diagnostic || request.program.length > LONGEST_DIAGNOSED) return diagnostics;
  const reads: Reads = (program) => goalIn(language, { ...request, program, inputs: {} }).ok;
  const cause = /^\s*bigstep \d|^(?:syntax|judgment) /m.test(request.program)
    ? "this is a rule file, not a program"
    : (lineNumbers(request, reads) ??
      (await otherLanguage(request, language).catch(() => undefined)) ??
      title(request, reads, language, diagnostic));
  return diagnostics.map((one) =>
    one === diagnostic && cause ? { ...one, message: `${one.message} (${cause})` } : one,
  );
}

/** The language that a written derivation fits best, if that has more of its rules than `own`. It may load them all. */
export async function fittingLanguage(own: Language, program: string): Promise<string | undefined> {
  const names = new Set(namesAfterBy(program));
  const reads = goalIn(own, { program, inputs: {} }).ok;
  const known = (language: Language): number => [...names].filter((name) => ruleNamed(language, name)).length;
  if (reads && known(own) === names.size) return undefined;
  let best: { name: string; faults: number } | undefined;
  for (const { name } of CATALOGUE) {
    if (best?.faults === 0) break;
    const language = await languageOf({ language: name });
    if (!language.ok || known(language.value) < Math.max(1, known(own) + +reads)) continue;
    const goal = goalIn(language.value, { program, inputs: {} });
    if (!goal.ok || !goal.value.steps) continue;
    const { wrong, open } = new Work(goal.value.steps, goal.value.parameters).tally();
    const faults = wrong + open;
    if (!best || faults < best.faults) best = { name, faults };
  }
  return best?.name;
}
