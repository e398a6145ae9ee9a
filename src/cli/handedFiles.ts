import { readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { LIMITS } from "../core/limits";
import { Mistake } from "../core/problem";
import { CLUTTER } from "../marking/clutter";
import { type HandedFile, tooLarge } from "../marking/files";
import { nameOfFile, readBytes, reasonFor } from "./files";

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

/** The files that an argument stands for. It may be a link, a file or a folder. */
export async function handedFiles(argument: string): Promise<HandedFile[]> {
  if (LINK.test(argument)) {
    // A link is too long to stand for itself in a report.
    const path = `link …${argument.trim().slice(-8).replace(/\W/g, "-")}`;
    return [{ path, bytes: async () => Buffer.from(argument) }];
  }
  const isFolder = argument !== "-" && (await stat(argument).catch(() => undefined))?.isDirectory();
  if (!isFolder) return [fileAt(argument, false)];
  const files = await filesUnder(argument);
  const empty = {
    ...fileAt(argument, false),
    bytes: () => Promise.reject(new Mistake("this folder is empty")),
  };
  return files.length > 0 ? files : [empty];
}
