import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Which of our folders each one may import, besides itself. */
const LAYERS = {
  core: [],
  languages: ["core"],
  lesson: ["core", "languages"],
  view: ["core"],
  export: ["core", "lesson", "view"],
  share: ["core"],
  marking: ["core", "languages", "lesson", "share"],
  app: ["core", "languages", "lesson", "view", "export", "share", "marking"],
  cli: ["core", "languages", "lesson", "view", "export", "share", "marking"],
};

/** Within src/view, each folder may import only those before it. */
const VIEW_LAYERS = ["formula", "naming", "tree", "scenes", "viewer.ts"];
const viewZones = VIEW_LAYERS.slice(0, -1).map((layer, index) => ({
  target: `src/view/${layer}`,
  from: VIEW_LAYERS.slice(index + 1).map((later) => `src/view/${later}`),
}));

function layerRules([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const outside = `^(\\.\\./)+(src/)?(${forbidden.join("|")})/`;
  const message = `src/${layer} may import only: ${allowed.join(", ") || "itself"}.`;
  const patterns = [{ regex: outside, message }];
  if (layer !== "cli") patterns.push({ regex: "^node:", message: "Only the command runs on Node." });
  if (layer !== "app")
    patterns.push({ regex: "^(react|zustand|@codemirror)", message: "Only the page draws." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": [
        "error",
        { selector: `ImportExpression[source.value=/${outside.replaceAll("/", "\\x2F")}/]`, message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "test-results"] },
  js.configs.recommended,
  { rules: { "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/app/**"],
    plugins: { "react-hooks": hooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  Object.entries(LAYERS).map(layerRules),
  {
    files: ["src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones: viewZones }],
    },
  },
  {
    files: ["src/{core,languages,lesson,view,export,share,marking}/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "window",
        "document",
        "self",
        "globalThis",
        "process",
        "Date",
        "performance",
        "console",
        "localStorage",
      ],
    },
  },
);
