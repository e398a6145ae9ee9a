import { Mistake } from "../kernel/limits";
import type { Judgment } from "../kernel/rules";
import type { Sort } from "../kernel/sort";
import { sortsOf } from "../syntax/notation";
import { remembered } from "../text/collections";
import { quoted } from "../text/words";
import { signatureOf } from "./grammar/notation";
import { notationOf, requireDistinct, variableOf } from "./grammar/variables";
import { aboutOf, clauses, type Declaration } from "./lines/declarations";
import { expectName, firstWord, splitLine, wordsOf } from "./lines/line";

const signature = remembered(({ parts, variables }: Pick<Judgment, "parts" | "variables">): string =>
  signatureOf(parts, sortsOf(variables)),
);

/** A judgment's name, notation and modes: all that is needed to read rules. */
export function declareJudgment(
  declaration: Declaration,
  declared: Map<string, Sort>,
  earlier: Judgment[],
): Judgment {
  const [nameLine, notation] = firstWord(declaration.head);
  const name = expectName(nameLine, "a judgment");
  if (earlier.some((other) => other.name === name))
    throw new Mistake(`there is already a judgment called ${name}`, nameLine);
  const { parts: written, holes } = notationOf(wordsOf(notation), declared);
  if (holes.length === 0 || written.length < 2) {
    const message =
      "a judgment's notation follows its name, with a symbol or word and declared metavariables, as in `judgment eval  e ==> n`";
    throw new Mistake(message, declaration.head);
  }
  requireDistinct(holes);
  const outputs = clauses(declaration, "gives")
    .flatMap((line) => splitLine(line, /[\s,]+/))
    .map((given) => {
      const output = holes.find((hole) => hole.name === variableOf(declared, given)?.name);
      if (output) return output;
      throw new Mistake(`${quoted(given.text)} is not a metavariable in this judgment's notation`, given);
    });
  const inputs = holes.filter((hole) => !outputs.includes(hole));
  if (inputs.length === 0)
    throw new Mistake("a judgment needs an input: something that it does not give", notation);
  const variables = [...inputs, ...holes.filter((hole) => outputs.includes(hole))];
  const parts = written.map((part) =>
    "hole" in part ? { ...part, hole: variables.indexOf(holes[part.hole]) } : part,
  );
  const own = signature({ parts, variables });
  const twin = earlier.find((other) => signature(other) === own);
  if (twin)
    throw new Mistake(`judgment ${twin.name} already has this notation; change one of the two`, notation);
  return {
    name,
    id: earlier.length,
    about: aboutOf(declaration),
    law: declaration.keyword === "law",
    variables,
    inputCount: inputs.length,
    subject: 0,
    parts,
    rules: [],
    wheres: [],
    outputs: [],
    outcomes: [],
    shows: [],
  };
}
