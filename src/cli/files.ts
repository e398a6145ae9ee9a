import { createReadStream } from "node:fs";
import { decodeFile } from "../core/text/decode";
import { grouped } from "../core/text/words";
import { BadInput, type NamedText, orBadInput } from "./badInput";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name a file",
  EACCES: "you may not read this file",
};

/** Reads a file, or standard input for `-`. Stops early at one that cannot be within `mostCharacters`. */
export async function readText(path: string, mostCharacters: number): Promise<NamedText> {
  const name = path === "-" ? "<stdin>" : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += (chunk as Buffer).length;
      if (size > 4 * mostCharacters)
        throw new BadInput(
          `${name}:1:1: this file has more than ${grouped(mostCharacters)} characters, the limit`,
        );
      chunks.push(chunk as Buffer);
    }
  } catch (error) {
    if (error instanceof BadInput) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new BadInput(`${name}: ${REASONS[code] ?? message}`);
  }
  return { name, text: orBadInput(decodeFile(Buffer.concat(chunks)), () => ({ name, text: "" })) };
}

const BATCH = 1 << 16;

function written(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

/** Prints as the pieces are made. It waits for a slow reader, and stops when the reader has gone. */
export async function print(pieces: Iterable<string>): Promise<void> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH) continue;
    if (!(await written(batch))) return;
    batch = "";
  }
  await written(batch);
}
