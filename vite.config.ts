import { readFile } from "node:fs/promises";
import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";
import { notices } from "./build/notices.ts";
import { offline } from "./build/offline.ts";
import { preloads } from "./build/preloads.ts";

/** Answers `language.rules?heading`, so that the menu can list languages without loading them. */
function ruleFileHeadings(): Plugin {
  return {
    name: "rule-file-headings",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(".rules?heading")) return undefined;
      const text = await readFile(id.replace(/\?.*/, ""), "utf8");
      const [, title] = /^title\s+(.*)$/m.exec(text) ?? [];
      const [, place = 999, shelf = "Others"] = /^shelf\s+(\d+)\s+(.*)$/m.exec(text) ?? [];
      const [, base] = /^extends\s+(\S+)/m.exec(text) ?? [];
      return `export default ${JSON.stringify({ title, shelf, base, place: Number(place) })}`;
    },
  };
}

/** Every browser that runs the page reads woff2, so KaTeX's other two font formats are left out. */
function woff2Only(): Plugin {
  return {
    name: "woff2-only",
    enforce: "pre",
    transform: (code, id) =>
      /katex.*\.css$/.test(id)
        ? code.replace(/,\s*url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g, "")
        : undefined,
  };
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  // KaTeX and CodeMirror set styles inline.
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only the built page has the policy: the development server needs inline script. */
function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [
      {
        tag: "meta",
        attrs: { "http-equiv": "Content-Security-Policy", content: POLICY },
        injectTo: "head-prepend",
      },
    ],
  };
}

// These tests need programs that `npm test` does not: coqc and pdflatex, or Firefox and WebKit.
const COMPILED = "tests/**/*.compiled.test.js";
const OTHER_BROWSERS = "tests/app/otherBrowsers/*.test.js";

// `vite build` makes the page, and `vite build --ssr` the command.
export default defineConfig(({ isSsrBuild }) => ({
  base: "./",
  optimizeDeps: { entries: ["index.html", "src/app/worker/worker.ts"] },
  // MathJax would bring its default font along with the one that we use.
  resolve: { alias: { "#default-font/svg/default.js": "@mathjax/mathjax-tex-font/js/svg/default.js" } },
  plugins: isSsrBuild
    ? [ruleFileHeadings()]
    : [ruleFileHeadings(), woff2Only(), contentSecurityPolicy(), react(), preloads(), notices(), offline()],
  worker: { format: "es" as const, plugins: () => [ruleFileHeadings()] },
  ssr: { noExternal: isSsrBuild ? (true as const) : undefined },
  build: isSsrBuild
    ? {
        outDir: "dist/cli",
        license: { fileName: "licenses.md" },
        copyPublicDir: false,
        rolldownOptions: { input: "src/cli/bigstep.ts", output: { chunkFileNames: "[name]-[hash].js" } },
      }
    : { outDir: "dist/page", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  test: {
    testTimeout: 120_000,
    maxWorkers: 2,
    isolate: false,
    projects: [
      { name: "node", include: ["tests/**/*.test.js"], exclude: [COMPILED, OTHER_BROWSERS] },
      { name: "exports", include: [COMPILED] },
      { name: "browsers", include: [OTHER_BROWSERS] },
    ].map((test) => ({ extends: true as const, test })),
  },
}));
