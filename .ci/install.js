// Installs the locked dependencies, unless they are in place. This is what lets
// `npm start` and `npm test` work on a fresh clone.
// It has no packages to use yet, and Node 12 must parse it to be told that it is too old: so no `?.` or `??`.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));

/** The range is alternatives of the forms `^20.19.0` and `>=24.0.0`. */
function requireNode(range) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const alternatives = [...range.matchAll(/(\^|>=)(\d+)\.(\d+)/g)].map(([, sign, first, least]) => ({
    fits: major === Number(first) ? minor >= Number(least) : sign === ">=" && major > Number(first),
    words: `${first}${least === "0" ? "" : `.${least}`} or ${sign === "^" ? `a later ${first}` : "later"}`,
  }));
  if (alternatives.some(({ fits }) => fits)) return;
  const needed = alternatives.map(({ words }) => words).join(", ");
  console.error(`bigstep needs Node ${needed}. This is Node ${process.versions.node}.`);
  console.error("Install one from https://nodejs.org, and run the same command again.");
  process.exit(1);
}

requireNode(read("package.json").engines.node);

const locked = read("package-lock.json").packages;
const record = "node_modules/.package-lock.json";
const installed = existsSync(record) ? read(record).packages : {};
const isInstalled = (path) => path in installed && installed[path].version === locked[path].version;

/**
 * A native tool has an optional package for each kind of computer. Under a Node that is too old, npm leaves
 * it out without a word, and a Node for another processor needs another one.
 */
function hasItsBinary(path) {
  const names = Object.keys(locked[path].optionalDependencies || {});
  const binaries = Object.keys(locked).filter((other) => {
    const { os = [], cpu = [] } = locked[other];
    const isForHere = os.includes(process.platform) && cpu.includes(process.arch);
    return isForHere && names.includes(other.split("node_modules/").pop());
  });
  return binaries.length === 0 || binaries.some(isInstalled);
}

const complete = Object.keys(locked).every(
  (path) => path === "" || locked[path].optional || (isInstalled(path) && hasItsBinary(path)),
);
if (!complete) execSync("npm ci --include=dev --include=optional --ignore-scripts", { stdio: "inherit" });
