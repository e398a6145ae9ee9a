import { createReadStream } from "node:fs";
import type { NamedText } from "../core/problem";
import { decodeFile } from "../core/text/decode";
import { grouped } from "../core/text/words";
import { BadInput, orBadInput } from "./badInput";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name a file",
  EACCES: "you may not read this file",
};

export const nameOfFile = (path: string): string => (path === "-" ? "<stdin>" : path);

export function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Reads a file, or standard input for `-`. Stops early, and gives nothing, if it has more than `most` bytes. */
export async function readBytes(path: string, most: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    size += (chunk as Buffer).length;
    if (size > most) return undefined;
    chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string, mostCharacters: number): Promise<NamedText> {
  const name = nameOfFile(path);
  const bytes = await readBytes(path, 4 * mostCharacters).catch((error: unknown) => {
    throw new BadInput(`${name}: ${reasonFor(error)}`);
  });
  if (!bytes)
    throw new BadInput(
      `${name}:1:1: this file has more than ${grouped(mostCharacters)} characters, the limit`,
    );
  return { name, text: orBadInput(decodeFile(bytes), () => ({ name, text: "" })) };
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
