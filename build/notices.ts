import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin, Rolldown } from "vite";

interface Notice {
  title: string;
  text: string;
}

const folderOf = (name: string): string => join("node_modules", name);

/** The bundler adds a little code of its own, which comes from no module. */
const BUNDLER = ["vite", "rolldown"];

function licenceIn(folder: string): string {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${folder} is shipped, but has no licence file`);
  return files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n");
}

/** For the packages whose own licence file is not the right text. */
const CORRECTED: Record<string, (folder: string) => string> = {
  // It has no file, and names the licence that MathJax has.
  "@mathjax/mathjax-tex-font": () => licenceIn(folderOf("@mathjax/src")),
  // The rest is about code that runs only in the build.
  vite: (folder) => licenceIn(folder).split("# Licenses of bundled dependencies")[0],
};

function noticeOf(folder: string): Notice {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { title: `${name} ${version} (${license})`, text: (CORRECTED[name] ?? licenceIn)(folder) };
}

/** KaTeX's package gives only the licence of its code. This is what the font files themselves say. */
function katexFontsNotice(files: string[]): Notice {
  const families = new Set(files.flatMap((file) => /KaTeX_[A-Za-z\d]+/.exec(file) ?? []));
  const withInter = licenceIn(folderOf("@fontsource-variable/inter"));
  const text = [
    "Copyright (c) 2009-2010, Design Science, Inc. (<www.mathjax.org>)",
    "Copyright (c) 2014-2018 Khan Academy (<www.khanacademy.org>),",
    `with Reserved Font Names ${[...families].sort().join(", ")}.\n`,
    withInter.slice(withInter.indexOf("This Font Software is licensed")),
  ];
  return { title: "KaTeX's fonts (OFL-1.1)", text: text.join("\n") };
}

function packageFoldersIn(bundle: Rolldown.OutputBundle): string[] {
  return Object.values(bundle)
    .flatMap((file) => (file.type === "chunk" ? file.moduleIds : file.originalFileNames))
    .flatMap((path) => /^[^\0]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/")) ?? []);
}

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function pageOf(notices: Notice[]): string {
  const sections = new Map(notices.map(({ title, text }) => [title, text]));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>bigstep: licences</title>
<link rel="icon" href="icon.svg">
<style>body { max-width: 48rem; margin: auto; padding: 1rem; font-family: system-ui } pre { white-space: pre-wrap; overflow-wrap: anywhere }</style>
<main>
<h1>Licences</h1>
<p>Of bigstep, and of the libraries and fonts that come with this page.</p>
${[...sections].map(([title, text]) => `<h2>${escaped(title)}</h2>\n<pre>${escaped(text)}</pre>`).join("\n")}
</main>
</html>
`;
}

/** Writes `licenses.html`. Vite's own `build.license` does not see what is only in a worker. */
export function notices(): Plugin {
  const folders = new Set(BUNDLER.map(folderOf));
  const collect = (_: unknown, bundle: Rolldown.OutputBundle): void =>
    packageFoldersIn(bundle).forEach((folder) => folders.add(folder));
  return {
    name: "notices",
    apply: "build",
    config: () => ({ worker: { plugins: () => [{ name: "notices-of-workers", generateBundle: collect }] } }),
    generateBundle(options, bundle) {
      collect(options, bundle);
      const others = [...[...folders].map(noticeOf), katexFontsNotice(Object.keys(bundle))];
      others.sort((a, b) => a.title.localeCompare(b.title, "en"));
      this.emitFile({ type: "asset", fileName: "licenses.html", source: pageOf([noticeOf("."), ...others]) });
    },
  };
}
