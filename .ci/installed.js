// Installs the package outside the checkout, from `npm pack` and from a git URL, and tries it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--loglevel=error"], { cwd, stdio: ["ignore", "ignore", "inherit"] });

async function tryInstalled(...source) {
  const folder = mkdtempSync(join(tmpdir(), "bigstep-installed-"));
  writeFileSync(join(folder, "package.json"), "{}");
  npm(folder, "install", ...source);
  const bigstep = join(folder, "node_modules/.bin/bigstep");
  const derive = (format) =>
    execFileSync(bigstep, ["derive", "-", "--lang", "imp", "--format", format], {
      cwd: folder,
      input: "X := 6 * 7",
      encoding: "utf8",
    });
  assert.deepEqual(JSON.parse(derive("summary")).outputs, { state: { X: "42" } });
  assert.match(derive("svg"), /^<svg/);

  const server = spawn(bigstep, ["serve", "--port", "0"], { cwd: folder });
  try {
    const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const [address] = /http:\S+/.exec(greeting);
    const [, script] = /<script[^>]* src="(.*?)"/.exec(await (await fetch(address)).text());
    assert.equal((await fetch(new URL(script, address))).status, 200);
  } finally {
    server.kill();
  }
  rmSync(folder, { recursive: true });
}

const packs = mkdtempSync(join(tmpdir(), "bigstep-pack-"));
npm(".", "pack", "--pack-destination", packs);
await tryInstalled(join(packs, readdirSync(packs)[0]));
rmSync(packs, { recursive: true });
console.log("Installed from npm pack: derive and serve work.");
await tryInstalled("--allow-git=root", `git+${pathToFileURL(process.cwd())}`);
console.log("Installed from a git URL: derive and serve work.");
