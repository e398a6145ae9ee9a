import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const BUILT_COMMAND = fileURLToPath(new URL("../../dist/cli/bigstep.js", import.meta.url));

/** A short run ends before optimised code pays, and the command reads no certificates. Both would only slow its start. */
export const QUICK_START = { flag: "--no-opt", env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } };

/** The built command, in a folder of its own that holds `files` and is removed after the tests. */
export function commandAmong(files) {
  const folder = mkdtempSync(join(tmpdir(), "bigstep-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name, contents) => writeFileSync(join(folder, name), contents);
  for (const [name, contents] of Object.entries(files)) write(name, contents);

  /** Arguments are an array, or a string to split at its spaces. */
  const start = (args, command = BUILT_COMMAND) =>
    spawn(process.execPath, [QUICK_START.flag, command, ...(Array.isArray(args) ? args : args.split(" "))], {
      cwd: folder,
      env: QUICK_START.env,
    });

  async function bigstep(args, input) {
    const child = start(args);
    child.stdin.end(input);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { status, stdout, stderr };
  }

  /** Runs with nobody reading standard output, as after `| head`. */
  async function unread(args) {
    const child = start(args);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    return { status, stderr };
  }

  return { folder, write, start, bigstep, unread };
}
