import { lstat, readdir, stat } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { escapePath, glob } from "tinyglobby";
import { Mistake } from "../kernel/limits";
import { CLUTTER } from "../problems/marking/clutter";
import { type HandedFile, tooLarge, withWork } from "../problems/marking/files";
import { decodedNames } from "../problems/marking/finding/encodings";
import { LIMITS } from "../text/limits";
import { BadInput } from "./badInput";
import { nameOfFile, readBytes, reasonFor } from "./files";

const hasWildcard = (text: string): boolean => /[*?]/.test(text);

/**
 * The files and folders that a pattern names, in order, for shells that do not expand one.
 * As on Windows, `\` separates folders too, and only `*` and `?` are special: `week (1)` is just a name.
 * A leading dot hides nothing.
 */
async function matchesOf(pattern: string): Promise<string[]> {
  const [, folder, rest] = /^((?:[^*?]*\/)?)(.*)$/s.exec(pattern.replaceAll("\\", "/"))!;
  const found = await glob(rest.replace(/[^*?/]+/g, escapePath), {
    cwd: folder || ".",
    dot: true,
    onlyFiles: false,
    onlyDirectories: rest.endsWith("/"),
    expandDirectories: false,
    braceExpansion: false,
    caseSensitiveMatch: process.platform !== "win32",
  });
  const paths = new Set(found.map((path) => path.replace(/\/$/, "")));
  // A folder stands for all that is in it, which `**` matches again.
  return [...paths]
    .filter((path) => path === "." || !paths.has(dirname(path)))
    .sort()
    .map((path) => join(folder, path));
}

const LINK = /^\s*<?(?:[a-z]+:\/\/|#\d)/i;

/** `onDisk` is the path's own bytes, since `unzip` leaves names that are not UTF-8. */
function fileAt(path: string, isFound: boolean, onDisk: string | Buffer = path): HandedFile {
  return {
    path: nameOfFile(path).replaceAll(sep, "/"),
    isFound,
    async bytes() {
      const bytes = await readBytes(onDisk, LIMITS.markedBytes).catch((error: unknown) => {
        throw new Mistake(reasonFor(error));
      });
      if (!bytes) throw tooLarge(LIMITS.markedBytes);
      return bytes;
    },
  };
}

/** A folder that cannot be listed stands as one file that cannot be read. Links to folders are not followed. */
async function filesUnder(folder: string, onDisk: Buffer, isClutter: boolean): Promise<HandedFile[]> {
  const entries = await readdir(onDisk, { encoding: "buffer" }).catch(() => undefined);
  if (!entries) return [{ ...fileAt(folder, true, onDisk), isClutter }];
  const named = decodedNames(entries).map((name, index) => ({ name, bytes: entries[index] }));
  const files: HandedFile[] = [];
  for (const { name, bytes } of named.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const [path, own] = [join(folder, name), Buffer.concat([onDisk, Buffer.from(sep), bytes])];
    const entry = await lstat(own).catch(() => undefined);
    const isLeftOver = isClutter || CLUTTER.test(name);
    // To read a pipe or a device might never end.
    const isSpecial = entry !== undefined && !entry.isFile() && !entry.isSymbolicLink();
    if (entry?.isDirectory()) files.push(...(await filesUnder(path, own, isLeftOver)));
    else files.push({ ...fileAt(path, true, own), isClutter: isLeftOver || isSpecial });
  }
  return files;
}

async function filesAt(path: string, isClutter = false): Promise<HandedFile[]> {
  const isFolder = path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder) return [{ ...fileAt(path, false), isClutter }];
  const files = await filesUnder(path, Buffer.from(path), isClutter);
  return isClutter ? files : withWork(files, fileAt(path, false).path, "this folder is empty");
}

/** The files that an argument stands for. It may be a link, a file or a folder. */
export async function handedFiles(argument: string): Promise<HandedFile[]> {
  if (!LINK.test(argument)) return filesAt(argument);
  // A link is too long to stand for itself in a report.
  const path = `link …${argument.trim().slice(-8).replace(/\W/g, "-")}`;
  return [{ path, bytes: async () => Buffer.from(argument) }];
}

/** The same, where the argument may also be a pattern. A link is none, and nor is the name of a file. */
export async function matchedFiles(argument: string): Promise<HandedFile[]> {
  if (!hasWildcard(argument) || LINK.test(argument) || (await lstat(argument).catch(() => undefined)))
    return handedFiles(argument);
  const paths = await matchesOf(argument);
  // The folders before the first wildcard are the lecturer's own choice.
  const chosen = argument.slice(0, argument.search(/[^/\\]*[*?]/));
  const isClutter = (path: string): boolean => CLUTTER.test(relative(chosen, path).replaceAll(sep, "/"));
  if (paths.every(isClutter)) throw new BadInput(`${argument}: no file matches this pattern`);
  return (await Promise.all(paths.map((path) => filesAt(path, isClutter(path))))).flat();
}
