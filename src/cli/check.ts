import { checkSaved } from "../core/check/checkSaved";
import { attempt } from "../core/problem";
import { parseJson, parseSavedDerivation } from "../core/saved/savedDerivation";
import { counted } from "../core/text/words";
import { BadInput, orBadInput } from "./badInput";
import { readText } from "./files";
import { goalFrom } from "./request";

const MOST_CHARACTERS = 100_000_000;

async function checkFile(path: string): Promise<boolean> {
  const file = await readText(path, MOST_CHARACTERS);
  const saved = orBadInput(
    attempt(() => parseSavedDerivation(parseJson(file.text))),
    () => file,
  );
  const goal = await goalFrom(saved.request, {
    program: `${file.name} (its program)`,
    rules: `${file.name} (its rules)`,
  });
  const fault = checkSaved(goal, saved);
  const rules =
    saved.request.rules === undefined
      ? `the rules of ${saved.request.language}`
      : "the rules in the file itself";
  console.log(
    `${file.name}: ${fault ? `wrong: ${fault}` : `right: ${counted(saved.nodes.length, "rule application")}, by ${rules}`}`,
  );
  return fault === undefined;
}

/** One bad file does not stop the rest. The exit status is that of the worst. */
export async function check(paths: string[]): Promise<void> {
  let status = 0;
  for (const path of paths) {
    try {
      if (!(await checkFile(path))) status = Math.max(status, 1);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      console.error(error.message);
      status = 2;
    }
  }
  process.exitCode = status;
}
