import { createReadStream, fstatSync, realpathSync, statSync } from "node:fs";
import { grouped } from "../kernel/limits";
import { decodeFile } from "../text/decode";
import type { NamedText } from "../text/diagnostics";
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

const pathsRead = new Set<string | Buffer>();

function identityOf(path: string | Buffer): string {
  const { dev, ino } = path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  // Some network drives number no files.
  return ino === 0n && path !== "-" ? realpathSync.native(path) : `${dev}:${ino}`;
}

/** Whether this run has read the file, under any of its names. */
export function wasRead(path: string): boolean {
  return [...pathsRead].map(identityOf).includes(identityOf(path));
}

/** Reads a file, or standard input for `-`. Stops early, and gives nothing, if it has more than `most` bytes. */
export async function readBytes(path: string | Buffer, most: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    pathsRead.add(path);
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
