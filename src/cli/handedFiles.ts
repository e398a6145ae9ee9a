import { lstat, readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { LIMITS } from "../core/limits";
import { Mistake } from "../core/problem";
import { CLUTTER } from "../marking/clutter";
import { type HandedFile, tooLarge } from "../marking/files";
import { BadInput } from "./badInput";
import { nameOfFile, readBytes, reasonFor } from "./files";
import { hasWildcard, matchesOf } from "./patterns";

const LINK = /^\s*<?(?:[a-z]+:\/\/|#\d)/i;

function fileAt(path: string, isFound: boolean): HandedFile {
  return {
    path: nameOfFile(path).replaceAll(sep, "/"),
    isFound,
    async bytes() {
      const bytes = await readBytes(path, LIMITS.markedBytes).catch((error: unknown) => {
        throw new Mistake(reasonFor(error));
      });
      if (!bytes) throw tooLarge(LIMITS.markedBytes);
      return bytes;
    },
  };
}

/** A folder that cannot be listed stands as one file that cannot be read. Links to folders are not followed. */
async function filesUnder(folder: string): Promise<HandedFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => undefined);
  if (!entries) return [fileAt(folder, true)];
  const files: HandedFile[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (CLUTTER.test(entry.name)) continue;
    if (entry.isDirectory()) files.push(...(await filesUnder(path)));
    else if (entry.isFile() || entry.isSymbolicLink()) files.push(fileAt(path, true));
  }
  return files;
}

async function filesAt(path: string): Promise<HandedFile[]> {
  const isFolder = path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory();
  if (!isFolder) return [fileAt(path, false)];
  const files = await filesUnder(path);
  const empty = {
    ...fileAt(path, false),
    bytes: () => Promise.reject(new Mistake("this folder is empty")),
  };
  return files.length > 0 ? files : [empty];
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
  if (paths.length === 0) throw new BadInput(`${argument}: no file matches this pattern`);
  return (await Promise.all(paths.map(filesAt))).flat();
}
