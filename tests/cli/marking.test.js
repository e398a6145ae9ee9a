import { expect, test } from "vitest";
import { handInText } from "../../src/formats/handIn.ts";
import { linkTo } from "../../src/formats/link.ts";
import { commandAmong } from "../support/command.js";

const SET = {
  language: "imp",
  judgment: "aeval",
  program: "2",
  inputs: {},
  exercise: { given: [], hints: false },
};
const answering = (n, student, change) => ({
  ...SET,
  ...change,
  exercise: { ...SET.exercise, student, work: [{ at: "", rule: "E_ANum", results: { n } }] },
});
const link = (shared) => linkTo("https://example.org/bigstep/", shared);

const { bigstep } = commandAmong({
  "right.json": handInText(answering("2", '=1+1,"x"')),
  "wrong.txt": `${link(answering("3", "B\nforged: right"))}\n`,
  "blank.json": handInText(SET),
  "broken.json": "{",
  "other.json": handInText(answering("1", undefined, { program: "1" })),
  "edited.json": handInText(
    answering("9", undefined, { language: undefined, rules: "extends imp\n\n--- E_ANum\nst |- n ==> 9" }),
  ),
});

test("marks many, a line each, and a bad file does not stop the rest", async () => {
  const { status, stdout, stderr } = await bigstep("check broken.json right.json wrong.txt blank.json");
  expect(stdout.trimEnd().split("\n")).toEqual([
    'right.json (=1+1,"x"): right: 1 right, 0 wrong, 0 open, 0 hints, by the rules of imp',
    "wrong.txt (B forged: right): wrong: 0 right, 1 wrong, 0 open, 0 hints, by the rules of imp. At ∅ ⊢ 2 ⇓ 3: E_ANum does not give this result.",
    "blank.json: unfinished: 0 right, 0 wrong, 1 open, 0 hints, by the rules of imp",
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^broken.json:1:/)]);
});

test("--exercise requires that exercise, under its rules", async () => {
  expect((await bigstep("check other.json edited.json")).status).toBe(0);
  const { status, stdout } = await bigstep(["check", "other.json", "edited.json", "--exercise", link(SET)]);
  expect([status, stdout]).toEqual([
    1,
    "other.json: wrong: it answers another exercise\nedited.json: wrong: it uses other rules than the exercise\n",
  ]);
});

test("in CSV a student's text stays text", async () => {
  const [heading, right, broken] = (await bigstep("check right.json broken.json --format csv")).stdout.split(
    "\r\n",
  );
  expect(heading).toContain('"file","student","result","right","wrong","open","hints","message"');
  expect(right).toMatch(/^"right.json","'=1\+1,""x""","right",1,0,0,0,/);
  expect(broken).toMatch(/^"broken.json",,"unreadable",,,,,/);
});
