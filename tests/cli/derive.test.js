import { describe, expect, test } from "vitest";
import { readLink } from "../../src/formats/link.ts";
import { commandAmong } from "../support/command.js";
import { deriveText } from "../support/derivations.js";
import { EVEN } from "../support/rules/ruleFiles.js";

const LOOP = "add 0\nnop 2\njmp -2\n";

const { bigstep, unread } = commandAmong({
  "loop.txt": LOOP,
  "outside.txt": "jmp -5",
  "bad.txt": "add 1\n  mul 2",
  "wide.txt": Buffer.from("\uFEFFacc +7\r\n", "utf16le"),
  "binary.txt": Buffer.alloc(8),
  "long.txt": "add 1\n".repeat(1500),
  "even.rules": EVEN,
  "bad.rules": EVEN.replace("plus_two", "zero"),
});

async function summary(args, input) {
  const { status, stdout, stderr } = await bigstep(`derive ${args} --format summary`, input);
  expect(stderr).toBe("");
  return [status, JSON.parse(stdout)];
}

describe.concurrent("derive", () => {
  test("warns of misleading indentation on standard error, and derives all the same", async () => {
    const program = "while x > 0 do\n  x := 0;\n  y := 1";
    const { status, stdout, stderr } = await bigstep("derive - --lang while --format summary", program);
    expect([status, JSON.parse(stdout).outputs]).toEqual([0, { state: { y: "1" } }]);
    expect(stderr).toMatch(/^\S+:3:3: warning: this is indented like a part of the `while` in line 1/);
  });

  test("prints a tree by default", async () => {
    const stdout = await deriveText({ language: "day8", program: LOOP });
    expect(await bigstep("derive loop.txt --lang day8")).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("prints a summary", async () => {
    expect(await summary("loop.txt --lang day8")).toEqual([
      0,
      {
        status: "derived",
        applications: 7,
        rules: { run_trans: 3, run_fail: 1, step_add: 1, step_nop: 1, step_jmp: 1 },
        outputs: { c: "0", a: "0", v: [] },
      },
    ]);
  });

  test.each([
    ["loop.txt --lang day8 --with c=2 --with a=-4 --with v=1..2", { c: "0", a: "-4", v: ["1"] }],
    ["loop.txt --lang day8 --judgment repair", { index: "1", a: "0" }],
    ["wide.txt --lang day8", { c: "1", a: "7", v: [] }],
  ])("%s", async (args, outputs) => {
    expect(await summary(args)).toMatchObject([0, { outputs }]);
  });

  test.each(["--rules even.rules", "--rules even.rules --lang day8"])(
    "reads standard input with %s",
    async (args) => {
      expect(await summary(`- ${args}`, "4")).toMatchObject([0, { rules: { plus_two: 2, zero: 1 } }]);
    },
  );

  test.each([
    ["outside.txt --lang day8-strict", "stuck", /step_jmp needs 0 ≤ c \+ n ≤ length\(p\)/],
    ["loop.txt --lang day8 --fuel 2", "out-of-fuel", /after 2 rule applications/],
  ])("%s exits with 1, and explains", async (args, status, words) => {
    expect(await summary(args)).toMatchObject([1, { status, explanation: expect.stringMatching(words) }]);
  });

  test("--format copl writes an open goal, and the reason on standard error", async () => {
    expect(await bigstep("derive - --lang copl-evalml2 --format copl", "|- x evalto 1")).toEqual({
      status: 1,
      stdout: "|- x evalto 1 ?\n",
      stderr: expect.stringContaining("So there is no derivation"),
    });
  });

  test.each([
    ["long.txt --lang day8", 0],
    ["long.txt --lang day8 --fuel 2500 --format json", 1],
  ])("%s into a closed pipe is quiet, and keeps its status", async (args, status) => {
    expect(await unread(`derive ${args}`)).toEqual({ status, stderr: "" });
  });
});

describe.concurrent("link", () => {
  test("holds the whole request, and derives as the file does", async () => {
    const args = "loop.txt --lang day8-strict --judgment run --with a=5 --fuel 99";
    const { status, stdout } = await bigstep(`link ${args} --base https://example.org/x/`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^https:\/\/example\.org\/x\/#1\.[\w-]+\n$/);
    expect(readLink(stdout).value).toEqual({
      language: "day8-strict",
      judgment: "run",
      program: LOOP,
      inputs: { a: "5" },
      fuel: 99,
    });
    expect(await bigstep(`derive --link ${stdout.trim()}`)).toEqual(await bigstep(`derive ${args}`));
  });

  test("carries a user's rules", async () => {
    const { stdout } = await bigstep("link - --rules even.rules", "2");
    expect(await summary(`--link ${stdout.trim()}`)).toMatchObject([0, { applications: 2 }]);
  });
});

describe.concurrent("bad input exits with 2", () => {
  test.each([
    ["derive bad.txt --lang day8", "bad.txt:2:3: `mul` is not an instruction; use add (or acc), nop or jmp"],
    ["link bad.txt --lang day8", "bad.txt:2:3: `mul` is not an instruction; use add (or acc), nop or jmp"],
    ["derive - --rules even.rules", "<stdin>:1:1: expected a natural number, but there is no text"],
    ["derive loop.txt --rules bad.rules", "bad.rules:10:5: there is already a rule called zero; rename one"],
    ["derive loop.txt --lang day8 --with c=x", "--with c:1:1: expected a whole number, but found `x`"],
    ["derive binary.txt --lang day8", "binary.txt:1:1: this is a binary file; save it as plain text"],
    ["derive absent.txt --lang day8", "absent.txt: there is no such file"],
    ["derive . --lang day8", ".: this is a folder; name a file"],
    ["derive --lang day8", "bigstep: give a program's file, - for standard input, or --link URL"],
    ["derive loop.txt", "bigstep: give --lang NAME or --rules FILE; `bigstep languages` lists the names"],
    ["derive - --rules -", "bigstep: the program and the rules cannot both be standard input"],
    ["derive loop.txt --lang day8 --with c", "bigstep: --with takes INPUT=TEXT, but got `c`"],
    ["derive loop.txt --lang day8 --with c=1 --with c=2", "bigstep: --with sets `c` twice"],
    [
      "derive --link #1.abcdefgh",
      "bigstep: this link is damaged; it may have been cut short when it was copied",
    ],
    [
      "derive loop.txt --link #1.a",
      "bigstep: a link holds its own program, language and inputs; give --link without them",
    ],
    [
      "link loop.txt --lang day8 --base here",
      "bigstep: --base takes a whole address, such as https://example.org/bigstep/",
    ],
  ])("%s", async (args, message) => {
    expect(await bigstep(args)).toEqual({ status: 2, stdout: "", stderr: `${message}\n` });
  });

  test.each([
    ["derive loop.txt --lang day9", /^bigstep: there is no language `day9`; use .*day8/],
    ["derive loop.txt --lang day8 --fuel 0", /Give a whole number from 1 up\.\n$/],
    ["derive loop.txt --lang day8 --format pdf", /Allowed choices are text, summary, json/],
    ["prove loop.txt", /unknown command 'prove'/],
  ])("%s", async (args, words) => {
    expect(await bigstep(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(words) });
  });
});
