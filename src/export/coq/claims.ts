import { variablesOf } from "../../kernel/expression";
import { expressionsOf } from "../../kernel/rules";
import { sortsReachedFrom } from "../../kernel/sort";
import type { Claim, ClaimPart, Implication } from "../../syntax/language";
import { type CodeLines, comment, enclosed, indented, within, wrapped } from "./code";
import { Proposition, statedPremises } from "./statement";
import type { Values } from "./values";
import type { CoqVocabulary } from "./vocabulary";

/** The level of what may stand to the left of `/\`. */
const CONJUNCT = 79;

function joinedBy(connective: string, parts: CodeLines[]): CodeLines {
  return parts.flatMap((lines, at) =>
    at < parts.length - 1 ? lines.with(-1, `${lines.at(-1)} ${connective}`) : lines,
  );
}

function implicationLines(
  { hypothesis, conclusions }: Implication,
  vocabulary: CoqVocabulary,
  values: Values,
): CodeLines {
  const stated = (
    { variables, premises: all }: ClaimPart,
    outer: string[],
  ): [Proposition, binders: string] => {
    const premises = statedPremises(all);
    const expressions = premises.flatMap(expressionsOf);
    const bound = new Map([...variables, ...expressions.flatMap(variablesOf)].map((one) => [one.name, one]));
    const statement = new Proposition(vocabulary, values, bound, outer);
    statement.add(premises);
    return [statement, statement.binders(statement.isFuelled(expressions))];
  };
  const [given, forAll] = stated(hypothesis, []);
  const ways = conclusions.map((conclusion): CodeLines => {
    const [{ propositions }, some] = stated(conclusion, [...given.bound.keys()]);
    const all = propositions.map(({ code }) =>
      propositions.length > 1 ? within(CONJUNCT, code) : code.text,
    );
    const text = (some && `exists ${some}, `) + (all.join(" /\\ ") || "Logic.True");
    return [conclusions.length > 1 && (some || all.length > 1) ? `(${text})` : text];
  });
  const body = [...given.propositions.map(({ code }) => `${code.text} ->`), ...joinedBy("\\/", ways)];
  return forAll ? [`forall ${forAll},`, ...indented(body)] : body;
}

/** Each is only stated, so the file assumes nothing. */
export function claimDefinitions(claims: Claim[], vocabulary: CoqVocabulary, values: Values): string[] {
  const definitions = claims.map(({ name, about, implications }) => {
    const parts = implications.map((one) => implicationLines(one, vocabulary, values));
    const conjuncts = parts.length > 1 ? parts.map((part) => enclosed("(", part, ")")) : parts;
    const body = joinedBy("/\\", conjuncts);
    const lines = [`Definition ${vocabulary.names.fresh(name)} : Prop :=`, ...indented(body)];
    return (
      [...(about ? [comment(about)] : []), ...lines.map((line) => wrapped(line, "      "))].join("\n") + "."
    );
  });
  if (claims.length === 0) return [];
  const free = claims.flatMap(({ implications }) => implications.flatMap((one) => one.free));
  const hasTables = [...sortsReachedFrom(free.map(({ sort }) => sort))].some(
    ({ kind }) => kind === "map" || kind === "set",
  );
  const advice =
    "The claims, stated and not proved. Some may be false. To prove one, add a theorem NAME_holds : NAME.";
  const caveat =
    " Maps and sets range over all lists here, so a claim that compares them may need them to be sorted.";
  return [comment(advice + (hasTables ? caveat : "")), ...definitions];
}
