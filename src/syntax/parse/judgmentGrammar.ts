import type { Sort } from "../../kernel/sort";
import { Term, Unknown, type Value } from "../../kernel/values/value";
import { vanishesWhenEmpty } from "../notation";
import { DIALECT_FORM } from "./costs";
import type { Build, Grammar, GrammarSymbol, Nonterminal } from "./grammar";
import type { ProgramGrammar, TextShape } from "./programGrammar";
import { shortForms, type Writing } from "./shortForms";

/** What `?` reads as. */
export const isAskedFor = (value: Value): value is Term =>
  value instanceof Term && value.args[0] === QUESTION;

const QUESTION = new Unknown("?");
const ANGLES: Record<string, string> = { "<": "⟨", ">": "⟩", "⟨": "<", "⟩": ">" };

/** In a judgment's notation, angle brackets have two spellings. */
export const otherAngle = (literal: string): string | undefined =>
  Object.hasOwn(ANGLES, literal) ? ANGLES[literal] : undefined;

export function judgmentLiteral<T>(grammar: Grammar<T>, literal: string): GrammarSymbol<T> {
  const other = otherAngle(literal);
  return other ? grammar.literal(literal, other) : grammar.literal(literal);
}

/** A whole judgment: a hole may be `?`, and a collection in one needs no brackets, or if it is empty, no text. */
export function defineJudgment(
  host: ProgramGrammar,
  { parts, holes, results = [] }: TextShape,
  unbracketed: Map<Sort, Nonterminal<Value> | undefined>,
): void {
  const { grammar } = host;
  const question: Build<Value> = (_, { start, end }) => new Term(undefined, [QUESTION], start, end);
  const body = parts.map((part) => {
    if ("literal" in part) return judgmentLiteral(grammar, part.literal);
    const [phrase, bare] = [host.phrase(holes[part.hole]), unbracketed.get(holes[part.hole])];
    const hole = grammar.phrase({}, phrase.label);
    grammar.add(hole, [phrase]);
    grammar.add(hole, ["?"], question);
    if (bare) grammar.add(hole, [bare], undefined, () => DIALECT_FORM);
    return hole;
  });
  // A result that is left out has been forgotten, unless that is how its sort is written when empty.
  const inputs = holes.map((sort, hole): Sort =>
    results[hole] && !vanishesWhenEmpty(sort) ? { kind: "bool" } : sort,
  );
  const add = (length: number, full: Writing<Value>): void => {
    for (const one of shortForms(
      { parts: parts.slice(0, length), holes: inputs },
      full,
      (value) => value,
      true,
    ))
      grammar.add(host.start, [...one.body, ...(length < parts.length ? ["?"] : [])], one.build, one.cost);
  };
  add(parts.length, { body, build: (values) => new Term(undefined, values) });

  // One `?` may stand for all the results, with the brackets around them.
  const first = parts.findIndex((part) => "hole" in part && results[part.hole]);
  const opener = parts[first - 1];
  if (first <= 0 || results.slice(results.indexOf(true)).includes(false)) return;
  const length = "literal" in opener && /^[<⟨([{]$/.test(opener.literal) ? first - 1 : first;
  add(length, {
    body: body.slice(0, length),
    build: (values, span) =>
      new Term(
        undefined,
        holes.map((_, hole) => values[hole] ?? question([], span)),
      ),
    cost: () => 1,
  });
}
