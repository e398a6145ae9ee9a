// Installs the locked dependencies, unless they are in place. This is what lets
// `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesOf = (lockfile) => JSON.parse(readFileSync(lockfile, "utf8")).packages;
const record = "node_modules/.package-lock.json";
const installed = existsSync(record) ? packagesOf(record) : {};
const complete = Object.entries(packagesOf("package-lock.json")).every(
  ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
);
if (!complete) execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
