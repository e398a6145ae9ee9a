import { groupedBy } from "../../../text/collections";
import { mayNameStudent } from "./names";

/** A student, as a learning platform names them in a download. */
export interface Account {
  key: string;
  name: string;
  /** Otherwise the path only looks like a platform's. */
  isFirm: boolean;
}

/** Nobody names a file so by chance. */
const UNMISTAKABLE = [
  /^(?<name>.+)_(?<id>\d+)_assignsubmission_/, // Moodle
  /^(?<id>.*_(?<name>[^_]+))_attempt_\d{4}(-\d\d){5}/, // Blackboard
  /^(?<id>\d+)-\d+ - (?<name>.+?) ?- \p{L}+\.? \d\d?, \d{4} /u, // Brightspace
];
/** A student, their number and the file's. But `week3_2026_1001_a.txt` has this form too. */
const CANVAS =
  /^(?<name>\p{L}[\p{L}\p{M}\d-]*)_(?<late>LATE_|late_)?(?<id>\d{3,})_(?:\d{3,}_|(?<typed>text|link)\.html?$)/u;
const DATE = /^(19|20)\d\d([01]\d([0-3]\d)?)?$/;
/** More files than this under one name, if they are most of a folder, are a class's. */
const MOST_FILES = 4;

interface Match {
  folder: string;
  name: string;
  id: string;
  isCanvas: boolean;
  /** It has a word that Canvas adds. */
  isMarked: boolean;
}

/** The outermost counts, since students name what is inside. */
function matchIn(path: string): Match | undefined {
  const parts = path.split("/");
  for (const pattern of [...UNMISTAKABLE, CANVAS]) {
    const at = parts.findIndex((part) => pattern.test(part));
    if (at < 0) continue;
    const { name, id, late, typed } = pattern.exec(parts[at])!.groups!;
    const [folder, isMarked] = [parts.slice(0, at).join("/"), Boolean(late ?? typed)];
    return { folder, name, id, isCanvas: pattern === CANVAS, isMarked };
  }
  return undefined;
}

const keyOf = ({ name, id }: Match): string => `${name} ${id}`;

/** Of the names in one folder that have Canvas's form, those that are from Canvas. There no two students share a number. */
function fromCanvas(matches: Match[]): Match[] {
  const accounts = [...groupedBy(matches, keyOf).values()];
  const names = new Set(matches.map(({ name }) => name));
  const ids = new Set(matches.map(({ id }) => id));
  const isDownload = ids.size === accounts.length && names.size > 1 && ![...ids].every((id) => DATE.test(id));
  const isPlain = names.size > 2 || /(^|\/)submissions[^/]*$/i.test(matches[0].folder);
  return accounts.flatMap((files) => {
    const [{ name, id }] = files;
    if (files.some(({ isMarked }) => isMarked)) return files;
    const isCourse = /\d/.test(name) || DATE.test(id);
    const isClass = files.length > Math.max(MOST_FILES, matches.length / 2);
    return (isDownload || matches.length === 1) && !isClass && (!isCourse || (isDownload && isPlain))
      ? files
      : [];
  });
}

/** For each path, the account that it names, if any. */
export function accountsOf(paths: string[]): (Account | undefined)[] {
  const matches = paths.map(matchIn);
  const canvas = matches.flatMap((match) => (match?.isCanvas && mayNameStudent(match.name) ? match : []));
  const downloads = [...groupedBy(canvas, ({ folder }) => folder).values()].map(fromCanvas);
  const known = new Set(downloads.flat().map(keyOf));
  return matches.map(
    (match) =>
      match && { key: keyOf(match), name: match.name, isFirm: !match.isCanvas || known.has(keyOf(match)) },
  );
}
