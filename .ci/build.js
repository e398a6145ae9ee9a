// Builds the page, the command and the library, unless dist was built from these very sources.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = [
  ".ci/build.js",
  "src",
  "build",
  "public",
  "index.html",
  "vite.config.ts",
  "tsconfig.json",
  "package.json",
  "package-lock.json",
  "LICENSE",
];
/** By Vite's mode, what it makes. */
const TARGETS = { production: "dist/page", command: "dist/cli", library: "dist/library" };
const STAMP = "dist/built";

function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function hashOf(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

const sources = hashOf(SOURCES);
const stamp = () => `${sources} ${hashOf(Object.values(TARGETS))}\n`;

if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp()) console.log("dist is up to date.");
else {
  rmSync(STAMP, { force: true });
  process.env.NODE_ENV = "production";
  const { build } = await import("vite");
  for (const [mode, folder] of Object.entries(TARGETS)) {
    const started = Date.now();
    await build({ mode, logLevel: "warn" });
    console.log(`Built ${folder} in ${((Date.now() - started) / 1000).toFixed(1)} s.`);
  }
  writeFileSync(STAMP, stamp());
}
