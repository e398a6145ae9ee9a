import { Mistake } from "../../kernel/limits";
import { type Sort, sortName } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { EMPTY_TABLE, put } from "../../kernel/values/table";
import { List, type Table, Term, Unknown, type Value } from "../../kernel/values/value";
import { type Alias, type CustomReader, fromSource, inputSource, inputText } from "../../syntax/goal";
import type { Language } from "../../syntax/language";
import { isInjection } from "../../syntax/notation";
import { Reader, shapeOf } from "../../syntax/parse/read";
import { flatOperands } from "../../syntax/print/layer";
import { catchMistake } from "../../text/diagnostics";
import { tidyProgram } from "../../text/tidy";
import { quoted } from "../../text/words";
const FIXED = new Map([
  ["false", "[drop]"],
  ["true", "[swap drop]"],
  ["or", "clone apply"],
  ["quote1", "quote"],
  ["compose2", "compose"],
  ["n0", "[drop]"],
  ["succ", "quote [apply] compose [[clone]] swap clone [[compose]] swap [apply] compose5"],
  ["add", "[succ] swap apply"],
  ["mul", "n0 rotate3 quote [add] compose rotate3 apply"],
]);

/** The text that a predefined name stands for. The numerals go up to n999. */
export function predefined(name: string): string | undefined {
  const [, family, digits] = /^(quote|rotate|compose|n)([1-9]\d{0,2})$/.exec(name) ?? [];
  if (FIXED.has(name) || family === undefined) return FIXED.get(name);
  const less = Number(digits) - 1;
  if (family === "n") return `[[clone] n${less} apply [compose] n${less} apply apply]`;
  if (less < 1 || less > 8) return undefined;
  if (family === "quote") return `quote${less} swap quote swap compose`;
  return family === "rotate" ? `quote${less} swap quote compose apply` : `compose compose${less}`;
}

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_']*/gu;

/** Text is blanked, never cut out, so that offsets stay true. */
const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** What an expression is made of, if it is only a name, a value or an intrinsic. */
const injected = (term: Value): Value | undefined =>
  term instanceof Term && term.ctor && isInjection(term.ctor) ? term.args[0] : undefined;

class DawnReader {
  readonly definitions = new Map<string, Value>();
  /** The names that the program defines. */
  private readonly own = new Set<string>();
  private readonly placed: Reader;
  private readonly unplaced: Reader;

  constructor(
    { spelling }: Language,
    expression: Sort,
    private readonly value: Sort,
  ) {
    this.placed = new Reader(spelling, shapeOf(expression), true);
    this.unplaced = new Reader(spelling, shapeOf(expression));
  }

  /** Takes the definitions out of a program, wherever they stand. */
  program(source: string): string {
    const text = tidyProgram(source).replace(/--[^\r\n]*/g, blank);
    return text.replace(/\{[^{}]*\}?/g, (definition, start: number) => {
      const brace = { start, end: start + 1 };
      if (!definition.endsWith("}")) throw new Mistake("this `{` has no `}`", brace);
      const [header, before, name] = /^(\{\s*fn\s+)([^\s=]+)\s*=/.exec(definition) ?? [];
      if (header === undefined) throw new Mistake("write a definition as `{fn name = expression}`", brace);
      const at = { start: start + before.length, end: start + before.length + name.length };
      const key = injected(this.placed.readPart(text, at)[0]);
      if (typeof key !== "string")
        throw new Mistake(`${quoted(name)} cannot be defined; choose another name`, at);
      if (this.definitions.has(key)) throw new Mistake(`${quoted(name)} is defined twice; remove one`, at);
      this.own.add(key);
      const body = { start: start + header.length, end: start + definition.length - 1 };
      this.definitions.set(key, this.placed.readPart(text, body)[0]);
      return blank(definition);
    });
  }

  /** Adds the predefined names that a text uses, and those that they use. */
  predefine(text: string): void {
    const names = new Set(text.match(NAME));
    for (const name of names) {
      const body = this.definitions.has(name) ? undefined : predefined(name);
      if (body === undefined) continue;
      this.definitions.set(name, this.unplaced.read(body)[0]);
      for (const used of body.match(NAME)!) names.add(used);
    }
  }

  /** The predefined names that are quotations: those in use, and the truth values. `false` comes before `n0`, if it is in use. */
  aliases(): Alias[] {
    const truths = ["false", "true"];
    const names = [
      ...truths.filter((name) => this.definitions.has(name)),
      ...this.definitions.keys(),
      ...truths,
    ];
    return [...new Set(names)].flatMap((name) => {
      const body = predefined(name);
      if (body === undefined || this.own.has(name)) return [];
      const value = injected(this.definitions.get(name) ?? this.unplaced.read(body)[0]);
      return value instanceof Term && value.ctor?.sort === this.value
        ? [{ name, value, sort: this.value }]
        : [];
    });
  }

  stack(source: string): List {
    let text = tidyProgram(source).replace(/^\s*[⟨<]|[⟩>]\s*$|,/g, blank);
    const hasRest = /^\s*V(?![\p{L}\p{N}_'])/u.test(text) && !this.definitions.has("V");
    if (hasRest) text = text.replace("V", " ");
    this.predefine(text);
    // Places here are in the input, not the program: they serve messages, and stay out of the values.
    const [places, items] = [this.placed, this.unplaced].map((reader) => {
      const whole = reader.read(text)[0] as Term;
      return whole.ctor!.flat ? flatOperands(whole) : whole.ctor!.empty ? [] : [whole];
    });
    const bottom = hasRest ? new List(new Unknown("V")) : EMPTY_LIST;
    return items.reduce<List>(
      (below, item, index) => new List(this.valueOf(item, places[index] as Term), below),
      bottom,
    );
  }

  private valueOf(item: Value, place: Term): Value {
    let meaning = injected(item);
    if (typeof meaning === "string" && !this.definitions.has(meaning)) return new Unknown(meaning);
    for (let hops = 0; typeof meaning === "string" && hops < this.definitions.size; hops++)
      meaning = injected(this.definitions.get(meaning) ?? false);
    if (meaning instanceof Term && meaning.ctor?.sort === this.value) return meaning;
    throw new Mistake("a stack holds only quotations; put this in `[ ]`", place);
  }
}

export const read: CustomReader = (language, judgment, question) => {
  const stackInput = judgment.entry?.inputs.find(({ label }) => label === "stack")?.variable;
  const sorts = fromSource("rules", () => {
    const [expression, value] = ["Expr", "Value"].map((name) =>
      language.sorts.find((sort) => sort.name === name),
    );
    const [definitions, stack] = [language.variables.get("D"), stackInput?.sort].map(
      (sort) => sort && sortName(sort),
    );
    if (
      expression &&
      value &&
      definitions === "Map Name Expr" &&
      (stack ?? "List Value").endsWith("List Value")
    )
      return { expression, value };
    throw new Mistake(
      "`reader dawn` needs the syntaxes Expr and Value, `D : Map Name Expr`, and a `stack` that is a list of values",
    );
  });
  if (!sorts.ok) return sorts;
  const reader = new DawnReader(language, sorts.value.expression, sorts.value.value);
  const program = fromSource("program", () => {
    const rest = reader.program(question.program);
    reader.predefine(tidyProgram(question.program).replace(/--.*/g, ""));
    return rest;
  });
  if (!program.ok) return program;
  const stack = fromSource(inputSource("stack"), () => reader.stack(inputText(question, "stack") ?? ""));
  if (!stack.ok) return stack;
  const definitions = fromSource("program", () =>
    [...reader.definitions].reduce<Table>((table, [name, body]) => put(table, name, body), EMPTY_TABLE),
  );
  if (!definitions.ok) return definitions;
  // A file that changes the syntax may have no way to write them.
  const aliases = catchMistake(() => reader.aliases());
  const values = new Map<string, Value>([["D", definitions.value]]);
  if (stackInput) values.set(stackInput.name, stack.value);
  return { ok: true, value: { program: program.value, values, aliases: aliases.ok ? aliases.value : [] } };
};
