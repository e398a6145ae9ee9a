/** Whose a file is, as far as its path tells. */
export interface Owner {
  /** Equal for one student's files. Absent if the path does not group files. */
  key?: string;
  name: string;
}

/** A file, with the name that was typed into it, and the problems that it has work on. */
export interface Handed {
  path: string;
  student?: string;
  problems: number[];
}

/** How learning platforms start a name: the student, and then a number for them. */
const PLATFORMS = [
  /^(.+)_(\d+)_assignsubmission_/, // Moodle
  /^(\p{L}[\p{L}\d-]*)_(?:LATE_|late_)?(\d{3,})_(?:\d{3,}_|text\.|link\.)/u, // Canvas
];
/** File names that are no student's. */
const ANYONES =
  /^(onlinetext|exercise|lesson|work|link|submission|hand-?in|answer|solution|index|problem|part|sheet|week|hw|homework|attempt|try|version|first|second|final|new|old|[pqv]\d)s?(?![\p{L}])/iu;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
const lastName = (path: string): string =>
  (path.split("/").findLast((name) => name !== "") ?? path).replace(/(?<=.)\.[a-z\d]{1,8}$/i, "");

/** The folder that holds all the paths, with its `/`. */
export function commonFolder(paths: string[]): string {
  let common = folderOf(paths[0] ?? "");
  while (!paths.every((path) => path.startsWith(common))) common = folderOf(common.slice(0, -1));
  return common;
}

function platformOwner(path: string): Owner | undefined {
  for (const part of path.split("/")) {
    const [, name, number] = PLATFORMS.map((pattern) => pattern.exec(part)).find((match) => match) ?? [];
    if (name) return { key: `${name} ${number}`, name };
  }
  return undefined;
}

/** A folder's files are one student's, unless they have two names, or may each be named for someone and answer one problem twice. */
function areOneStudents(files: Handed[]): boolean {
  const answers = files
    .filter(({ path }) => !ANYONES.test(lastName(path)))
    .flatMap(({ problems }) => problems);
  const perFolder = new Map(files.map(({ path, problems }) => [folderOf(path), problems]));
  const acrossFolders = [...perFolder.values()].flat();
  return (
    new Set(files.flatMap(({ student }) => student ?? [])).size <= 1 &&
    [answers, acrossFolders].every((problems) => new Set(problems).size === problems.length)
  );
}

/** Each folder on a path, the outermost first. */
const foldersOf = (path: string): string[] =>
  [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));

/** A student's folder is the outermost that can be one. It is not the whole class's, unless that holds one file with no name of its own. */
export function ownersOf(files: Handed[]): Owner[] {
  const common = commonFolder(files.map(({ path }) => path));
  const isLone = files.length === 1 && ANYONES.test(lastName(files[0].path));
  const candidates = (path: string): string[] =>
    foldersOf(path).filter(({ length }) => length > common.length || (isLone && length === common.length));
  const folders = new Map(
    files.flatMap(({ path }) => candidates(path).map((folder): [string, Handed[]] => [folder, []])),
  );
  for (const file of files) for (const folder of candidates(file.path)) folders.get(folder)!.push(file);
  const own = new Set([...folders].flatMap(([folder, some]) => (areOneStudents(some) ? folder : [])));
  return files.map(({ path }) => {
    const folder = candidates(path).find((one) => own.has(one));
    const name = folder?.slice(folderOf(folder.slice(0, -1)).length, -1).replace(/\.zip$/i, "");
    return platformOwner(path) ?? (name ? { key: folder, name } : { name: lastName(path) });
  });
}
