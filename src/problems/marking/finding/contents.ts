import { isHandIn, parseHandIn } from "../../../formats/handIn";
import { holdsWork } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import { parseJson, parseSavedDerivation, type SavedDerivation } from "../../../formats/savedDerivation";
import { Mistake } from "../../../kernel/limits";
import { looksWritten } from "../../../syntax/written/endings";
import { decodeFile } from "../../../text/decode";
import { catchMistake, locatedMessage, type NamedText } from "../../../text/diagnostics";
import { type HandedFile, unpacked } from "../files";
import { nameKey } from "../students/names";
import { areOneStudents, type Handed } from "../students/owners";
import { doubleByteText } from "./encodings";
import { findLinks } from "./findLinks";
import { type Mail, mailIn } from "./mail";

/** A tag at the start and one that ends something, or two line breaks. A judgment such as `<p, s> => s'` has neither. */
const MARKUP = /^\s*<[!?a-z][^]*?(<\/[a-z][\w:]*>|<br ?\/?>)|<br ?\/?>[^<]{0,500}<br ?\/?>/i;
const PAGE = /\.x?html?$/i;
/** A rule's name or its brace, as a word processor exports it to Markdown. */
const ESCAPED_STEP = /\bby (\w+\\_\w+ \\?|\S{1,62} \\)\{/;

/** A file's characters. A PDF is no text, but may hold an address as text. */
function sourceOf(bytes: Uint8Array): { source: string; isText: boolean } {
  const text = decodeFile(bytes);
  const other = doubleByteText(bytes) ?? (text.ok ? undefined : new TextDecoder().decode(bytes));
  const source = other?.replace(/\r\n?/g, "\n") ?? (text.ok ? text.value : "");
  return { source, isText: !source.includes("\0") };
}

function isMarkup(path: string, source: string): boolean {
  if (PAGE.test(path) && /<\/|<br|&#?\w+;/.test(source)) return true;
  return MARKUP.test(source) || (source.includes("&gt;") && !source.includes(">"));
}

/** What the student saw as they wrote it. */
async function shownText(path: string, source: string): Promise<string> {
  if (source.startsWith("{\\rtf")) return (await import("./markup")).rtfText(source);
  if (isMarkup(path, source)) return (await import("./markup")).markupText(source);
  return ESCAPED_STEP.test(source) ? source.replace(/\\([!-/:-@[-`{-~]|$)/gm, "$1") : source;
}

/** What a file holds, or a part of one, such as a mail's attachment. */
export interface Contents extends Omit<Handed, "problems"> {
  saved: SavedDerivation[];
  /** Exercises and lessons, with whatever work is in them. */
  states: LinkState[];
  /** Texts to be searched for written derivations. */
  written: NamedText[];
  /** Why other parts of the file could not be read. Each starts with its path. */
  complaints: string[];
}

interface Expectation {
  isWritten(text: string): boolean;
  /** Then any other text is an attempt at a derivation too. */
  expectsWritten?: boolean;
  /** Hears of each file that is clutter. */
  passOver?(path: string): void;
}

const NAME_LINE =
  /^[ \t/#*(-]*(?:(?:student |full |your )?name|nom|nombre|氏名|名前|姓名)\**\s?[:：]\**[^\S\n]*(\p{L}[\p{L}\p{M} \u3000.'’-]{0,60}?)[ \t]*(?:[,(*].*)?$/gimu;
/** How a PDF starts, and a file of Office's older kind. */
const UNREAD_FORMATS = ["%PDF", "\uFFFD\uFFFD\x11"];
const MOST_FORWARDED = 3;

const nothingIn = (path: string): Contents => ({ path, saved: [], states: [], written: [], complaints: [] });

const merged = (path: string, parts: Contents[]): Contents => ({
  path,
  signed: parts.find(({ signed }) => signed)?.signed,
  sender: parts[0].sender,
  saved: parts.flatMap(({ saved }) => saved),
  states: parts.flatMap(({ states }) => states),
  written: parts.flatMap(({ written }) => written),
  complaints: parts.flatMap(({ complaints }) => complaints),
});

/** A text has a part for each student, if it has answers under several names. */
function writtenParts(path: string, text: string, states: LinkState[]): Contents[] {
  const lines = [...text.matchAll(NAME_LINE)];
  const sections = lines
    .map(({ 1: name, index }, place) => ({
      name,
      start: index,
      own: text.slice(index, lines[place + 1]?.index),
    }))
    .filter(({ own }) => looksWritten(own));
  const isShared = new Set(sections.map(({ name }) => nameKey(name))).size > 1;
  if (!isShared || states.some(holdsWork) || looksWritten(text.slice(0, lines[0].index)))
    return [{ ...nothingIn(path), states, signed: lines[0]?.[1], written: [{ name: path, text }] }];
  return sections.map(({ name, start, own }) => ({
    ...nothingIn(path),
    student: name,
    written: [{ name: path, text: text.slice(0, start).replace(/[^\n]+/g, "") + own }],
  }));
}

/** Links are looked for in the `source`, and derivations in the `text` that it shows. Throws a `Mistake` whose message is complete. */
function partsOfText(path: string, source: string, text: string, expected: Expectation): Contents[] {
  const json = catchMistake((): Partial<Contents> | undefined => {
    if (!/^\s*[[{]/.test(text)) return undefined;
    const data = parseJson(text);
    return isHandIn(data) ? { states: [parseHandIn(data)] } : { saved: [parseSavedDerivation(data)] };
  });
  if (json.ok && json.value) return [{ ...nothingIn(path), ...json.value }];
  const { links, fault } = findLinks(source === text ? source : `${source}.\n${text}`);
  const states = links.filter(({ exercise, lesson }) => exercise ?? lesson);
  // A comment in a derivation may quote the link that was set.
  const isSaved = /^\s*\{\s*"format"/.test(text);
  if (!isSaved && (links.length > 0 || fault ? looksWritten(text) : expected.isWritten(text))) {
    const parts = writtenParts(path, text, states.filter(holdsWork));
    if (fault) parts[0].complaints.push(`${path}: ${fault}`);
    return parts;
  }
  // The lecturer's own link may be quoted beside one that did not arrive whole.
  if (states.some(holdsWork) || (states.length > 0 && !fault)) return [{ ...nothingIn(path), states }];
  if (fault) throw new Mistake(`${path}: ${fault}`);
  if (links.length > 0) throw new Mistake(`${path}: this link is not to an exercise`);
  if (expected.expectsWritten && !isSaved) return writtenParts(path, text, []);
  if (!json.ok) throw new Mistake(locatedMessage(json.diagnostics[0], { name: path, text }));
  if (UNREAD_FORMATS.some((start) => source.startsWith(start)))
    throw new Mistake(
      `${path}: no link was found, and the text of a PDF, .doc or .msg file is not read; save it as .txt, .docx or .eml`,
    );
  throw new Mistake(`${path}: no link to an exercise and no saved work was found in this file`);
}

/** Its body and its attachments, as far as they hold anything. */
async function partsOfMail(
  path: string,
  mail: Mail,
  { isWritten, passOver }: Expectation,
  depth: number,
): Promise<Contents[]> {
  // The plain text is wrapped, which breaks a long comment.
  const page = await shownText(".html", mail.html);
  const text = isWritten(page) ? page : mail.text;
  const source = `${mail.text}.\n${mail.html}`;
  const body = catchMistake(() => partsOfText(path, source, text, { isWritten }));
  const damage = body.ok ? undefined : findLinks(source).fault;
  const [parts, complaints] = [body.ok ? body.value : [], damage ? [`${path}: ${damage}`] : []];
  const attached = mail.attachments.map((file) => ({ ...file, path: `${path}/${file.path}` }));
  for await (const file of unpacked(attached, undefined, 1))
    try {
      if (file.isClutter) passOver?.(file.path);
      else parts.push(...(await partsOf(file, { isWritten, passOver }, depth + 1)));
    } catch (error) {
      complaints.push(complaintAbout(file.path, error));
    }
  if (parts.length === 0 && complaints.length > 0) throw new Mistake(complaints.join("; "));
  parts[0]?.complaints.push(...complaints);
  return parts.map((part) => ({ ...part, sender: part.sender ?? mail.sender }));
}

/** Throws a `Mistake` that names the file, if it holds nothing to mark. */
async function partsOf(
  { path, bytes: read }: HandedFile,
  expected: Expectation,
  depth = 0,
): Promise<Contents[]> {
  const bytes = await read().catch((error: unknown) => {
    throw new Mistake(`${path}: ${error instanceof Mistake ? error.message : "this file could not be read"}`);
  });
  const { source, isText } = sourceOf(bytes);
  const mail = depth <= MOST_FORWARDED ? await mailIn(source, bytes) : undefined;
  const parts = mail ? await partsOfMail(path, mail, expected, depth) : [];
  if (parts.length > 0) return parts;
  const text = await shownText(path, source);
  return partsOfText(path, source, text, isText ? expected : { isWritten: looksWritten });
}

/** Throws a `Mistake` that names the file, if it holds nothing to mark. With `expectsWritten`, any other text is an attempt at a derivation. */
export async function contentsOf(file: HandedFile, expectsWritten: boolean): Promise<Contents> {
  return merged(file.path, await partsOf(file, { isWritten: looksWritten, expectsWritten }));
}

/** What to say of a file that could not be marked. It may be a fault of ours, which must not stop the rest. */
function complaintAbout(path: string, error: unknown): string {
  return error instanceof Mistake
    ? error.message
    : `${path}: this file could not be marked (${String(error)})`;
}

interface FileMarker<Marked> extends Expectation {
  mark(contents: Contents): Promise<Marked>;
  refuse(path: string, complaint: string): Marked;
}

/** Marks a file as a whole, or part by part if it holds several students' work, as a tutor's mail may. */
export async function markedByStudent<Marked extends Handed>(
  file: HandedFile,
  marker: FileMarker<Marked>,
): Promise<Marked[]> {
  if (file.isClutter) {
    marker.passOver?.(file.path);
    return [];
  }
  const refusing = (path: string) => (error: unknown) => marker.refuse(path, complaintAbout(path, error));
  const mark = (contents: Contents): Promise<Marked> => marker.mark(contents).catch(refusing(contents.path));
  try {
    const parts = await partsOf(file, marker);
    const each: Marked[] = [];
    for (const part of parts.length > 1 ? parts : []) each.push(await mark(part));
    return areOneStudents(file.path, each) ? [await mark(merged(file.path, parts))] : each;
  } catch (error) {
    return [refusing(file.path)(error)];
  }
}
