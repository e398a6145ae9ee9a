import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { linkTo } from "../../src/formats/link.ts";
import { commandAmong } from "../support/command.js";

const { bigstep, folder, write } = commandAmong({});
function handIn(...paths) {
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    write(path, "{} |- 1 ==> 1 by E_ANum {}");
  }
}
handIn("in/b.txt", "in/a.txt", "in/cy/c.drv", "in/Thumbs.db", "in/.hidden", "in/cy/d (1) [x]{a,b}+!.txt");

async function marked(pattern) {
  const { status, stdout, stderr } = await bigstep(["check", pattern, "--lang", "imp"]);
  expect([status, stderr]).toEqual([0, ""]);
  return stdout.match(/^.*?\.(txt|drv)(?=.*: right)/gm);
}

const ODD = "in/cy/d (1) [x]{a,b}+!.txt";
test.each([
  ["in/*", ["in/a.txt", "in/b.txt", "in/cy/c.drv", ODD]],
  ["in/**", ["in/a.txt", "in/b.txt", "in/cy/c.drv", ODD]],
  ["in\\*.txt", ["in/a.txt", "in/b.txt"]],
  [".\\in\\?.txt", ["in/a.txt", "in/b.txt"]],
  ["in/*/", ["in/cy/c.drv", ODD]],
  ["*/*/c.*", ["in/cy/c.drv"]],
  ["**/*.drv", ["in/cy/c.drv"]],
  ["in/*/d (1) [x]{a,b}+!.*", [ODD]],
])("%s is expanded with no shell", async (pattern, paths) => {
  expect(await marked(pattern)).toEqual(paths);
});

test("a pattern may be a whole path", async () => {
  expect(await marked(join(folder, "in", "a*"))).toEqual([join(folder, "in/a.txt").replaceAll("\\", "/")]);
});

test.skipIf(process.platform === "win32")("a file that has the name wins", async () => {
  handIn("odd/a?.txt", "odd/ab.txt");
  expect(await marked("odd/a?.txt")).toEqual(["odd/a?.txt"]);
});

test("a link with a query is no pattern", async () => {
  const exercise = { given: [], hints: false, work: [{ at: "", rule: "E_ANum", results: { n: "2" } }] };
  const state = { language: "imp", judgment: "aeval", program: "2", inputs: {}, exercise };
  expect(await bigstep(["check", linkTo("https://example.org/?week=*", state)])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^link ….*: right/),
  });
});

test.each(["in/*.zip", "absent/*", "in/a.txt/*"])(
  "%s matches nothing, which is an error",
  async (pattern) => {
    expect(await bigstep(["check", "in/a.txt", pattern, "--lang", "imp"])).toEqual({
      status: 2,
      stdout: "",
      stderr: `${pattern}: no file matches this pattern\n`,
    });
  },
);
