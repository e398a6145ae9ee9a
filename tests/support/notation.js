import { readdirSync, readFileSync } from "node:fs";

/** By name, the rule files that between them use every notation. Each has examples. */
export const NOTATION = Object.fromEntries(
  readdirSync("tests/notation").map((file) => [
    file.replace(".rules", ""),
    readFileSync(`tests/notation/${file}`, "utf8"),
  ]),
);
