import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BUILT_COMMAND, commandAmong } from "../support/command.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, "utf8");
const { folder } = commandAmong({});

test.each(PAGES.filter((page) => textOf(page).includes("```console")))(
  "the commands in %s print what it says",
  (page) => {
    const transcript = [...textOf(page).matchAll(/^```console\n(.*?)^```/gms)]
      .map(([, block]) => block)
      .join("");
    for (const [, command, output] of transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const script = `bigstep() { "$NODE" "$BIGSTEP" "$@"; }; { ${command}; } 2>&1`;
      const { stdout } = spawnSync("bash", ["-c", script], {
        cwd: folder,
        encoding: "utf8",
        env: { ...process.env, NODE: process.execPath, BIGSTEP: BUILT_COMMAND },
      });
      expect(stdout.replace(/^\uFEFF|\r/g, ""), command).toBe(output);
    }
  },
);

test.each(PAGES)("the links and npm scripts in %s exist", (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  const { scripts } = JSON.parse(textOf("package.json"));
  expect(
    [...textOf(page).matchAll(/npm run ([\w:]+)/g)]
      .map(([, name]) => name)
      .filter((name) => !(name in scripts)),
  ).toEqual([]);
});
