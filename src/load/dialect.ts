import { callsOf, operationsOf } from "../kernel/expression";
import { Mistake } from "../kernel/limits";
import type { DerivedForm, Dialect } from "../syntax/language";
import { sortsOf } from "../syntax/notation";
import { catchMistake } from "../text/diagnostics";
import type { LineReader, Loading } from "./grammar/lineReader";
import { withLevels } from "./grammar/notation";
import { Scope } from "./grammar/scope";
import { notationOf, requireDistinct } from "./grammar/variables";
import { takeAttributes } from "./lines/attributes";
import type { Declaration } from "./lines/declarations";
import { cutLine, firstWord, type Line, wordsOf } from "./lines/line";
import { addSpelling, SPELLING_KEYWORDS } from "./lines/spelling";

const LEVELS = { left: true, right: true, level: true };

/** Reads `fun x ... -> e  means  λx. e  @level 1`, which has been cut at `means`. */
function readForm(written: Line, rest: Line, reader: LineReader): DerivedForm {
  const words = wordsOf(written);
  const dots = words.findIndex(({ text, quoted }) => !quoted && (text === "..." || text === "…"));
  const { parts, holes: variables } = notationOf(
    words.filter((_, index) => index !== dots),
    reader.variables,
  );
  if (parts.length === variables.length) throw new Mistake("this form needs a word or a symbol", written);
  requireDistinct(variables);

  const [term, levels] = cutLine(rest, /\s(?=@[a-z])|$/)!;
  const meaning = new Scope(variables, (name) => `${name} is not in the form on the left`).use(
    reader.expression(term),
  );
  const { sort } = meaning;
  if (sort.kind !== "syntax" || operationsOf(meaning).length + callsOf(meaning).length > 0)
    throw new Mistake("a form means a term of a `syntax`, with nothing to compute", term);
  const holes = sortsOf(variables);
  const notation = withLevels(sort, parts, holes, takeAttributes(wordsOf(levels), LEVELS)[1]);
  if (dots < 0) return { ...notation, variables, meaning };

  const before = parts[dots - 1];
  if (!before || !("hole" in before) || before.hole === holes.length - 1 || holes.at(-1) !== sort)
    throw new Mistake(
      `\`...\` follows a hole, in a form whose last hole is ${sort.description}`,
      words[dots],
    );
  return { ...notation, variables, meaning, repeated: before.hole };
}

function addLine(dialect: Dialect, line: Line, reader: LineReader): void {
  const [{ text: keyword }, rest] = firstWord(line);
  const form = cutLine(line, /\smeans\s/);
  if (form) dialect.forms.push(readForm(...form, reader));
  else if (SPELLING_KEYWORDS.includes(keyword))
    addSpelling(dialect, keyword, rest.text === "" ? { ...line, text: "" } : rest);
  else if (line.text === "constructors") dialect.constructors = true;
  else
    throw new Mistake(
      "a dialect's line is `FORM means TERM`, `spell`, `comment`, `ignore-case` or `constructors`",
      line,
    );
}

export function readDialect(declarations: Declaration[], { reader, log }: Loading): Dialect {
  const dialect: Dialect = {
    others: new Map(),
    comments: [],
    anyCase: false,
    constructors: false,
    forms: [],
  };
  for (const declaration of declarations) {
    for (const line of declaration.body) {
      const add = (): void => addLine(dialect, line, reader);
      // An inherited line that no longer fits the syntax only goes away.
      if (declaration.inherited) catchMistake(add);
      else log.within(declaration, add);
    }
  }
  return dialect;
}
