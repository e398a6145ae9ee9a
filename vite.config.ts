import { readFile } from "node:fs/promises";
import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig, mergeConfig, type ViteUserConfig } from "vitest/config";
import { notices } from "./build/notices.ts";
import { offline } from "./build/offline.ts";
import { preloads } from "./build/preloads.ts";

const LIBRARY = "src/index.ts";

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

/** Writes the library's types. They come from its one file, so no internal type is published. */
function declarations(): Plugin {
  return {
    name: "declarations",
    async generateBundle() {
      const { default: typescript } = await import("typescript");
      const { outputText, diagnostics = [] } = typescript.transpileDeclaration(
        await readFile(LIBRARY, "utf8"),
        {
          compilerOptions: { strict: true, stripInternal: true },
          reportDiagnostics: true,
        },
      );
      for (const { messageText } of diagnostics)
        this.error(typescript.flattenDiagnosticMessageText(messageText, "\n"));
      this.emitFile({ type: "asset", fileName: "index.d.ts", source: outputText });
    },
  };
}

const BUNDLED = { license: { fileName: "licenses.md" }, copyPublicDir: false };
const output = { chunkFileNames: "[name]-[hash].js" };

// What is built is chosen by `--mode`. The default is the page.
const TARGETS: Record<string, ViteUserConfig> = {
  command: {
    ssr: { noExternal: true },
    build: { ...BUNDLED, outDir: "dist/cli", ssr: "src/cli/bigstep.ts", rolldownOptions: { output } },
  },
  library: {
    plugins: [declarations()],
    build: {
      ...BUNDLED,
      outDir: "dist/library",
      minify: false,
      reportCompressedSize: false,
      lib: { entry: LIBRARY, formats: ["es"], fileName: "index" },
      rolldownOptions: { output },
    },
  },
};

const page = (): ViteUserConfig => ({
  plugins: [woff2Only(), contentSecurityPolicy(), react(), preloads(), notices(), offline()],
  build: { outDir: "dist/page", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});

// These tests need programs that `npm test` does not: coqc and pdflatex, or Firefox and WebKit.
const COMPILED = "tests/**/*.compiled.test.js";
const OTHER_BROWSERS = "tests/app/otherBrowsers/*.test.js";

export default defineConfig(({ mode }) =>
  mergeConfig(
    {
      base: "./",
      optimizeDeps: { entries: ["index.html", "src/app/worker/worker.ts"] },
      // MathJax would bring its default font along with the one that we use.
      resolve: { alias: { "#default-font/svg/default.js": "@mathjax/mathjax-tex-font/js/svg/default.js" } },
      plugins: [ruleFileHeadings()],
      worker: { format: "es", plugins: () => [ruleFileHeadings()] },
      test: {
        testTimeout: 120_000,
        maxWorkers: 2,
        isolate: false,
        projects: [
          { name: "node", include: ["tests/**/*.test.js"], exclude: [COMPILED, OTHER_BROWSERS] },
          { name: "exports", include: [COMPILED] },
          { name: "browsers", include: [OTHER_BROWSERS] },
        ].map((test) => ({ extends: true, test })),
      },
    } satisfies ViteUserConfig,
    TARGETS[mode] ?? page(),
  ),
);
