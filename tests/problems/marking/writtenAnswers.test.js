import { describe, expect, test } from "vitest";
import { checkLesson } from "../../../src/formats/lesson/check.ts";
import { readLesson } from "../../../src/formats/lesson/read.ts";
import { linkTo } from "../../../src/formats/link.ts";
import { resultOf } from "../../../src/problems/marking/classMarks.ts";
import { markClass } from "../../../src/problems/marking/markClass.ts";
import { markFiles } from "../../../src/problems/marking/markFiles.ts";
import { loadedLanguage } from "../../support/derivations.js";
import {
  base64,
  docxOf,
  eachLine,
  escaped,
  EVEN,
  handed,
  mail,
  mailWith,
  quotedPrintable,
  RIGHT,
  WEEK,
  WRONG,
  zipOf,
} from "../../support/handIns.js";
import { lessonHandIn } from "../../support/lessons.js";

const lesson = await checkLesson(readLesson(WEEK));
const SET = linkTo("https://example.org/", lessonHandIn(WEEK));

async function rows(contents) {
  const { students } = await markClass(lesson, handed({ answer: contents }));
  return students.map((one) => [[0, 1].map((problem) => resultOf(one, problem)).join(" "), ...one.notes]);
}

async function alone(contents, language = "imp") {
  const course = {
    request: { language, program: "", inputs: {} },
    language: await loadedLanguage({ language }),
  };
  return (await markFiles(handed({ answer: contents }), undefined, course))[0];
}

const letter = (text) =>
  `Dear Dr. Example,\n\nhere is my answer (*at last):\n${text}\nBest wishes,\nAda :}\n-- \nSent from my phone`;
const quoted = (text) => text.replace(/^/gm, "> ");
const nbsp = (line) => escaped(line).replaceAll("  ", "&nbsp; ");
const html = (text) =>
  `<!DOCTYPE html><html><head><style>p { margin: 0 }</style></head><body>${text}</body></html>`;

const WRAPPINGS = [
  [
    "in Markdown that escapes it",
    (text) =>
      letter(text)
        .replace(/[_|>[\]{}=]/g, "\\$&")
        .replaceAll("\n", "\\\n"),
  ],
  ["in text with entities", (text) => escaped(letter(text))],
  ["in Windows-1252", (text) => Buffer.from(`Ada\x92s\n${text.replaceAll("  ", "\xa0\xa0")}`, "latin1")],
  ["under a name line", (text) => `Name: Ada Lovelace\nStudent number: 1234567\n${text}`],
  ["under a bare name", (text) => `ada lovelace\n${text}`],
  ["after a label", (text) => `Problem 1: ${text}`],
  ["after a number", (text) => `(a) ${text}`],
  ["in a sentence", (text) => `My answer is ${text}. Thanks!`],
  ["in a letter", letter],
  ["in a letter with CRLF", (text) => letter(text).replaceAll("\n", "\r\n")],
  [
    "in a fence",
    (text) => `# Week 3\n\nIt follows by E_Asgn\n\n\`\`\`text\n${text}\n\`\`\`\n\nI used by E_ANum {} twice.`,
  ],
  ["in a fence of tildes, in a list", (text) => `1. Sum\n\n${`~~~\n${text}\n~~~`.replace(/^/gm, "   ")}`],
  [
    "with its first judgment wrapped",
    (text) => letter(text.replace("1 + 2 ]=> ", "1 + 2\n]=> ").replace(" by", "\nby")),
  ],
  [
    "above the lecturer's link",
    (text) => `${text}\n\nOn Monday you wrote:\n> Write JUDGMENT by RULE { ... }\n> ${SET}`,
  ],
  ["in a plain mail", (text) => mail("Content-Type: text/plain", letter(text))],
  [
    "in a quoted-printable mail",
    (text) => mail("Content-Transfer-Encoding: quoted-printable", quotedPrintable(letter(text))),
  ],
  ["in a base64 mail", (text) => mail("Content-Transfer-Encoding: base64", base64(letter(text)))],
  [
    "in a flowed mail",
    (text) => mail("Content-Type: text/plain; format=flowed", letter(text).replace("left ", "left \n")),
  ],
  [
    "in Gmail's HTML",
    (text) =>
      mail(
        "Content-Type: text/html",
        eachLine(letter(text), (line) => `<div>${nbsp(line) || "<br>"}</div>`),
      ),
  ],
  [
    "in Outlook's HTML",
    (text) => {
      const line = (one) =>
        nbsp(one)
          .replace("==&gt;", '<span style="font-family:Wingdings">&egrave;</span>')
          .replace("left ", "left\r\n");
      return mail(
        "Content-Type: text/html",
        html(eachLine(letter(text), (one) => `<p class=MsoNormal>${line(one)}<o:p></o:p></p>\r\n`)),
      );
    },
  ],
  [
    "in a Word file that is attached",
    (text) => mailWith(`See attached.\n> ${SET}`, { "hw.docx": docxOf(letter(text)) }),
  ],
  [
    "in a forwarded mail",
    (text) => mailWith("FYI", { "ada.eml": mail("Content-Type: text/plain", letter(text)) }),
  ],
  [
    "in Moodle's paragraphs",
    (text) => html(eachLine(text, (line) => `<p dir="ltr">${nbsp(line).replaceAll("{", "&#123;")}</p>`)),
  ],
  ["in Moodle's line breaks", (text) => html(eachLine(text, (line) => `${nbsp(line)}<br />\n`))],
  [
    "in a page's code",
    (text) => `<h1>Ada</h1><pre><code>${escaped(text).replaceAll("|-", "&vdash;")}</code></pre>`,
  ],
  ["in a Word file", (text) => docxOf(`Ada’s “answer”\n${text.replaceAll("|-", "|–")}`)],
  [
    "in a Word file with arrows and tracked changes",
    (text) =>
      docxOf(text, (xml) =>
        xml
          .replaceAll(" ==&gt; ", ' </w:t><w:sym w:font="Wingdings" w:char="F0E8"/><w:t> ')
          .replace("</w:r>", "</w:r><w:del><w:r><w:delText>oops</w:delText><w:br/></w:r></w:del>"),
      ),
  ],
  [
    "in an OpenDocument file",
    (text) =>
      zipOf({
        mimetype: "application/vnd.oasis.opendocument.text",
        "content.xml": `<?xml version="1.0"?><office:text>${eachLine(letter(text), (line) => `<text:p><text:span>${escaped(line).replaceAll("  ", '<text:s text:c="2"/>')}</text:span><office:annotation><text:p>Hm</text:p></office:annotation></text:p>`)}</office:text>`,
      }),
  ],
  [
    "in RTF",
    (text) =>
      `{\\rtf1\\ansi{\\fonttbl\\f0 Helvetica;}\\f0 ${letter(text)
        .replace(/[{}\n]/g, "\\$&")
        .replaceAll("|-", "\\u8866?")}}`,
  ],
  [
    "under a name in Shift-JIS",
    (text) => Buffer.concat([Buffer.from("8e52967b81408c5c0a", "hex"), Buffer.from(text)]),
  ],
];

describe.each(WRAPPINGS)("a derivation %s", (_, wrap) => {
  test("is marked as if it stood alone", async () => {
    expect(await rows(wrap(RIGHT))).toEqual([["right missing"]]);
    expect(await rows(wrap(WRONG))).toEqual([["wrong missing"]]);
    expect(await alone(wrap(RIGHT))).toMatchObject({ result: "right", steps: { right: 4 } });
  });

  test("is unreadable with a mistake in it", async () => {
    const broken = wrap(RIGHT.replace("2 ==> 2", "2 ==> +"));
    const message = expect.stringMatching(/^answer\S*:\d+:\d+: expected .*, but found `\+`/);
    expect(await rows(broken)).toEqual([["unreadable missing", message]]);
    expect(await alone(broken)).toMatchObject({ result: "unreadable", message });
  });
});

test.each([
  ["a mistake in its conclusion", "1 + 2 ]", "1 + ]", "4:16"],
  ["a mistake at its very start", "{} =[", "@ {} =[", "4:1"],
  ["no last brace", /\n}$/, "", "4:36"],
  ["no first brace", "E_Asgn {", "E_Asgn", "5:6"],
  ["no first `by`", "by E_Asgn", "E_Asgn", "4:33"],
  ["no first rule", "by E_Asgn ", "", "4:24"],
  ["a brace too many at its end", /}$/, "}\n}", "10:1"],
  ["two braces too many inside", "{};", "{}}};", "7:5"],
  ["no semicolon", "{};", "{}", "7:5"],
  ["no braces at all", / {\n[^]*/, "", "4:26"],
])(
  "a derivation with %s is unreadable at the file's line and column, and no part of it is right",
  async (_, from, to, place) => {
    const text = letter(RIGHT.replace(from, to)).replace(/\*| :}/g, "");
    const message = expect.stringMatching(`^answer:${place}: `);
    expect(await alone(text)).toMatchObject({ result: "unreadable", message });
    expect(await rows(text)).toEqual([[expect.stringMatching(/^unreadable/), message]]);
    expect(await rows(`${text}\n\nProblem 2\n${EVEN}`)).toEqual([["unreadable right", message]]);
  },
);

test("a file may answer several problems, in several languages", async () => {
  for (const between of ["\n", "\n\n## Even\n\n", "\n2. ", "\n```\n\n```\n"])
    expect(await rows(RIGHT + between + EVEN)).toEqual([["right right"]]);
  expect(await rows(`Even: \`${EVEN}\`\n${WRONG}\nOr rather:\n${RIGHT}`)).toEqual([
    ["right right", "answer: 2 derivations answer Sum, and the best counts"],
  ]);
  expect(await rows(mailWith(EVEN, { "sum.txt": RIGHT, "me.png": "\0" }))).toEqual([
    ["right right", expect.stringMatching(/^answer\/me.png: no link/)],
  ]);
});

test("with no goal, all of a file's derivations must be right", async () => {
  expect(await alone(`${RIGHT}\n\n${WRONG}`)).toMatchObject({
    result: "wrong",
    steps: { right: 7, wrong: 1 },
    written: { faults: [{ line: 8, column: 1 }] },
  });
});

test.each([
  ["marks", (text) => `On Monday Bob wrote:\n${quoted(text)}`],
  ["Outlook's heading", (text) => `From: Bob\nSent: Monday\nSubject: Mine\n\n${text}`],
])("a derivation that is quoted with %s counts only if none stands above it", async (_, quote) => {
  expect(await rows(`${WRONG}\n\n${quote(`${RIGHT}\n${EVEN}`)}`)).toEqual([
    ["wrong missing", "answer: a derivation in a quoted mail was left out"],
  ]);
  expect((await alone(`${WRONG}\n\n${quote(RIGHT)}`)).result).toBe("wrong");
  expect(await rows(`Again, then.\n\n${quote(RIGHT)}`)).toEqual([
    ["right missing", "answer: the work stands in a quoted mail"],
  ]);
});

test("a name is not taken for a part of the judgment below it, nor a part for a name", async () => {
  const identity = "\\x. x ⇓ \\x. x by V_Value {}";
  const bare = await alone(identity, "lambda-subst");
  expect(bare.result).toBe("right");
  expect(await alone(`ada lovelace\n${identity}`, "lambda-subst")).toEqual(bare);
  const sum = "1 evalto 1 by E-Int {}";
  expect((await alone(`Hi\nif true then 2 else\n${sum}`, "copl-evalml1")).result).toBe("wrong");
  expect((await alone(`Hi\nif true then ${sum}`, "copl-evalml1")).result).toBe("unreadable");
  expect((await alone(`Hi\nx = = 1,\ny = 2 |- ${sum}`, "copl-evalml2")).result).toBe("unreadable");
});

test("a PDF or an old Word file is refused with advice", async () => {
  for (const start of ["255044462d312e3700", "d0cf11e0a1b11ae100"])
    expect((await alone(Buffer.from(start, "hex"))).message).toContain("save it as .txt, .docx or .eml");
});
