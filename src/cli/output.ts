import { randomUUID } from "node:crypto";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { BadInput, misuse } from "./badInput";
import { wasRead } from "./files";

export interface OutputOptions {
  output?: string;
}

const BATCH = 1 << 16;

const REASONS: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EACCES: "you may not write there",
  EROFS: "you may not write there",
  ENOSPC: "the disk is full",
  // Windows locks a file that is open, as in Excel.
  EBUSY: "another program has it open",
  EPERM: "you may not write there, or another program has it open",
};

const refusal = (path: string, reason: string): BadInput =>
  new BadInput(`${path}: cannot write this file: ${reason}`);

function explained(path: string, error: unknown): unknown {
  const { syscall, code = "", message } = error as NodeJS.ErrnoException;
  return syscall ? refusal(path, REASONS[code] ?? message) : error;
}

export const outputFile = ({ output }: OutputOptions): string | undefined =>
  output === "-" ? undefined : output;

/** Finds what it can before the work, which may be long. */
export async function requireWritable(options: OutputOptions): Promise<void> {
  const path = outputFile(options);
  if (path === undefined) return;
  if (path === "") throw misuse("--output takes a file's name");
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw refusal(path, "it is a folder; name a file");
  await access(existing ? path : `${dirname(path)}/`, constants.W_OK).catch((error: unknown) => {
    throw explained(path, error);
  });
}

function* batched(pieces: Iterable<string>): Iterable<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** The file is replaced only once all of its text is on the disk. */
async function replaceFile(path: string, batches: Iterable<string>): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe is written to, and never replaced.
  if (existing && !existing.isFile()) return writeFile(path, batches);
  if (existing && wasRead(path)) throw refusal(path, "it is one of the inputs; give --output another name");
  const target = existing ? await realpath(path) : path;
  const partial = join(dirname(target), `.bigstep-${randomUUID()}`);
  try {
    await writeFile(partial, batches, { flag: "wx", mode: existing?.mode });
    if (existing) await chmod(partial, existing.mode);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

function written(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

/**
 * Writes as the pieces are made, to the file of `--output` or else to standard output.
 * It waits for a slow reader, and stops when the reader has gone.
 */
export async function print(pieces: Iterable<string>, options: OutputOptions): Promise<void> {
  const path = outputFile(options);
  if (path !== undefined)
    return replaceFile(path, batched(pieces)).catch((error: unknown) => {
      throw explained(path, error);
    });
  for (const batch of batched(pieces)) if (!(await written(batch))) return;
}
