import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/**
 * The architecture. Within a folder, each entry may import only from those before it, types included.
 * `*` stands for the folder's other files and folders.
 */
const ORDER = {
  src: "kernel text syntax load derive explain claims languages formats problems view export *",
  "src/syntax": "language.ts notation.ts scanner.ts texCommands.ts print parse * written",
  "src/load": "lines grammar elaborate generate *",
  "src/derive": "* compile calls direct unify run.ts",
  "src/claims": "* generate test",
  "src/problems": "derivation marking",
  "src/view": "navigation formula naming tree scenes *",
};

const zones = Object.entries(ORDER).flatMap(([folder, order]) => {
  const named = order.split(" ");
  const others = readdirSync(folder).filter((name) => !named.includes(name));
  const layers = named.map((name) => (name === "*" ? others : [name]).map((one) => `${folder}/${one}`));
  return layers.slice(0, -1).map((target, index) => ({
    target,
    from: layers.slice(index + 1).flat(),
    message: `In ${folder}, imports go only to the left in: ${order}.`,
  }));
});
zones.push(
  { target: "src/app", from: "src/cli" },
  { target: "src/cli", from: "src/app" },
  { target: "src/index.ts", from: ["src/app", "src/cli"] },
);

const NODE = { regex: "^node:", message: "Only the command runs on Node." };
const DRAWING = { regex: "^(react|zustand|@codemirror)", message: "Only the page draws." };
const PACKAGES = { regex: "^[^.]", message: "The kernel imports nothing." };
const refusing = (files, ...patterns) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

const MODULE_LEVEL = ":matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration";
const KERNEL_STATE = [
  `${MODULE_LEVEL}[kind!="const"]`,
  `${MODULE_LEVEL} > * > NewExpression[callee.name=/^(Weak)?(Map|Set)$/]`,
].map((selector) => ({ selector, message: "The kernel keeps no state." }));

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
  refusing(["src/**"], NODE, DRAWING),
  refusing(["src/app/**"], NODE),
  refusing(["src/cli/**"], DRAWING),
  refusing(["src/kernel/**"], PACKAGES),
  { files: ["src/kernel/**"], rules: { "no-restricted-syntax": ["error", ...KERNEL_STATE] } },
  {
    files: ["src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".tsx"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/{app,cli}/**"],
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
