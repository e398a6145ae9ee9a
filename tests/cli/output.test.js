import { readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandAmong } from "../support/command.js";

const FILES = {
  "small.imp": "X := 1 + 2",
  "endless.imp": "while true do skip end",
  "bad.imp": "X :=",
  "sum.txt": "{} |- 1 ==> 1 by E_ANum {}",
  "week.md": "# Week\n\n## Sum\n\n```imp exercise\nX := 1 + 2\n```\n",
  "mine.rules": "extends imp\n",
};
const { bigstep, folder, write } = commandAmong(FILES);
const read = (name) => readFileSync(join(folder, name), "utf8");

test.each([
  ["derive small.imp --lang imp", 0],
  ["derive endless.imp --lang imp --format summary", 1],
  ["derive week.md --format latex", 0],
  ["rules --lang imp", 0],
  ["rules --lang even --format coq", 0],
  ["link small.imp --lang imp", 0],
  ["link week.md", 0],
  ["check sum.txt --lang imp", 0],
  ["check sum.txt absent.txt --lang imp --format csv", 2],
  ["test --lang imp --cases 5", 0],
  ["test --lang imp --cases 5 --format summary", 0],
])("%s writes to --output what it would print, with the same status", async (command, status) => {
  write("out", "older");
  const printed = await bigstep(command);
  expect(printed).toMatchObject({ status, stdout: expect.stringMatching(/\w/) });
  expect(await bigstep(`${command} --output out`)).toEqual({ ...printed, stdout: "" });
  // Reading a stream drops the byte-order mark that a CSV has for Excel.
  expect(read("out")).toBe(command.endsWith("csv") ? `\uFEFF${printed.stdout}` : printed.stdout);
});

test("--output - is standard output", async () => {
  expect((await bigstep("rules --rules mine.rules --output -")).stdout).toBe(FILES["mine.rules"]);
});

test.each([
  ["derive bad.imp --lang imp", 2],
  ["derive endless.imp --lang imp --format coq", 1],
  ["check absent.zip --format csv", 2],
  ["check absent.zip --exercise week.md --format csv", 2],
])("%s leaves the file as it was, and no other", async (command, status) => {
  write("kept", "older");
  const before = readdirSync(folder);
  expect((await bigstep(`${command} --output kept`)).status).toBe(status);
  expect([read("kept"), readdirSync(folder)]).toEqual(["older", before]);
});

test.each([
  ["derive small.imp --lang imp", "small.imp"],
  ["derive small.imp --rules mine.rules", "mine.rules"],
  ["check sum.txt --exercise week.md", "week.md"],
  ["check . --lang imp", "sum.txt"],
])("%s does not write over its input %s", async (command, name) => {
  const { status, stderr } = await bigstep(`${command} --output ./${name}`);
  expect([status, read(name)]).toEqual([2, FILES[name]]);
  expect(stderr).toContain(`./${name}: cannot write this file: it is one of the inputs`);
});

test.each([
  ["absent/out", "absent/out: cannot write this file: its folder does not exist"],
  ["small.imp/out", "small.imp/out: cannot write this file: its folder does not exist"],
  [".", ".: cannot write this file: it is a folder; name a file"],
  ["", "bigstep: --output takes a file's name"],
])("--output '%s' is refused before any work", async (path, message) => {
  expect(await bigstep(["derive", "bad.imp", "--lang", "imp", "--output", path])).toEqual({
    status: 2,
    stdout: "",
    stderr: `${message}\n`,
  });
});

test.skipIf(process.platform === "win32")(
  "it follows a symbolic link, and keeps a file private",
  async () => {
    write("private", "older");
    chmodSync(join(folder, "private"), 0o600);
    symlinkSync("private", join(folder, "alias"));
    await bigstep("rules --rules mine.rules --output alias");
    expect([read("private"), statSync(join(folder, "private")).mode & 0o777]).toEqual([
      "extends imp\n",
      0o600,
    ]);
  },
);
