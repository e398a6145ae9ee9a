import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BUILT_COMMAND, commandAmong, QUICK_START } from "../support/command.js";
import { blocksIn, pageText } from "../support/manual.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const WITH_COMMANDS = PAGES.filter((page) => pageText(page).includes("```console"));
const { folder } = commandAmong({});

test("the manual has commands to run", () => expect(WITH_COMMANDS).toContain("docs/command-line.md"));

test.each(WITH_COMMANDS)("the commands in %s print what it says", (page) => {
  const transcript = blocksIn(page, "console").join("");
  const runs = [...transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)];
  expect(runs.map(([run]) => run).join(""), "every line is a command or its output").toBe(transcript);
  for (const [, command, output] of runs) {
    const script = `bigstep() { "$NODE" ${QUICK_START.flag} "$BIGSTEP" "$@"; }; { ${command}; } 2>&1`;
    const { stdout } = spawnSync("bash", ["-c", script], {
      cwd: folder,
      encoding: "utf8",
      env: { ...QUICK_START.env, NODE: process.execPath, BIGSTEP: BUILT_COMMAND },
    });
    expect(stdout.replace(/^\uFEFF|\r/g, ""), command).toBe(output);
  }
});

test.each(PAGES)("the links and npm scripts in %s exist", (page) => {
  const targets = [...pageText(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  const { scripts } = JSON.parse(pageText("package.json"));
  expect(
    [...pageText(page).matchAll(/npm run ([\w:]+)/g)]
      .map(([, name]) => name)
      .filter((name) => !(name in scripts)),
  ).toEqual([]);
});
