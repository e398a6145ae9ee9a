import { documentOf } from "../../src/export/documents.ts";
import { Names } from "../../src/view/naming/names.ts";
import { Walk } from "../../src/view/navigation/walk.ts";
import { outcomeFor } from "./derivations.js";

export async function exportOf(request, format, { folded, ...selection } = {}) {
  const outcome = await outcomeFor(request);
  const names = Names.of(outcome.derivation);
  return documentOf(
    { walk: new Walk(outcome, folded), names, node: 0, time: Infinity, closed: [], ...selection },
    format,
  );
}

export const SIX_PREMISES = {
  rules:
    "variables n : Nat\njudgment small  n is small\n  program n\n\n--- Zero\n0 is small\n\nn is small  n is small  n is small  n is small  n is small  n is small\n--- Six\nn + 1 is small",
  program: "2",
};

export const FACTORIAL = {
  language: "imp",
  program: "Z := X; Y := 1;\nwhile Z <> 0 do\n  Y := Y * Z;\n  Z := Z - 1\nend",
  inputs: { state: "X=3" },
};

/** Rules whose one derivation has a leaf for each value. A metavariable among them stays unknown. */
export const ignoring = (sort, ...values) => `variables n : Nat    s : ${sort}
judgment go  n goes
  program n

${values.map((value) => `ignore ${value}`).join("    ")}
--- Go
n goes

judgment ignore  ignore s

--- Any
ignore s`;
