// Installs the package outside the checkout, from `npm pack` and from a git URL, and tries it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { libraryExamples } from "../tests/support/manual.js";

/** Types that were all `any` would compile the examples too. */
const MISUSE = `import { derive, load, render } from "bigstep";
const result = derive(await load({ lang: "imp" }), "skip");
// @ts-expect-error
await render(result, "pdf");
// @ts-expect-error
result.search();
`;

const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--loglevel=error", "--prefer-offline"], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
  });

/** Runs the manual's examples, and compiles them as a strict user of TypeScript would, with no other types at hand. */
function tryLibrary(folder) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
  const files = libraryExamples().map(({ js, ts }, index) => {
    writeFileSync(join(folder, `example${index}.mjs`), js);
    writeFileSync(join(folder, `example${index}.mts`), ts);
    node(`example${index}.mjs`);
    return `example${index}.mts`;
  });
  writeFileSync(join(folder, "misuse.mts"), MISUSE);
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const compilerOptions = {
      module,
      moduleResolution,
      target: "es2022",
      lib: ["es2022"],
      types: [],
      strict: true,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
      noEmit: true,
    };
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: [...files, "misuse.mts"] }),
    );
    node(resolve("node_modules/typescript/bin/tsc"));
  }
}

async function tryInstalled(source, tryMore) {
  const folder = mkdtempSync(join(tmpdir(), "bigstep-installed-"));
  writeFileSync(join(folder, "package.json"), "{}");
  npm(folder, "install", "--no-audit", ...source);
  const bigstep = join(folder, "node_modules/.bin/bigstep");
  const derive = (format) =>
    execFileSync(bigstep, ["derive", "-", "--lang", "imp", "--format", format], {
      cwd: folder,
      input: "X := 6 * 7",
      encoding: "utf8",
    });
  assert.deepEqual(JSON.parse(derive("summary")).outputs, { state: { X: "42" } });
  assert.match(derive("svg"), /^<svg/);
  tryMore?.(folder);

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
await tryInstalled([join(packs, readdirSync(packs)[0])], tryLibrary);
rmSync(packs, { recursive: true });
console.log("Installed from npm pack: derive, serve and the library work.");
await tryInstalled(["--allow-git=root", `git+${pathToFileURL(process.cwd())}`]);
console.log("Installed from a git URL: derive and serve work.");
