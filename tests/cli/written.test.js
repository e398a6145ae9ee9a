import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { handInText } from "../../src/formats/handIn.ts";
import { linkTo } from "../../src/formats/link.ts";
import { commandAmong } from "../support/command.js";

const RIGHT = `{} =[ X := 1 + 2 ]=> X=3 by E_Asgn {
  {} |- 1 + 2 ==> 3 by E_APlus {
    {} |- 1 ==> 1 by E_ANum {};
    {} |- 2 ==> 2 by E_ANum {};
  }
}
`;
const WRONG = RIGHT.replace("X=3", "X=4").replace("2 by E_ANum", "2 by E_Num");
const OPEN = RIGHT.replace("by E_ANum {}", "?");
const OTHER = "{} =[ skip ]=> {} by E_Skip {}";
const SET = { language: "imp", program: "X := 1 + 2", inputs: {}, exercise: { given: [], hints: false } };
const LINK = linkTo("https://example.org/bigstep/", SET);

const { bigstep } = commandAmong({
  "right.txt": RIGHT,
  "wrong.txt": WRONG,
  "open.txt": OPEN,
  "other.txt": OTHER,
  "broken.txt": RIGHT.replace("1 ==> 1", "1 ==> +"),
  "empty.txt": "",
  "quoting.txt": `// ${LINK}\n${RIGHT}`,
  "goal.txt": "X := 1 + 2",
  "false.txt": "{} =[ X := 1 + 2 ]=> X=4",
  "blank.json": handInText(SET),
  "mine.rules": "extends imp\n\n--- E_Num\nst |- n ==> n",
  "week.md": "# Week\n\n## Sum\n\n```imp exercise\nX := 1 + 2\n```\n\n## Even\n\n```even exercise\n0\n```\n",
  "class.zip": zipSync({
    "ada/1.txt": strToU8(RIGHT),
    "ada/2.txt": strToU8("0 is even by zero_even {}"),
    "bob/1.txt": strToU8(WRONG),
  }),
});

const linesOf = (text) =>
  text
    .replace(/^\uFEFF|"/g, "")
    .trimEnd()
    .split(/\r?\n/);

test.each([
  ["right.txt", 0, ["right.txt: right: 4 right, 0 wrong, 0 open, by the rules of imp"]],
  ["quoting.txt", 0, ["quoting.txt: right: 4 right, 0 wrong, 0 open, by the rules of imp"]],
  [
    "wrong.txt",
    1,
    [
      "wrong.txt: wrong: 2 right, 2 wrong, 0 open, by the rules of imp",
      "wrong.txt:1:1: E_Asgn gives {X ↦ 3}, not {X ↦ 4}",
      "wrong.txt:4:5: there is no rule E_Num; try E_ANum",
    ],
  ],
  [
    "open.txt",
    1,
    [
      "open.txt: unfinished: 3 right, 0 wrong, 1 open, by the rules of imp",
      "open.txt:3:5: this goal is still open",
    ],
  ],
])("%s has the status %i", async (file, expected, lines) => {
  const { status, stdout, stderr } = await bigstep(`check ${file} --lang imp`);
  expect([status, linesOf(stdout), stderr]).toEqual([expected, lines, ""]);
});

test.each([
  ["broken.txt --lang imp", /^broken.txt:3:17: expected .*, but found `\+`/],
  ["empty.txt --lang imp", /^empty.txt:1:1: there is no derivation here/],
  ["right.txt --lang even", /^right.txt:1:1: expected a judgment, such as `n is even`/],
  ["right.txt", /^right.txt: this is a written derivation; give --lang NAME or --rules FILE/],
  ["right.txt --lang nope", /^bigstep: there is no language `nope`/],
  ["right.txt --lang imp --with nope=1", /has no input `nope`/],
  ["right.txt --lang even --exercise blank.json", /brings its own rules/],
  ["right.txt --with a=1", /--with goes with --lang/],
])("check %s is bad input", async (args, message) => {
  expect(await bigstep(`check ${args}`)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("it takes your own rules, standard input, and hand-ins beside it", async () => {
  const { stdout } = await bigstep("check - blank.json --rules mine.rules", RIGHT.replace("E_ANum", "E_Num"));
  expect(linesOf(stdout).map((line) => line.split(": ", 2).join(" "))).toEqual([
    "<stdin> right",
    "blank.json unfinished",
  ]);
});

test.each([["goal.txt", "--lang", "imp"], ["right.txt", "--lang", "imp"], ["blank.json"], [LINK]])(
  "with an exercise, another conclusion is wrong (%#)",
  async (...exercise) => {
    const { status, stdout } = await bigstep(["check", "right.txt", "other.txt", "--exercise", ...exercise]);
    expect([status, ...linesOf(stdout)]).toEqual([
      1,
      expect.stringMatching(/^right.txt: right/),
      expect.stringMatching(/^other.txt: wrong/),
      expect.stringContaining("other.txt:1:1: this is not the exercise's goal, ∅ =[ X := 1 + 2 ]=> "),
    ]);
  },
);

test("a result that the exercise gives must be the one that is derived", async () => {
  expect((await bigstep("check right.txt --lang imp --exercise false.txt")).status).toBe(1);
});

test("a class's zip gives a row for each file, or with a lesson for each student", async () => {
  const byFile = await bigstep("check class.zip --lang imp --format csv");
  expect(linesOf(byFile.stdout)).toEqual([
    "file,student,result,right,wrong,open,hints,message",
    expect.stringMatching(/^class.zip\/ada\/1.txt,ada,right,4,0,0,0,/),
    expect.stringMatching(/^class.zip\/ada\/2.txt,ada,unreadable,/),
    expect.stringMatching(
      /^class.zip\/bob\/1.txt,bob,wrong,2,2,0,0,.*Line 1: E_Asgn gives .*Line 4: there is no rule/,
    ),
  ]);
  const byStudent = await bigstep("check class.zip --exercise week.md --format csv");
  expect(linesOf(byStudent.stdout).map((line) => line.split(",", 4).join())).toEqual([
    "student,Sum,Even,solved",
    "ada,right,right,2",
    "bob,wrong,missing,0",
  ]);
});

test("derive draws it, and proves only what is right", async () => {
  const statuses = (file) =>
    Promise.all(
      ["latex", "coq"].map(async (format) => {
        const { status, stdout } = await bigstep(`derive ${file} --lang imp --format ${format}`);
        return [status, stdout !== ""];
      }),
    );
  expect(await statuses("right.txt")).toEqual([
    [0, true],
    [0, true],
  ]);
  expect(await statuses("wrong.txt")).toEqual([
    [1, true],
    [1, false],
  ]);
  expect((await bigstep("derive right.txt --lang day8")).stderr).toContain("reads as a derivation in `imp`");
});
