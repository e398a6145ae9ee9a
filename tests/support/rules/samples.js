import { readdirSync, readFileSync } from "node:fs";

/** By name, the rule files that between them use every notation. Each has examples. */
export const NOTATION = Object.fromEntries(
  readdirSync("tests/support/rules")
    .filter((file) => file.endsWith(".rules"))
    .map((file) => [file.replace(".rules", ""), readFileSync(`tests/support/rules/${file}`, "utf8")]),
);
