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
const ANYONES = /^(onlinetext|exercise|lesson|work|link|submission|hand-?in|answers?|solutions?|index)\b/i;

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

/** A folder is one student's if it does not hold the whole class, two names, or two answers to a problem. */
function isOneStudents(folder: string, files: Handed[], common: string): boolean {
  const answers = files.flatMap(({ problems }) => problems);
  return (
    (folder !== common || (folder !== "" && files.length === 1 && ANYONES.test(lastName(files[0].path)))) &&
    new Set(files.flatMap(({ student }) => student ?? [])).size <= 1 &&
    new Set(answers).size === answers.length
  );
}

export function ownersOf(files: Handed[]): Owner[] {
  const common = commonFolder(files.map(({ path }) => path));
  const folders = new Map(files.map(({ path }): [string, Handed[]] => [folderOf(path), []]));
  for (const file of files) folders.get(folderOf(file.path))!.push(file);
  const own = new Set(
    [...folders].flatMap(([folder, some]) => (isOneStudents(folder, some, common) ? folder : [])),
  );
  return files.map(({ path }) => {
    const folder = folderOf(path);
    const folderName = folder.slice(folderOf(folder.slice(0, -1)).length, -1).replace(/\.zip$/i, "");
    return (
      platformOwner(path) ?? (own.has(folder) ? { key: folder, name: folderName } : { name: lastName(path) })
    );
  });
}
