import { expect, test } from "vitest";
import { checkLesson } from "../../../src/formats/lesson/check.ts";
import { readLesson } from "../../../src/formats/lesson/read.ts";
import { resultOf } from "../../../src/problems/marking/classMarks.ts";
import { markClass } from "../../../src/problems/marking/markClass.ts";
import {
  EVEN,
  handed,
  legacyZipOf,
  mail,
  mailWith,
  RIGHT,
  WEEK,
  WRONG,
  zipOf,
} from "../../support/handIns.js";

const lesson = await checkLesson(readLesson(WEEK));
const studentsOf = async (files) => (await markClass(lesson, handed(files))).students;
const table = async (files) =>
  (await studentsOf(files)).map((one) => `${one.name}: ${resultOf(one, 0)} ${resultOf(one, 1)}`);

/** Whether two files get one row, alone or with others beside them. */
async function areJoined([one, other], [first, second]) {
  const besides = [{ "late.txt": RIGHT }, { "zed/1.txt": RIGHT }, { "zedzoe_777_888_a.txt": RIGHT }];
  const answers = [];
  for (const beside of besides) {
    const students = await studentsOf({ [one]: first, [other]: second, ...beside });
    answers.push(students.some(({ files }) => files.length > 1));
  }
  return answers;
}

test.each([
  ["monday/hw1_a.txt", "monday/hw1_b.txt"],
  ["Gruppe 3/1.txt", "Gruppe 3/2.txt"],
  ["week3/answer.txt", "week3/answer (1).txt"],
  ["late/first.txt", "late/second.txt"],
  ["sum/1.txt", "sum/2.txt"],
  ["jones/ada.txt", "jones/bob.txt"],
  ["jones/hw1_ada.txt", "jones/hw1_bob.txt"],
  ["jones/p1234567.txt", "jones/p7654321.txt"],
  ["jones/s1/work.txt", "jones/s2/work.txt"],
  ["jones/山田.txt", "jones/佐藤.txt"],
  ["week3_2026_1001_a.txt", "week3_2026_1002_b.txt"],
  ["logic_2026_1001_a.txt", "logic_2026_1002_b.txt"],
  ["logic_20261001_1001_a.txt", "logic_20261001_1002_b.txt"],
  ["cs101_310_1001_a.txt", "cs101_310_1002_b.txt"],
  ["hw_101_1001_a.txt", "hw_101_1002_b.txt"],
  ["liwei_123_1001_a.txt", "liwei_124_1002_a.txt"],
])("%s and %s are two students, whatever is in them", async (...paths) => {
  for (const contents of [
    [WRONG, RIGHT],
    [RIGHT, EVEN],
    [RIGHT, "\0"],
  ])
    expect(await areJoined(paths, contents)).not.toContain(true);
});

test.each([
  ["ada/1.txt", "ada/2.txt"],
  ["ada/sum.txt", "ada/even.txt"],
  ["p1234567/hw1_a.txt", "p1234567/hw1_b.txt"],
  ["hw1_ada/ada_q1.txt", "hw1_ada/q2.txt"],
  ["monday/ada/problem 1/answer.txt", "monday/ada/problem 2/answer.txt"],
  ["Ada L_7_assignsubmission_file_/x.txt", "Ada L_7_assignsubmission_onlinetext_/y.txt"],
  ["lada_LATE_123_1001_x.txt", "lada_LATE_123_1002_y.txt"],
  ["Week 3_ada_attempt_2026-10-01-12-00-00_x.txt", "Week 3_ada_attempt_2026-10-01-12-00-00_y.txt"],
  ["123-456 - Ada L - Oct 1, 2026 1200 PM - x.txt", "123-456 - Ada L - Oct 2, 2026 900 AM - y.txt"],
])("%s and %s are one student's answers to two problems", async (...paths) => {
  expect(await areJoined(paths, [RIGHT, EVEN])).not.toContain(false);
});

test("a folder is not one student's if it answers a problem twice, or has two names in it", async () => {
  const paths = ["jones/hw1_a.txt", "jones/hw1_b.txt"];
  expect(await areJoined(paths, [WRONG, RIGHT])).not.toContain(true);
  expect(await areJoined(paths, [`Name: Ada\n${RIGHT}`, `Name: Bob\n${EVEN}`])).not.toContain(true);
});

test("a download from Canvas is known by its several students, and a late file does not undo that", async () => {
  const zip = zipOf({
    "lada_123_1001_x.txt": WRONG,
    "lada_123_1002_x-1.txt": `Name: Ada L\n${RIGHT}`,
    "mbob_2026_1003_x.txt": RIGHT,
  });
  const files = { "submissions.zip": zip, "mbob_2026_1004_y.txt": `Name: Cy\n${EVEN}` };
  expect(await table(files)).toEqual(["lada: right missing", "mbob: right right"]);
  expect((await studentsOf(files)).map(({ notes }) => notes)).toEqual([
    ["Sum: 2 files answer it, and the best counts"],
    ["mbob_2026_1004_y.txt: the name in it is `Cy`, but the platform has it from `mbob`"],
  ]);
});

test("rows that may be one student's say so, but a whole class does not", async () => {
  const many = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`tuesday/p100${at}.txt`, RIGHT]));
  const students = await studentsOf({ "ada_1.txt": RIGHT, "ada_2.txt": EVEN, ...many });
  expect(students.flatMap(({ notes }) => notes)).toEqual([
    "ada_1.txt: kept apart from ada_2.txt, though they have `ada` in their files' names",
    "ada_2.txt: kept apart from ada_1.txt, though they have `ada` in their files' names",
  ]);
});

const from = (sender, text) => mail("Content-Type: text/plain", text, `${sender}@example.org`);

test.each([
  [
    "a mailbox",
    `From a Mon Oct  5 12:00:00 2026\n${from("ada", WRONG)}\n\nFrom b Mon Oct  5 12:01:00 2026\n${from("bob", RIGHT)}`,
  ],
  [
    "a mail that forwards two",
    mailWith("Two more", { "1.eml": from("ada", WRONG), "2.eml": from("bob", RIGHT) }),
  ],
  ["a tutor's mail", mailWith("Two more", { "ada.txt": WRONG, "bob.txt": RIGHT })],
  ["a mail with a zip", mailWith("Two more", { "all.zip": zipOf({ "ada.txt": WRONG, "bob.txt": RIGHT }) })],
  ["a text with two names", `Name: ada\n${WRONG}\n\nName: bob\n${RIGHT}`],
  [
    "a zip with a file that is named as a document's part",
    zipOf({ "ada/content.xml": WRONG, "bob.txt": RIGHT }),
  ],
])("%s gives a row for each student", async (_, contents) => {
  expect(await table({ in: contents })).toEqual([
    expect.stringMatching(/^ada.*: wrong missing/),
    expect.stringMatching(/^bob.*: right missing/),
  ]);
});

test.each([
  [
    "Shift-JIS",
    { "955c": "表", "8e52967b": "山本", "945c936f": "能登", "835c836a8341": "ソニア", "97d1": "林" },
  ],
  [
    "CP850",
    {
      "4d816c6c6572": "Müller",
      "4a6f7382": "José",
      "539b72656e": "Søren",
      "4a6fc66f": "João",
      "997a": "Öz",
      "8f6b6573736f6e": "Åkesson",
      "576569e1": "Weiß",
    },
  ],
  ["GBK", { cdf5ceb0: "王伟", c0eec3f7: "李明" }],
  ["Big5", { b35ca55cbb5c: "許功蓋", b3afa9c9a767: "陳怡君" }],
  ["EUC-KR", { b1e8b9cec1d8: "김민준" }],
  ["CP866", { "88a2a0adaea2": "Иванов" }],
  ["Windows-1252", { "4dfc6c6c6572": "Müller" }],
  ["two encodings", { "8e529363": "山田", "4a947267": "Jörg" }],
])("a zip's names are read in %s", async (_, names) => {
  const zip = legacyZipOf(Object.fromEntries(Object.keys(names).map((hex) => [`${hex}2e747874`, RIGHT])));
  expect((await table({ "class.zip": zip })).sort()).toEqual(
    Object.values(names)
      .map((name) => `${name}: right missing`)
      .sort(),
  );
});
