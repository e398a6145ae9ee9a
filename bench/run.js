// Usage: npm run bench [-- engines | page]
import { cpus, totalmem } from "node:os";
import { benchEngines } from "./engines.js";
import { row } from "./measure.js";
import { benchPage } from "./page.js";

const [only] = process.argv.slice(2);
row("What", "Ours", "Beside", "Ratio", "Target");
row("---", "--:", "--:", "--:", "---");
if (only !== "page") await benchEngines();
if (only !== "engines") await benchPage();
console.log(
  `\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
);
