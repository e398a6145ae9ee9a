import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { handInText } from "../../src/formats/handIn.ts";
import { commandAmong } from "../support/command.js";
import {
  docxOf,
  eachLine,
  escaped,
  EVEN,
  legacyZipOf,
  mail,
  RIGHT,
  WEEK,
  WRONG,
  zipOf,
} from "../support/handIns.js";
import { lessonHandIn, SHEET, SKIP, SUM } from "../support/lessons.js";

const { bigstep, folder, write } = commandAmong({
  "week.md": WEEK,
  "sheet.md": SHEET,
  "goal.txt": "X := 1 + 2",
});

function handIn(files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    write(path, contents);
  }
}

/** The CSV's rows, as far as some column. */
const rowsOf = ({ stdout }, columns) =>
  stdout
    .replaceAll('"', "")
    .trimEnd()
    .split("\r\n")
    .slice(1)
    .map((row) => row.split(",", columns).join());

test("two students stay two rows, whatever their files are called", async () => {
  handIn({
    "apart/monday/hw1_a.txt": WRONG,
    "apart/monday/hw1_b.txt": RIGHT,
    "apart/week3_2026_1001_a.txt": WRONG,
    "apart/week3_2026_1002_b.txt": RIGHT,
    "apart/export.zip": zipOf({ "p1234567.txt": WRONG, "p7654321.txt": RIGHT }),
    "late.txt": EVEN,
  });
  const marked = await bigstep("check apart late.txt --exercise week.md --format csv");
  expect(rowsOf(marked, 3)).toEqual([
    "hw1_a,wrong,missing",
    "hw1_b,right,missing",
    "late,missing,right",
    "p1234567,wrong,missing",
    "p7654321,right,missing",
    "week3_2026_1001_a,wrong,missing",
    "week3_2026_1002_b,right,missing",
  ]);
  expect(marked.stdout.match(/kept apart from/g)).toHaveLength(6);
  const byFile = await bigstep("check apart/export.zip late.txt --lang imp --exercise goal.txt --format csv");
  expect(rowsOf(byFile, 3).slice(0, 2)).toEqual([
    "apart/export.zip/p1234567.txt,p1234567,wrong",
    "apart/export.zip/p7654321.txt,p7654321,right",
  ]);
});

test("rows with one typed name are remarked on, and --join joins them", async () => {
  handIn({
    "same/1.json": handInText(lessonHandIn(SHEET, "Wei", SUM("4"), SKIP)),
    "same/c++.json": handInText(lessonHandIn(SHEET, "Wei", SUM())),
    "same/Bob_7_assignsubmission_file_/w.json": handInText(lessonHandIn(SHEET, "Ada", SUM())),
  });
  const check = (...options) => bigstep(["check", "same", "--exercise", "sheet.md", ...options]);
  const { stdout } = await check();
  expect(stdout.match(/^Wei: .*|another row has this name too|the name in it.*/gm)).toEqual([
    "the name in it is `Ada`, but the platform has it from `Bob`",
    "Wei: Sums wrong, Nothing right",
    "another row has this name too",
    "Wei: Sums right, Nothing missing",
    "another row has this name too",
  ]);
  for (const rows of ["Wei", "c++.json+same/1.json"])
    expect((await check("--join", rows)).stdout).toMatch(
      /\nWei: Sums right, Nothing right\n {2}Sums: 2 files answer it, and the best counts\n$/,
    );
  expect(await check("--join", "Wei", "--join", "Ada+1.json")).toMatchObject({ status: 0 });
  for (const [rows, message] of [
    ["Ada+Cy", "no row has the file or the name `Cy`"],
    ["Ada+Wei", "2 rows have `Wei`"],
    ["Ada", "only one row has `Ada`"],
  ])
    expect(await check("--join", rows)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  expect((await bigstep("check same --join Wei")).stderr).toContain("--join goes with a lesson");
  expect((await bigstep("check same --exercise same/1.json")).stdout).toContain(
    "the platform has it from `Bob`",
  );
});

test("every file has a row, or is named as passed over", async () => {
  handIn({
    "all/.ada.txt": RIGHT,
    "all/.DS_Store": "\0",
    "all/mac.zip": zipOf({
      ".bob/work.txt": RIGHT,
      "cy/.work": RIGHT,
      "__MACOSX/._a": "\0",
      "__MACOSX/._b": "\0",
    }),
    "all/old.zip": legacyZipOf({ "955c2e747874": RIGHT, "4d816c6c65722e747874": RIGHT }),
  });
  const passedOver =
    /Passed over 3 system files: (all\/)?\.DS_Store, (all\/)?mac\.zip\/__MACOSX\/ \(2 files\)\n$/;
  for (const files of ["all", "all/*"]) {
    const marked = await bigstep(`check ${files} --exercise week.md --format csv`);
    expect(rowsOf(marked, 2)).toEqual([".ada,right", ".bob,right", "cy,right", "Müller,right", "表,right"]);
    expect(marked.stderr).toMatch(passedOver);
    const byFile = await bigstep(`check ${files} --lang imp`);
    expect(byFile).toEqual({ status: 0, stdout: expect.stringMatching(passedOver), stderr: "" });
    expect(byFile.stdout.match(/: right: /g)).toHaveLength(5);
  }
});

test.runIf(process.platform === "linux")("a file on disk is read, though its name is not UTF-8", async () => {
  mkdirSync(join(folder, "raw"));
  writeFileSync(
    Buffer.concat([Buffer.from(`${folder}/raw/`), Buffer.from("8e5293632e747874", "hex")]),
    RIGHT,
  );
  expect((await bigstep("check raw --lang imp")).stdout).toMatch(/^raw\/山田.txt \(山田\): right/);
});

test("a written answer is found wherever it stands, and a broken one has its line and column", async () => {
  handIn({
    "text/ada.eml": mail("Content-Type: text/plain", `Hello,\r\n\r\n${RIGHT}\r\n\r\nAda`),
    "text/Bob_7_assignsubmission_onlinetext_/onlinetext.html": eachLine(
      RIGHT,
      (line) => `<p>${escaped(line)}</p>`,
    ),
    "text/cy.docx": docxOf(`Sheet 1\n${RIGHT}`),
    "text/di.txt": `Name: Di\n${RIGHT}`,
    "text/ed.md": `## Sum\n\n\`\`\`\n${RIGHT}\n\`\`\`\n`,
    "text/flo/1.txt": `Name: Flo\n${RIGHT.replace("1 ==> 1", "1 ==> +")}`,
  });
  const complaint = /^(text\/)?flo\/1.txt:4:17: expected .*\n$/;
  for (const goal of ["", " --exercise goal.txt"]) {
    const byFile = await bigstep(`check text --lang imp --format csv${goal}`);
    expect(rowsOf(byFile, 3).map((row) => row.split(",")[2])).toEqual([
      ...Array(5).fill("right"),
      "unreadable",
    ]);
    expect([byFile.status, byFile.stderr]).toEqual([2, expect.stringMatching(complaint)]);
  }
  handIn({ "text/flo/2.txt": EVEN });
  const marked = await bigstep("check text --exercise week.md --format csv");
  expect(rowsOf(marked, 3)).toEqual([
    ...["ada", "Bob", "cy", "di", "ed"].map((name) => `${name},right,missing`),
    "flo,unreadable,right",
  ]);
  expect([marked.status, marked.stderr]).toEqual([2, expect.stringMatching(complaint)]);
  expect(marked.stdout).toContain("flo/1.txt:4:17: expected ");
});
