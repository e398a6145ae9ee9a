import { groupedBy } from "../core/groupedBy";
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

/** In a download from Canvas, no two names share a number, and the numbers are not just dates. */
function isCanvasDownload(matches: Match[]): boolean {
  const names = new Set(matches.map(({ name }) => name));
  const ids = new Set(matches.map(({ id }) => id));
  if (ids.size < new Set(matches.map(keyOf)).size) return false;
  if ([...ids].every((id) => DATE.test(id))) return false;
  return names.size > 1 || matches.length === 1 || matches.some(({ isMarked }) => isMarked);
}

/** For each path, the account that it names, if any. */
export function accountsOf(paths: string[]): (Account | undefined)[] {
  const matches = paths.map(matchIn);
  const canvas = matches.flatMap((match) => (match?.isCanvas && mayNameStudent(match.name) ? match : []));
  const downloads = [...groupedBy(canvas, ({ folder }) => folder).values()].filter(isCanvasDownload);
  const known = new Set(downloads.flat().map(keyOf));
  return matches.map(
    (match) =>
      match && { key: keyOf(match), name: match.name, isFirm: !match.isCanvas || known.has(keyOf(match)) },
  );
}
