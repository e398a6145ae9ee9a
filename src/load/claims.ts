import { isMadeUp, type Variable, variablesOf } from "../kernel/expression";
import { type Diagnostic, Mistake } from "../kernel/limits";
import { expressionsOf, isGuess, isHint } from "../kernel/rules";
import { type Claim, type ClaimPart, type Implication, isShown, premisesOfClaim } from "../syntax/language";
import { listInWords, quoted } from "../text/words";
import { Elaborator } from "./elaborate/elaborator";
import { addPremises } from "./elaborate/premiseOrder";
import { paired, readPieces } from "./elaborate/premiseReader";
import type { LineReader, Loading } from "./grammar/lineReader";
import { refuseUnknownTests, Scope } from "./grammar/scope";
import { expectVariable, requireDistinct } from "./grammar/variables";
import { aboutOf, CLAIM_CLAUSES, clauses, type Declaration, premisesIn } from "./lines/declarations";
import { expectName, firstWord, type Line, splitLine } from "./lines/line";
import { tellSubtractionsApart } from "./rules";

interface ImplicationLines {
  hypothesis: Line[];
  conclusions: Line[][];
}

function implicationsIn({ head, body }: Declaration): ImplicationLines[] {
  const all: ImplicationLines[] = [{ hypothesis: [], conclusions: [] }];
  let unconcluded: Line | undefined = head;
  for (const [word, rest] of body.map(firstWord)) {
    if (!CLAIM_CLAUSES.includes(word.text))
      throw new Mistake(
        `${quoted(word.text)} starts no line of a claim; use ${listInWords(CLAIM_CLAUSES.map(quoted))}; or indent it further to go on with the line above`,
        word,
      );
    if (rest.text === "") throw new Mistake(`nothing follows this \`${word.text}\``, word);
    if (word.text === "or" && unconcluded) throw new Mistake("`or` comes after `then`", word);
    if (word.text === "then" && !unconcluded)
      throw new Mistake(
        "this is a second `then`; put two spaces between premises that must all hold, or start this line with `or`",
        word,
      );
    if (word.text === "if") {
      if (!unconcluded) all.push({ hypothesis: [], conclusions: [] });
      unconcluded ??= word;
      all.at(-1)!.hypothesis.push(...premisesIn(rest));
    } else if (word.text === "then" || word.text === "or") {
      unconcluded = undefined;
      all.at(-1)!.conclusions.push(premisesIn(rest));
    }
  }
  if (unconcluded)
    throw new Mistake("this needs an indented line after it that starts with `then`", unconcluded);
  return all;
}

/** `first` are metavariables that are new in it, whether or not its premises have them. */
function readPart(lines: Line[], reader: LineReader, elaborator: Elaborator, first: Variable[]): ClaimPart {
  const pieces = lines.flatMap((line) => readPieces(line, reader));
  const written = paired(pieces, []);
  const mentioned = [...first, ...written.flat().flatMap(expressionsOf).flatMap(variablesOf)];
  const variables = mentioned.filter(
    (one, at) =>
      !isMadeUp(one) &&
      !elaborator.scope.knows(one) &&
      mentioned.findIndex(({ name }) => name === one.name) === at,
  );
  elaborator.guessable = new Set(variables.map(({ name }) => name));
  addPremises(elaborator, written, []);
  elaborator.guess(first);
  return { variables, premises: elaborator.premises as ClaimPart["premises"] };
}

/** Books leave "for all" unsaid, so an input that is new in a conclusion was most likely meant so. */
function unintendedWitnesses({ name, implications }: Claim): Diagnostic[] {
  return implications
    .flatMap(({ conclusions }) => conclusions)
    .flatMap(({ premises }) => premises.filter(isGuess))
    .map(({ variable: { name: letter, start, end } }) => ({
      message: `claim ${name} says only that there is some ${letter}, since ${letter} first appears after \`then\`; to say it of every ${letter}, add the line \`for ${letter}\``,
      start,
      end,
    }));
}

export function readClaim(declaration: Declaration, { reader, names, parameters, log }: Loading): Claim {
  const [word, rest] = firstWord(declaration.head);
  const name = expectName(word, "a claim");
  if (rest.text !== "")
    throw new Mistake("a claim's name is one word; put its `if` and `then` on indented lines under it", rest);
  const lines = implicationsIn(declaration);
  const listed = clauses(declaration, "for")
    .flatMap((line) => splitLine(line, /^(?:all|every|each)\s|[\s,]+/))
    .map((word) => expectVariable(reader.variables, word));
  requireDistinct([...parameters, ...listed]);
  const implications = lines.map(({ hypothesis, conclusions }): Implication => {
    const scope = new Scope(parameters, (variable) => `nothing in claim ${name} gives ${variable} a value`);
    const assuming = new Elaborator(scope, names.assumed, { forAll: true });
    const { variables, premises } = readPart(hypothesis, reader, assuming, listed);
    const hint = premises.find(isHint);
    if (hint)
      throw new Mistake(
        "a hint after `if` would leave cases out; write the condition itself",
        expressionsOf(hint)[0],
      );
    return {
      hypothesis: { variables, premises: premises.filter(({ kind }) => kind !== "choose") },
      free: premises.flatMap((premise) => (premise.kind === "choose" ? premise.variable : [])),
      conclusions: conclusions.map((part) => {
        const concluding = new Elaborator(scope.inner([]), names.subsets, { prefix: "#c" });
        const conclusion = readPart(part, reader, concluding, []);
        if (conclusion.premises.some(isShown)) return conclusion;
        throw new Mistake("a hint only steers the search; say what is to hold, too", part[0]);
      }),
    };
  });
  const claim = { name, about: aboutOf(declaration).replace(/\s+/g, " "), implications };
  const all = premisesOfClaim(claim);
  refuseUnknownTests(all.filter((one) => !isHint(one)).flatMap(expressionsOf));
  tellSubtractionsApart(all.flatMap(expressionsOf));
  if (!declaration.inherited && listed.length === 0) log.warnings.push(...unintendedWitnesses(claim));
  return claim;
}
