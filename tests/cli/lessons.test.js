import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { handInText } from "../../src/formats/handIn.ts";
import { linkTo, readLink } from "../../src/formats/link.ts";
import { commandAmong } from "../support/command.js";
import { lessonHandIn, problemHandIn, SHEET, SKIP, SUM } from "../support/lessons.js";

const link = (state) => linkTo("https://example.org/", state);
const HAND_INS = {
  "s1/work.json": handInText(lessonHandIn(SHEET, "=1+1", SUM(), SKIP)),
  "s2/letter.txt": `Mine: ${link(problemHandIn(SHEET, 0, undefined, SUM("4")))} Thanks`,
  "s3/photo.jpg": "\0\0",
  "s3/.DS_Store": "\0",
};

const { bigstep, folder, write } = commandAmong({
  "sheet.md": SHEET.replaceAll("\n", "\r\n"),
  "wrong.md": SHEET.replace("1 + 2", "1 +"),
  "in.zip": zipSync(
    Object.fromEntries(Object.entries(HAND_INS).map(([path, text]) => [path, strToU8(text)])),
  ),
});
for (const [path, text] of Object.entries(HAND_INS)) {
  mkdirSync(join(folder, "in", path, ".."), { recursive: true });
  write(`in/${path}`, text);
}

test("a lesson gives one link, and a handout from the file or the link", async () => {
  const { stdout } = await bigstep("link sheet.md");
  expect(readLink(stdout).value.lesson).toEqual({ text: SHEET });
  const handout = await bigstep("derive sheet.md --format latex");
  expect(handout).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("\\begin{document}"),
    stderr: "",
  });
  expect(await bigstep(["derive", "--link", stdout.trim(), "--format", "latex"])).toEqual(handout);
});

test("with a language, a Markdown file is still a program", async () => {
  write("plus.md", "# Adds one\n+");
  expect((await bigstep("derive plus.md --lang brainfuck --format summary")).status).toBe(0);
});

test.each(["link wrong.md", "derive wrong.md --format latex", "check in --exercise wrong.md"])(
  "%s reports the mistake at its line",
  async (command) => {
    expect(await bigstep(command)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^wrong\.md:16:3: expected /),
    });
  },
);

test("a folder, a zip and the lesson's link all give a row for each student", async () => {
  const before = readdirSync(folder, { recursive: true });
  const marked = await bigstep("check in --exercise sheet.md --format csv");
  expect(marked.stdout.split("\r\n")).toEqual([
    '"student","Sums","Nothing","solved","hints","files","message"',
    `"'=1+1","right","right",2,0,"s1/work.json",""`,
    '"s2","wrong","missing",0,0,"s2/letter.txt","Sums: 2 right, 1 wrong, 0 open, 0 hints, by the rules of imp. At ∅ ⊢ 1 + 2 ⇓ 4: E_APlus does not give this result."',
    '"s3","unreadable","unreadable",0,0,"s3/photo.jpg","s3/photo.jpg: no link to an exercise and no saved work was found in this file"',
    "",
  ]);
  expect(marked.status).toBe(2);
  for (const handIns of [["in.zip"], ["in/s3", "in/s1", "in/s2/"]])
    expect(
      await bigstep(["check", ...handIns, "--exercise", link(lessonHandIn(SHEET)), "--format", "csv"]),
    ).toEqual(marked);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
});

test("as text, the commonest wrong steps follow the students", async () => {
  const { status, stdout } = await bigstep("check in/s1 in/s2 --exercise sheet.md");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^=1\+1: Sums right, Nothing right\ns2: Sums wrong, Nothing missing\n/);
  expect(stdout).toContain("The commonest wrong steps:\n  1 student, Sums: ∅ ⊢ 1 + 2 ⇓ 4 by E_APlus");
  expect((await bigstep("check in/s1 --exercise sheet.md")).status).toBe(0);
});

test("a single exercise keeps its columns, and takes its problem from a lesson's hand-in", async () => {
  const { stdout } = await bigstep([
    "check",
    "in.zip",
    "--exercise",
    link(problemHandIn(SHEET, 0)),
    "--format",
    "csv",
  ]);
  expect(stdout.split("\r\n").map((row) => row.split(",").slice(0, 7).join())).toEqual([
    '"file","student","result","right","wrong","open","hints"',
    `"in.zip/s1/work.json","'=1+1","right",3,0,0,0`,
    '"in.zip/s2/letter.txt","s2","wrong",2,1,0,0',
    '"in.zip/s3/photo.jpg","s3","unreadable",,,,',
    "",
  ]);
});

test("an exported derivation is no hand-in", async () => {
  write(
    "exported.json",
    (await bigstep("derive - --lang imp --judgment aeval --format json", "1 + 2")).stdout,
  );
  for (const set of [link(problemHandIn(SHEET, 0)), "sheet.md"]) {
    const { status, stdout } = await bigstep(["check", "exported.json", "--exercise", set]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("this is an exported derivation")]);
    expect(stdout).not.toContain("right");
  }
  expect((await bigstep("check exported.json --exercise exported.json")).status).toBe(0);
});
