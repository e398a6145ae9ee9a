import { describe, expect, test } from "vitest";
import { ruleFileOf } from "../../src/languages/ruleFiles.ts";
import { decodeFile } from "../../src/text/decode.ts";
import { commandAmong } from "../support/command.js";
import { summaryFor } from "../support/derivations.js";

const { bigstep } = commandAmong({});

const windows1252 = (text) => Buffer.from(text.replaceAll("-", "\x96"), "latin1");
const SAVED_AS = {
  "with a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "as UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "as big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "with CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "with CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "with no final newline": (text) => Buffer.from(text.trimEnd()),
  "double-spaced": (text) => Buffer.from(`\n${text.replaceAll("\n", "\n\n")}`),
  "with tabs and trailing spaces": (text) =>
    Buffer.from(text.replace(/ {2,}/g, "\t").replaceAll("\n", " \t \n")),
  "with non-breaking and zero-width spaces": (text) =>
    Buffer.from(text.replaceAll(" ", "\u00A0").replace(/[aeX=]/g, "$&\u200B")),
  "with − and curly primes": (text) => Buffer.from(text.replace(/(?<!-)-(?!-)/g, "−").replaceAll("'", "’")),
  "with en dashes": (text) => Buffer.from(text.replaceAll("-", "–")),
};
const decoded = (bytes) => decodeFile(bytes).value;

const REQUESTS = [
  { language: "day8", program: "acc +3\n  nop -1\njmp -2\n", inputs: { a: "-4" } },
  {
    language: "imp",
    program: "X' := 5;\nwhile X' > 2 do\n  X' := X' - größe\nend\n",
    inputs: { state: "(größe !-> 1)" },
  },
  {
    language: "dawn",
    program: "{fn f' = clone compose} -- twice\n[a] f' swap\n",
    inputs: { stack: "<V, v'>" },
  },
];

describe.each(REQUESTS)("$language", (request) => {
  test.each(Object.entries(SAVED_AS))(
    "a program, its inputs and its rule file %s give the clean result",
    async (_, saved) => {
      const rules = await ruleFileOf(request.language);
      const inputs = Object.fromEntries(
        Object.entries(request.inputs).map(([label, text]) => [label, decoded(saved(text))]),
      );
      const clean = await summaryFor(request);
      expect(clean.status).toBe("derived");
      expect(
        await summaryFor({
          ...request,
          inputs,
          program: decoded(saved(request.program)),
          rules: decoded(saved(rules)),
        }),
      ).toEqual(clean);
    },
  );

  test("so does a program in Windows-1252", async () => {
    expect(await summaryFor({ ...request, program: decoded(windows1252(request.program)) })).toEqual(
      await summaryFor(request),
    );
  });
});

test("Brainfuck's program and input are never tidied", async () => {
  const { outputs } = await summaryFor({
    language: "brainfuck",
    program: "+–−.,.,.,.",
    inputs: { input: " \u00A0" },
  });
  expect(outputs.output).toBe("\x01 \xC2\xA0");
});

test("any word is an ordinary variable", async () => {
  const { stdout } = await bigstep(
    ["derive", "-", "--lang", "imp", "--with", "state=toString=1", "--format", "summary"],
    "constructor := 2; __proto__ := constructor + toString; done := hasOwnProperty; größe := __proto__; ﬁn := 1; fin := fin + 1",
  );
  expect(stdout).toContain(
    '"state":{"__proto__":"3","constructor":"2","done":"0","fin":"2","größe":"3","toString":"1"}',
  );
});

test.each([
  [
    "day8",
    "Day 8 input\n\nacc +1\nnop +0\n",
    "`Day 8 input` looks like a title; remove it, or make it a comment with `#`",
  ],
  [
    "imp",
    "Factorial\nX := 1",
    "`Factorial` looks like a title; remove it, or make it a comment with `(* … *)`",
  ],
  ["day8", "0: acc +1\n1: nop +0\n", "line numbers were copied along"],
  ["imp", " 9  X := 1;\n10  Y := 2", "line numbers were copied along"],
  ["day8", "X := 1; Y := 2", "this reads as a program in `imp`"],
  ["imp", "acc +1\njmp -1", "this reads as a program in `day8`"],
  ["imp", "++[>+<-]. moves", "this reads as a program in `brainfuck`"],
  ["imp", "while x > 0 do (x := x - 1; skip)", "this reads as a program in `while`"],
  ["imp", "3 + X * 2", "this is a program for the judgment `aeval`"],
  ["imp", "bigstep 1\ntitle Mine", "this is a rule file, not a program"],
  ["imp", Buffer.from([0x25, 0x50, 0x44, 0x46, 0, 1, 2, 3, 0, 9]), "this is a binary file"],
])("in %s, the cause of %j is named", async (language, program, cause) => {
  expect(await bigstep(`derive - --lang ${language}`, program)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

test("a plain slip is not taken for any of those", async () => {
  expect((await bigstep("derive - --lang day8", "mul 2\nadd 1")).stderr).toBe(
    "<stdin>:1:1: `mul` is not an instruction; use add (or acc), nop or jmp\n",
  );
});
