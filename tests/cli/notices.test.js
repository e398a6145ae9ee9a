import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { commandAmong } from "../support/command.js";

const { folder } = commandAmong({});
const filesIn = (root, ending) =>
  readdirSync(root, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(root, name));
const read = (path) => readFileSync(path, "utf8");

const NOTICES = [...read("dist/page/licenses.html").matchAll(/<h2>(.*?)<\/h2>\s*<pre>(.*?)<\/pre>/gs)];
const noticeFor = (name) => NOTICES.find(([, title]) => title.startsWith(`${name} `))?.[2] ?? "";
const withoutNotice = (names) =>
  [...new Set(names)].filter((name) => !/permission|redistribut/i.test(noticeFor(name)));

// Minified code names no package, so the page is built once more, with source maps.
test("every package in the page's scripts and workers has its licence", async () => {
  const build = ["node_modules/vite/bin/vite.js", "build", "--sourcemap", "hidden", "--outDir", folder];
  await promisify(execFile)(process.execPath, build, { env: { ...process.env, NODE_ENV: "production" } });
  const scriptsIn = (root) => readdirSync(join(root, "assets")).filter((name) => name.endsWith(".js"));
  expect(scriptsIn(folder)).toEqual(scriptsIn("dist/page"));
  const packages = filesIn(folder, ".map")
    .flatMap((map) => JSON.parse(read(map)).sources)
    .flatMap((source) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source)?.[1] ?? []);
  expect(packages).toEqual(expect.arrayContaining(["react", "@mathjax/src", "@mathjax/mathjax-tex-font"]));
  // The service worker has no source map, and must be one file of ours.
  expect(read("dist/page/sw.js")).not.toMatch(/workbox:\w+:\d|importScripts|^import /m);
  expect(withoutNotice(["bigstep", ...packages])).toEqual([]);
}, 300_000);

test("every font has the Open Font License, and its own copyright", () => {
  const fonts = readdirSync("dist/page/assets").filter((name) => /\.(woff2?|[ot]tf)$/.test(name));
  expect(fonts).not.toEqual([]);
  for (const font of fonts) {
    const [family] = /^(KaTeX_\w+|.*?(?=-(latin|greek|cyrillic|vietnamese)))/.exec(font) ?? [font];
    const notice = noticeFor(font.startsWith("KaTeX") ? "KaTeX's fonts" : `@fontsource-variable/${family}`);
    expect(notice, font).toMatch(
      new RegExp(`Copyright.*${family.replaceAll("-", " ")}.*SIL OPEN FONT LICENSE`, "is"),
    );
  }
});
