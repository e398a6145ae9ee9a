import { evaluate } from "../kernel/evaluation/evaluate";
import type { Variable } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import type { Abbreviation, Judgment, Template } from "../kernel/rules";
import { BOOL, isNumeric } from "../kernel/sort";
import type { Value } from "../kernel/values/value";
import { listInWords, quoted } from "../text/words";
import { Elaborator } from "./elaborate/elaborator";
import type { LineReader, Loading } from "./grammar/lineReader";
import { Scope } from "./grammar/scope";
import { expectVariable, notationOf, requireDistinct } from "./grammar/variables";
import type { Declaration } from "./lines/declarations";
import { cutLine, expectCut, expectName, firstWord, type Line, splitLine, wordsOf } from "./lines/line";
import { readTexTemplate } from "./lines/texTemplate";

/** Reads what follows `also`: `e evalto v  if k = _ and s = ε`. */
function readAbbreviation(line: Line, { variables }: Judgment, reader: LineReader): Abbreviation {
  const holeOf = (variable: Variable): number => {
    const hole = variables.findIndex(({ name }) => name === variable.name);
    if (hole >= 0) return hole;
    throw new Mistake(`${variable.name} is not a metavariable in this judgment's notation`, variable);
  };
  const [notation, condition] = cutLine(line, /\sif\s(?=\s*[^\s=]+\s*=)/) ?? [line];
  const { parts, holes: written } = notationOf(wordsOf(notation), reader.variables);
  if (written.length === 0 || parts.length < 2)
    throw new Mistake(
      "write this as `also NOTATION  if x = value`, with a metavariable or more in the notation",
      line,
    );
  const equations = (condition ? splitLine(condition, /\sand\s/) : []).map((equation) => {
    const [name, value] = expectCut(equation, /=/, "x = value");
    return { variable: expectVariable(reader.variables, name), value };
  });
  const named = [...written, ...equations.map(({ variable }) => variable)];
  const covered = named.map(holeOf);
  requireDistinct(named);
  const missing = variables.find((_, hole) => !covered.includes(hole));
  if (missing)
    throw new Mistake(
      `this leaves out ${missing.name}; say what it is, as in \`if ${missing.name} = …\``,
      line,
    );

  const scope = new Scope([], (name) => `this must be one particular value, with no ${name} in it`);
  const fixed = equations.map(({ variable, value: text }): [number, Value] => {
    const value = evaluate(scope.use(reader.expression(text, variable.sort)), new Map());
    if (value === undefined) throw new Mistake("this has no value", text);
    return [holeOf(variable), value];
  });
  return {
    parts: parts.map((part) => ("hole" in part ? { ...part, hole: covered[part.hole] } : part)),
    fixed: new Map(fixed),
  };
}

const READ_ELSEWHERE = ["gives", "about", "program", "input", "start"];
/** The colon of `when x :: xs = l: words` is the one with no space before it. */
const LABEL_COLON = /(?<![:\s]):\s/;

function readSpeech(line: Line, variables: readonly Variable[]): Template {
  return line.text.split(/\{([^{}]*)\}/).map((part, index) => {
    const hole = variables.findIndex(({ name }) => name === part);
    if (index % 2 === 1 && hole < 0)
      throw new Mistake(`${quoted(part)} is not a metavariable in this judgment's notation`, line);
    return index % 2 === 1 ? hole : part;
  });
}

/** Reads the clauses that say how a judgment is shown. Its rules must have been read. */
export function readPresentation(declaration: Declaration, judgment: Judgment, loading: Loading): void {
  const { reader, parameters, log } = loading;
  const { variables, inputCount } = judgment;
  const scope = new Scope(
    [...parameters, ...variables],
    (name) => `${name} is not in this judgment, and no \`where\` gives it a value`,
  );
  const shown = (line: Line): Variable => scope.use(expectVariable(reader.variables, line));
  const inputIndex = (line: Line): number => {
    const index = variables.findIndex(({ name }) => name === line.text);
    if (index >= 0 && index < inputCount) return index;
    throw new Mistake(`${quoted(line.text)} is not an input of this judgment`, line);
  };

  const readers: Record<string, (line: Line) => void> = {
    tex: (line) => (judgment.tex = readTexTemplate(line, variables)),
    speech: (line) => (judgment.speech = readSpeech(line, variables)),
    also: (line) => (judgment.abbreviations ??= []).push(readAbbreviation(line, judgment, reader)),
    where: (line) => {
      const elaborator = new Elaborator(scope, new Map());
      elaborator.condition(reader.expression(line, BOOL), false);
      const [condition, other] = elaborator.premises;
      if (condition.kind !== "bind" || other)
        throw new Mistake("`where` takes a value apart, as in `where s = (x, y)`", line);
      judgment.wheres.push(condition);
    },
    output: (line) => {
      const [label, value] = expectCut(line, LABEL_COLON, "output name: x");
      judgment.outputs.push({
        label: expectName(label, "an output"),
        value: scope.use(reader.expression(value)),
      });
    },
    outcome: (line) => {
      const conditional = firstWord(line)[0].text === "when";
      const [when, words] = conditional
        ? expectCut(firstWord(line)[1], LABEL_COLON, "outcome when condition: words")
        : [undefined, line];
      judgment.outcomes.push({
        when: when && scope.use(reader.expression(when, BOOL)),
        sentence: scope.useSentence(reader.sentence(words)),
      });
    },
    label: (line) => {
      const outcome = judgment.outcomes.at(-1);
      if (!outcome) throw new Mistake("a `label` is the short form of an `outcome`, and follows it", line);
      outcome.label = scope.useSentence(reader.sentence(line));
    },
    show: (line) => {
      const [label, rest] = expectCut(line, LABEL_COLON, "show words: x");
      const [value, around] = (cutLine(rest, /\saround\s/) ?? [rest]).map(shown);
      if (around && !(value.sort.kind === "map" && isNumeric(value.sort.key) && isNumeric(around.sort))) {
        throw new Mistake("`around` draws a map from numbers as a tape, around a number", rest);
      }
      judgment.shows.push({ label: label.text, value, around });
    },
    timeline: (line) => {
      const [position, names] = cutLine(line, /\sexcept\s/) ?? [line];
      const except = (names ? splitLine(names, /[\s,]+/) : []).map(({ text }) => text);
      judgment.timeline = { position: inputIndex(position), except };
    },
    plot: (line) => {
      const plot = inputIndex(line);
      if (!judgment.timeline || !isNumeric(variables[plot].sort))
        throw new Mistake("`plot` follows `timeline`, and takes a number", line);
      judgment.timeline.plot = plot;
    },
  };

  for (const [word, rest] of declaration.body.map(firstWord)) {
    if (READ_ELSEWHERE.includes(word.text)) continue;
    log.within(declaration, () => {
      if (Object.hasOwn(readers, word.text))
        return readers[word.text](rest.text === "" ? { ...word, text: "" } : rest);
      const known = listInWords([...READ_ELSEWHERE, ...Object.keys(readers)]);
      throw new Mistake(
        `${quoted(word.text)} is not a clause of a judgment; use ${known}; a rule needs a blank line before it, and a dashed line`,
        word,
      );
    });
  }
  if (judgment.outputs.length > 0) return;
  const outputs = variables.slice(inputCount);
  judgment.outputs = outputs.map((value) => {
    const unique = outputs.filter(({ base }) => base === value.base).length === 1;
    return { label: unique ? value.base : value.name, value };
  });
}
