// A path has `/` between its folders, and a folder ends with one. A zip counts as a folder.

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** Each folder on a path, the outermost first. */
export const foldersOf = (path: string): string[] =>
  [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));

/** A file's name without its extension, or a folder's without `.zip`. */
export function lastName(path: string): string {
  const name = path.split("/").findLast((part) => part !== "") ?? path;
  return name.replace(path.endsWith("/") ? /(?<=.)\.(zip|mbox|eml)$/i : /(?<=.)\.(?!\d+$)[a-z\d]{1,8}$/i, "");
}

/** The folder that holds all the paths. */
export function commonFolder(paths: string[]): string {
  let common = folderOf(paths[0] ?? "");
  while (!paths.every((path) => path.startsWith(common))) common = folderOf(common.slice(0, -1));
  return common;
}
