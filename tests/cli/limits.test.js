import { spawnSync } from "node:child_process";
import { deflateRawSync, constants } from "node:zlib";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fragmentOf } from "../../src/formats/link.ts";
import { LIMITS } from "../../src/text/limits.ts";
import { BUILT_COMMAND, commandAmong } from "../support/command.js";
import { growing } from "../support/rules/subtleRules.js";

const { folder, write } = commandAmong({});

function withSmallHeap(args, input) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--max-old-space-size=1024", BUILT_COMMAND, ...args],
    { input, cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 },
  );
  return { status, said: stdout + stderr };
}

const derive = (language, program, format = "summary") =>
  withSmallHeap(["derive", "-", "--lang", language, "--format", format], program);

test.each([
  [
    "200,000 open parentheses",
    "imp",
    `X := ${"(".repeat(200_000)}`,
    2,
    "nested more than 2,000 deep, the limit",
  ],
  ["a 20 MB program", "day8", "add 1\n".repeat(3_500_000), 2, "more than 1,000,000 characters, the limit"],
  [
    "a number that is squared for ever",
    "imp",
    "X := 2; while true do X := X * X end",
    1,
    "more than 10,000 digits, the limit",
  ],
  [
    "a long number that is raised for ever",
    "imp",
    `X := ${"9".repeat(9000)}; while true do X := X + 1 end`,
    1,
    "digits in all, the limit",
  ],
  [
    "a quotation doubled 60 times",
    "dawn",
    `[a]${" clone compose".repeat(60)}`,
    1,
    "more than 10,000,000 characters, the limit",
  ],
])("%s is refused by name", (_, language, program, status, words) => {
  expect(derive(language, program)).toEqual({ status, said: expect.stringContaining(words) });
});

test.each([
  ["copied at each step", "l ++ [1; 2]", "40000"],
  ["doubled at each step", "l ++ l", "60"],
])("a list that is %s ends at the heap's limit", (_, next, program) => {
  write("growing.rules", growing(next));
  const { status, said } = withSmallHeap(
    ["derive", "-", "--rules", "growing.rules", "--format", "summary"],
    program,
  );
  expect(status).toBe(1);
  expect(JSON.parse(said)).toMatchObject({
    status: "gave-up",
    explanation: expect.stringMatching(/would outgrow [\d,]+ MB of memory, the limit/),
  });
});

test("ten million applications fit in that heap", () => {
  const { status, said } = derive("imp", "X := 714000; while ~(X = 0) do Y := Y + X; X := X - 1 end");
  expect([status, JSON.parse(said).applications]).toEqual([0, 9_996_008]);
});

test("a small link that inflates to a gigabyte is refused by name", () => {
  const megabyte = deflateRawSync(Buffer.alloc(1 << 20, " "), { finishFlush: constants.Z_FULL_FLUSH });
  write(
    "link.txt",
    `https://example.org/#${fragmentOf(Buffer.concat([...Array(1024).fill(megabyte), deflateRawSync("")]))}`,
  );
  expect(withSmallHeap(["check", "link.txt"])).toEqual({
    status: 2,
    said: expect.stringContaining("more than 4,000,000 bytes, the limit"),
  });
});

test("a rule file past its limit is refused by name", () => {
  write("long.rules", "# a comment\n".repeat(20_000));
  expect(withSmallHeap(["rules", "--rules", "long.rules"])).toEqual({
    status: 2,
    said: expect.stringContaining("more than 200,000 characters, the limit"),
  });
});

test.each([
  ["30,000 commands", "imp", Array(30_000).fill("X := X + 1").join(";\n"), '"X":"30000"'],
  ["1,000 nested loops", "brainfuck", `+${"[".repeat(1000)}-${"]".repeat(1000)}`, '"WhileLoop":1000'],
  [
    "1,000 nested choices",
    "imp",
    `${"if true then ".repeat(1000)}skip${" else skip end".repeat(1000)}`,
    '"E_IfTrue":1000',
  ],
])("%s are derived, printed, saved and checked", (_, language, program, words) => {
  expect(derive(language, program)).toEqual({ status: 0, said: expect.stringContaining(words) });
  expect(derive(language, program, "text").status).toBe(0);
  expect(withSmallHeap(["check", "-"], derive(language, program, "json").said).said).toContain(": right: ");
});

test("the manual states every limit", () => {
  const stated = [
    ...readFileSync("docs/limits-and-formats.md", "utf8").matchAll(/^\|.*\|\s+([\d,]+) \|$/gm),
  ].map(([, number]) => Number(number.replaceAll(",", "")));
  expect(stated).toEqual(Object.values(LIMITS));
});
