// Usage: npm run bench [-- PART [ROW…]], where a part is engines, search, scaling, page or claims
import { cpus, totalmem } from "node:os";
import { benchClaims } from "./claims.js";
import { benchEngines, benchSearch } from "./engines.js";
import { row } from "./measure.js";
import { benchPage } from "./page.js";
import { benchScaling } from "./scaling.js";

const [only, ...groups] = process.argv.slice(2);
const isWanted = (name) => only === undefined || only === name;
const ratios = {
  engines: () => benchEngines(groups),
  search: () => benchSearch(groups),
  scaling: () => benchScaling(groups),
  page: () => benchPage(groups),
};
for (const name of Object.keys(ratios).filter(isWanted)) {
  row("What", "Ours", "Beside", "Ratio", "Target");
  row("---", "--:", "--:", "--:", "---");
  await ratios[name]();
  console.log();
}
if (isWanted("claims")) await benchClaims();
console.log(
  `\nNode ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
);
