import { describe, expect, test } from "vitest";
import { handInText } from "../../../src/formats/handIn.ts";
import { checkLesson } from "../../../src/formats/lesson/check.ts";
import { readLesson } from "../../../src/formats/lesson/read.ts";
import { linkTo } from "../../../src/formats/link.ts";
import { resultOf, withRowsJoined } from "../../../src/problems/marking/classMarks.ts";
import { markClass } from "../../../src/problems/marking/markClass.ts";
import { LIMITS } from "../../../src/text/limits.ts";
import { base64, bytesOf, handed, mail, quotedPrintable, wrapped, zipOf } from "../../support/handIns.js";
import { fence, lessonHandIn, problemHandIn, SHEET, SKIP, SUM } from "../../support/lessons.js";

const link = (state) => linkTo("https://example.org/bigstep/", state);
const SET = link(lessonHandIn(SHEET));
const WORK = link(lessonHandIn(SHEET, undefined, SUM(), SKIP));

async function marks(files, text = SHEET) {
  return markClass(await checkLesson(readLesson(text)), handed(files));
}

async function table(files, text) {
  const { students, problems } = await marks(files, text);
  return students.map((one) => `${one.name}: ${problems.map((_, index) => resultOf(one, index)).join(" ")}`);
}

const notesOn = async (files) => (await marks(files)).students.flatMap(({ notes }) => notes);
const safeLink = (url) =>
  `https://eur01.safelinks.example/?url=${encodeURIComponent(url)}&data=05%7C01&reserved=0`;

test.each([
  ["a letter", `Hello,\n\nmy work is at ${WORK}. See #1.2 of the sheet.\n\nThanks`],
  ["a letter that wraps it, with words straight after", `${wrapped(WORK, 72, "\n")}\nBest wishes`],
  ["a quoted reply", `Here again:\n> > ${wrapped(WORK, 60, "\n> > ")}\n`],
  ["a reply to the lecturer's link", `On Monday you wrote:\n> ${SET}\n\nMine: <${WORK}>\n\n> ${SET}`],
  ["a web page that shortens it", `<p><a href="${WORK}">${WORK.slice(0, 70)}…</a></p>`],
  ["a web page that breaks it", `<p>${wrapped(WORK, 40, "<wbr>").replace("#", "&#35;")}</p>`],
  ["Canvas's page for a link", `<meta http-equiv="Refresh" content="0; url=${WORK}" />`],
  ["a .url file", `[InternetShortcut]\r\nURL=${WORK}\r\n`],
  ["UTF-16", Buffer.from(`\uFEFFsee ${WORK}`, "utf16le")],
  ["Markdown that escapes it", `[mine](${WORK.replaceAll("_", "\\_")})`],
  ["quoted-printable text", quotedPrintable(`x=1 ${WORK}`)],
  ["quoted-printable mail", mail("Content-Transfer-Encoding: quoted-printable", quotedPrintable(WORK))],
  ["base64 mail", mail("Content-Transfer-Encoding: base64", base64(`Hi ${WORK}`))],
  [
    "a mail's attachment",
    mail(
      'Content-Type: multipart/mixed; boundary="b"',
      `--b\r\n\r\n${SET}\r\n--b\r\nContent-Type: application/json\r\nContent-Disposition: attachment\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(handInText(lessonHandIn(SHEET, undefined, SUM(), SKIP)))}\r\n--b--`,
    ),
  ],
  ["Safe Links", safeLink(WORK)],
  [
    "Safe Links twice, in quoted-printable HTML",
    quotedPrintable(`<a href="${safeLink(safeLink(WORK)).replaceAll("&", "&amp;")}">x</a>`),
  ],
  [
    "Proofpoint's second form",
    `https://urldefense.example.org/v2/url?u=${WORK.replace(/[-_#:]/g, (sign) => `-${sign.charCodeAt(0).toString(16).toUpperCase()}`).replaceAll("/", "_")}&d=Dw`,
  ],
  ["Proofpoint's third form", `https://urldefense.example.org/v3/__${WORK.replace("#", "*")}__;Iw!!AbC$`],
  [
    "a Word document",
    zipOf({ "word/document.xml": `<w:t>${wrapped(WORK, 90, "</w:t></w:r><w:r><w:t>")}</w:t>` }),
  ],
  ["a PDF", Buffer.from(`%PDF-1.5\n\0\xff<< /URI (${WORK}) >>`, "latin1")],
])("the link is found in %s", async (_, contents) => {
  expect(await table({ "s1.txt": contents })).toEqual(["s1: right right"]);
});

test("a link that was cut short is not taken for the blank one beside it", async () => {
  const files = { "s1.txt": `${WORK.slice(0, -30)}\n\n> ${SET}` };
  expect(await table(files)).toEqual(["s1: unreadable unreadable"]);
  expect(await notesOn(files)).toEqual([
    "s1.txt: this link is damaged; it may have been cut short when it was copied",
  ]);
});

describe("a student", () => {
  const sum = (student, n) => handInText(problemHandIn(SHEET, 0, student, SUM(n)));
  const skip = (student) => link(problemHandIn(SHEET, 1, student, SKIP));

  test("with no name is known by Moodle's folder", async () => {
    const zip = zipOf({
      "Student Öne_101_assignsubmission_file_/exercise.json": sum(),
      "Student Öne_101_assignsubmission_onlinetext_/onlinetext.html": skip(),
      "Student Two_102_assignsubmission_file_work.json": sum(undefined, "4"),
      "Student Two_103_assignsubmission_file_/mine.zip": zipOf({ "a.txt": WORK }),
      "__MACOSX/._x": "\0",
    });
    expect(await table({ "class.zip": zip })).toEqual([
      "Student Öne: right right",
      "Student Two: wrong missing",
      "Student Two: right right",
    ]);
  });

  test("or by Canvas's prefix, a folder of their own, or the file", async () => {
    expect(
      await table({ "onestudent_LATE_1234_56789_a.json": sum(), "onestudent_1234_text.html": skip() }),
    ).toEqual(["onestudent: right right"]);
    expect(await table({ "in/s1/a.json": sum(), "in/s1/b.txt": skip(), "in/s2/a.json": sum() })).toEqual([
      "s1: right right",
      "s2: right missing",
    ]);
    expect(await table({ "in/s1.json": sum(), "in/s2.txt": skip() })).toEqual([
      "s1: right missing",
      "s2: missing right",
    ]);
  });

  test("who hands in a copy of another's file has a row of their own, which says so", async () => {
    const files = {
      "A_1_assignsubmission_file_/w.json": sum("A"),
      "B_2_assignsubmission_file_/w.json": sum("A"),
    };
    expect(await table(files)).toEqual(["A: right missing", "A: right missing"]);
    expect(await notesOn(files)).toEqual([
      "A_1_assignsubmission_file_/w.json: another row has this name too",
      "B_2_assignsubmission_file_/w.json: the name in it is `A`, but the platform has it from `B`",
      "B_2_assignsubmission_file_/w.json: another row has this name too",
    ]);
  });

  test("keeps a folder with two tries in it, or with a folder in it", async () => {
    const files = {
      "s1/first.json": sum(undefined, "4"),
      "s1/second.json": sum(),
      "s2/week3/w.json": sum(),
      "s3/week3/w.json": sum(),
    };
    expect(await table(files)).toEqual(["s1: right missing", "s2: right missing", "s3: right missing"]);
    const groups = { "a/s1/work.json": sum(), "a/s2/work.json": sum(), "b/s3.json": sum("Third") };
    expect(await table(groups)).toEqual(["s1: right missing", "s2: right missing", "Third: right missing"]);
  });

  test("does not get the name or the mark of a classmate whose link is quoted", async () => {
    const [own, quoted] = [
      [undefined, SUM("4")],
      ["Other", SUM(), SKIP],
    ].map((one) => link(lessonHandIn(SHEET, ...one)));
    const files = { "s1.txt": `${own}\n\n> ${quoted}` };
    expect(await table(files)).toEqual(["s1: wrong missing"]);
    expect(await notesOn(files)).toEqual([expect.stringContaining("under another name")]);
  });

  test("is not merged with the others in a group's folder", async () => {
    expect(
      await table({ "a/s1.json": sum(), "a/s2.json": sum(undefined, "0"), "b/s3.txt": skip("Third") }),
    ).toEqual(["s1: right missing", "s2: wrong missing", "Third: missing right"]);
  });

  test("who typed one name into three files has three rows, until they are joined", async () => {
    const files = { "1.json": sum("S 1", "4"), "2.json": sum("s 1 "), "3.txt": skip("S 1") };
    const apart = await marks(files);
    expect(apart.students.map(({ id, mayBe }) => [id, ...mayBe].join())).toEqual([
      "2.json,1.json,3.txt",
      "1.json,2.json,3.txt",
      "3.txt,2.json,1.json",
    ]);
    const joined = withRowsJoined(structuredClone(apart), [
      ["1.json", "3.txt", "gone.txt"],
      ["3.txt", "2.json"],
    ]);
    expect(joined.students).toMatchObject([
      {
        marks: [{ result: "right" }, { result: "right" }],
        notes: ["Sums: 2 files answer it, and the best counts", "joined with S 1"],
        mayBe: [],
        joinedFrom: ["2.json", "1.json", "3.txt"],
      },
    ]);
    expect([apart.slips.length, joined.slips.length]).toEqual([1, 0]);
    expect(withRowsJoined(joined, [])).toEqual(apart);
    const partly = withRowsJoined(JSON.parse(JSON.stringify(apart)), [["1.json", "3.txt"]]);
    expect(partly.students.map(({ mayBe }) => mayBe)).toEqual([["1.json"], ["2.json"]]);
    expect(partly.slips).toMatchObject([{ students: [1] }]);
  });

  test("keeps their row's id when more files come, even ones of the same name", async () => {
    const lesson = await checkLesson(readLesson(SHEET));
    const paths = ["in/s1/b.json", "in/s2/b.json", "work.json", "in/s1/a.json", "work.json"];
    const files = paths.map((path, index) => ({
      path,
      bytes: async () => bytesOf(index < 3 ? sum() : skip()),
    }));
    let earlier = [];
    for (let count = 1; count <= files.length; count++) {
      const ids = (await markClass(lesson, files.slice(0, count))).students.map(({ id }) => id);
      expect(ids).toEqual(expect.arrayContaining(earlier));
      earlier = ids;
    }
    expect(new Set(earlier).size).toBe(4);
  });
});

test("work under other rules, or with more help, is flagged", async () => {
  const ownRules = { language: undefined, rules: "extends imp\n\n--- E_APlus\nst |- a1 + a2 ==> 0" };
  const { students } = await marks({
    "s1.txt": link(problemHandIn(SHEET, 0, undefined, SUM("0"), ownRules)),
    "s2.txt": link(
      lessonHandIn(SHEET.replace("judgment=aeval", "judgment=aeval fold=aeval"), undefined, SUM()),
    ),
    "s3.txt": link(lessonHandIn(SHEET.replace("1 + 2", "2 + 1"), undefined, SUM())),
    "s4.txt": link(problemHandIn(SHEET, 0, undefined, SUM(), { program: "(1+2) (* respelled *)" })),
  });
  expect(students.map(({ marks: [mark], notes }) => mark?.message ?? notes[0])).toEqual([
    "it uses other rules than the exercise",
    "it has more filled in than the exercise gives",
    "s3.txt: the work on `Sums` fits no problem of this lesson",
    expect.stringMatching(/^3 right, 0 wrong/),
  ]);
});

test("of two problems with one program, work counts for the one whose rules it has", async () => {
  const text = `${fence("imp exercise", "skip")}\n${fence("imp-div exercise", "skip")}`;
  expect(await table({ "s1.txt": link(problemHandIn(text, 1, undefined, SKIP)) }, text)).toEqual([
    "s1: missing right",
  ]);
});

test("the commonest wrong steps come first", async () => {
  const files = ["4", "12", "12", "3"].map((n, index) => [
    `s${index}.txt`,
    link(lessonHandIn(SHEET, undefined, SUM(n))),
  ]);
  expect((await marks(Object.fromEntries(files))).slips).toMatchObject([
    { problem: 0, step: "∅ ⊢ 1 + 2 ⇓ 12", rule: "E_APlus", students: [1, 2] },
    { step: "∅ ⊢ 1 + 2 ⇓ 4", students: [0] },
  ]);
});

describe("a zip", () => {
  const large = new Uint8Array(LIMITS.packedFileBytes + 1);

  test("goes on past files that are too large, damaged, nested too deeply or no hand-in", async () => {
    const lying = Buffer.from(zipOf({ "bomb.txt": large }));
    lying.writeUInt32LE(10, 22);
    lying.writeUInt32LE(10, lying.lastIndexOf("PK\x01\x02") + 24);
    const zip = zipOf({
      "s1.bin": large,
      "s2.zip": lying,
      "s3.zip": zipOf({ "x.zip": zipOf({ "a.txt": WORK }) }),
      "s4.png": Buffer.from([0x89, 0x50, 0, 0]),
      "s5.zip": zipOf({ "a.txt": WORK }).slice(0, 100),
      "../../s6.txt": WORK,
    });
    expect(await notesOn({ "class.zip": zip })).toEqual([
      "s1.bin: this file has more than 20,000,000 bytes, the limit, so it was not searched",
      "s2.zip/bomb.txt: this file could not be unpacked; the zip may be damaged",
      "s3.zip/x.zip: this zip lies inside two others, and was not opened",
      "s4.png: no link to an exercise and no saved work was found in this file",
      "s5.zip: this zip is damaged; it may have been cut short",
    ]);
    expect((await table({ "class.zip": zip })).filter((row) => row.endsWith("right right"))).toHaveLength(1);
  });

  test("with too many files is refused by name", async () => {
    const many = (count) =>
      zipOf(Object.fromEntries(Array.from({ length: count }, (_, index) => [index, ""])));
    expect(
      await notesOn({ "a.zip": many(LIMITS.zipFiles + 1), "b.zip": zipOf({ "s.zip": many(201) }) }),
    ).toEqual([
      "a.zip: this zip has more than 10,000 files, the limit",
      "b.zip/s.zip: this zip has more than 200 files, the limit",
    ]);
  });
});
