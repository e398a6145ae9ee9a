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
export function ownersOf(files: Handed[]): Owner[] {
  const common = commonFolder(files.map(({ path }) => path));
  const folders = new Map<string, Handed[]>();
  for (const file of files)
    folders.set(folderOf(file.path), [...(folders.get(folderOf(file.path)) ?? []), file]);
  return files.map(({ path }) => {
    const folder = folderOf(path);
    const beside = folders.get(folder)!;
    const answers = beside.flatMap(({ problems }) => problems);
    const isOwn =
      (folder !== common || (folder !== "" && beside.length === 1 && ANYONES.test(lastName(path)))) &&
      new Set(beside.flatMap(({ student }) => student ?? [])).size <= 1 &&
      new Set(answers).size === answers.length;
    const folderName = folder.slice(folderOf(folder.slice(0, -1)).length, -1).replace(/\.zip$/i, "");
    return platformOwner(path) ?? (isOwn ? { key: folder, name: folderName } : { name: lastName(path) });
  });
}
