import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import semver from "semver";
import { expect, test } from "vitest";
import { BUILT_COMMAND, commandAmong } from "../support/command.js";

const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const { folder, write } = commandAmong({
  "package.json": JSON.stringify({ engines }),
  "package-lock.json": JSON.stringify({ packages }),
});
mkdirSync(join(folder, "node_modules"));
const haveInstalled = (isThere) =>
  write(
    "node_modules/.package-lock.json",
    JSON.stringify({ packages: Object.fromEntries(Object.entries(packages).filter(isThere)) }),
  );

/** Runs a script as if under that version of Node. It prints the commands that it would start. */
function under(version, script, ...args) {
  write(
    "pretend.cjs",
    `Object.defineProperty(process.versions, "node", { value: "${version}" });
     require("node:child_process").execSync = (command) => console.log(command);`,
  );
  return spawnSync(process.execPath, ["--require", "./pretend.cjs", resolve(script), ...args], {
    cwd: folder,
    encoding: "utf8",
  });
}

test("engines has just the versions of Node that all the locked packages accept", () => {
  const ranges = new Set(
    Object.entries(packages).flatMap(([path, one]) => (path && one.engines?.node) || []),
  );
  const versions = Array.from({ length: 900 }, (_, index) => `${Math.floor(index / 30)}.${index % 30}.0`);
  expect(versions.filter((version) => semver.satisfies(version, engines.node))).toEqual(
    versions.filter((version) => [...ranges].every((range) => semver.satisfies(version, range))),
  );
});

test.each(["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.13.0", "23.11.0", "24.0.0", "25.0.0"])(
  "the install agrees with engines on Node %s",
  (version) => {
    haveInstalled(() => true);
    expect(under(version, ".ci/install.js")).toMatchObject(
      semver.satisfies(version, engines.node)
        ? { status: 0, stdout: "", stderr: "" }
        : { status: 1, stdout: "", stderr: expect.stringContaining(`This is Node ${version}.`) },
    );
  },
);

test("the README gives the versions that the install asks for", () => {
  const [, needed] = /^bigstep needs (Node .*)\. This/.exec(under("18.0.0", ".ci/install.js").stderr);
  expect(readFileSync("README.md", "utf8")).toContain(needed);
});

test.each([
  ["a package", ([path]) => path !== "node_modules/vite"],
  ["the binaries that an old Node left out", ([path]) => !path.includes("@rolldown/binding-")],
  ["the binaries for this processor", ([, { cpu }]) => !cpu?.includes(process.arch)],
])("an install that lacks %s is made again", (_, isThere) => {
  haveInstalled(isThere);
  expect(under("24.0.0", ".ci/install.js").stdout).toMatch(/^npm ci /);
});

test("an install that lacks only other computers' binaries is left alone", () => {
  haveInstalled(([, { os, libc }]) => (!os || os.includes(process.platform)) && !libc?.includes("musl"));
  expect(under("24.0.0", ".ci/install.js")).toMatchObject({ status: 0, stdout: "" });
});

test("the command refuses only a Node that it cannot run on", () => {
  expect(under("18.20.8", BUILT_COMMAND, "languages")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bigstep: Node 18.20.8 is too old; install /),
  });
  expect(under("22.11.0", BUILT_COMMAND, "--version").status).toBe(0);
});
