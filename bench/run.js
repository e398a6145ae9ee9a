// Usage: npm run bench [-- engines | search | page]
import { cpus, totalmem } from "node:os";
import { benchEngines, benchSearch } from "./engines.js";
import { row } from "./measure.js";
import { benchPage } from "./page.js";

const [only] = process.argv.slice(2);
row("What", "Ours", "Beside", "Ratio", "Target");
row("---", "--:", "--:", "--:", "---");
const PARTS = { engines: benchEngines, search: benchSearch, page: benchPage };
for (const [name, part] of Object.entries(PARTS)) if (only === undefined || only === name) await part();
console.log(
  `\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
);
