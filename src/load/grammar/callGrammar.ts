import { call, comparison } from "../../kernel/build";
import { OPERATORS } from "../../kernel/evaluation/operators";
import type { Expression, Variable } from "../../kernel/expression";
import type { DefinedFunction } from "../../kernel/rules";
import { ATOM_LEVEL, BOOL, type Part } from "../../kernel/sort";
import { type Spelling, subsetName } from "../../syntax/language";
import { callLevel, holesIn, operandLevel, sortsOf } from "../../syntax/notation";
import type { Nonterminal } from "../../syntax/parse/grammar";
import { usualSpelling } from "../../syntax/scanner";
import { signatureOf } from "./notation";
import type { Reading, RuleGrammar, RuleSymbols } from "./ruleGrammar";

/** Equal for notations that no text can tell apart. */
export function callSignature(variables: Variable[], parts: Part[], spelling: Spelling): string {
  const usual = usualSpelling(spelling);
  return signatureOf(
    parts.map((part) => ("literal" in part ? { ...part, literal: usual(part.literal) } : part)),
    sortsOf(variables),
  );
}

/** The same body, if it has an operand at one end that may touch its sign: in `t[x ↦ s] u`, that tells whose the brackets are. */
function touching({ grammar }: RuleGrammar, parts: Part[], body: RuleSymbols): RuleSymbols | undefined {
  const last = parts.length - 1;
  const index =
    "hole" in parts[0] && !parts[1].spaced ? 1 : "hole" in parts[last] && !parts[last].spaced ? last - 1 : -1;
  const sign = parts[index];
  if (!sign || !("literal" in sign)) return undefined;
  const { label, match } = grammar.literal(sign.literal);
  const isPostfix = index === 1 && "hole" in parts[0];
  return body.with(
    index,
    grammar.token(label, (text, at) => {
      const end = match(text, at);
      return end >= 0 && /\S/.test(text[isPostfix ? at - 1 : end] ?? "") ? end : -1;
    }),
  );
}

function defineNotation(
  host: RuleGrammar,
  head: Nonterminal<Reading>,
  callee: DefinedFunction,
  parts: Part[],
): void {
  const order = holesIn(parts);
  const body = parts.map((part, index) =>
    "literal" in part
      ? part.literal
      : host.phrase(callee.variables[part.hole].sort, operandLevel(parts, index)),
  );
  const build = (written: Expression[]): Expression => ({
    ...call(callee, ...callee.variables.map((_, hole) => written[order.indexOf(hole)])),
    parts,
  });
  const closer = touching(host, parts, body);
  host.add(head, body, build, closer && (() => 1));
  if (closer) host.add(head, closer, build);
}

/** `t ∈ Value` and `t ∉ Value`. */
function defineMembership(host: RuleGrammar, callee: DefinedFunction): void {
  const [name, term] = [subsetName(callee), host.phrase(callee.variables[0].sort)];
  const head = host.phrase(BOOL, OPERATORS.member.level);
  host.add(head, [term, host.grammar.literal("∈", "in"), name], ([arg]) => call(callee, arg));
  for (const sign of [["∉"], ["not", "in"]])
    host.add(head, [term, ...sign, name], ([arg]) => comparison("not", call(callee, arg)));
}

export function defineCalls(host: RuleGrammar, functions: DefinedFunction[], spelling: Spelling): void {
  const own = functions.filter(({ origin }) => origin === "own");
  const taken = own.map((one) => callSignature(one.variables, one.parts, spelling));
  for (const callee of functions) {
    const { origin, sort } = callee;
    if (origin === "subset") {
      if (callee.forms) defineMembership(host, callee);
      continue;
    }
    const level = callLevel(callee);
    // A call that is closed at both ends is like a metavariable: it can stand for a term, as a number does.
    const isClosed = level === ATOM_LEVEL && "literal" in callee.parts[0];
    const calls = host.grammar.phrase({}, host.phrase(sort).label);
    host.grammar.add(isClosed && origin === "own" ? host.plain(sort) : host.phrase(sort, level), [calls]);
    for (const parts of [callee.parts, ...(callee.notations ?? [])])
      if (origin === "own" || !taken.includes(callSignature(callee.variables, parts, spelling)))
        defineNotation(host, calls, callee, parts);
    if (origin !== "own") continue;
    const [exact, loose] = [host.phrase(sort), host.anything].map((value) => {
      const head = host.grammar.phrase({}, "an equation");
      host.add(head, [calls, "=", value], (sides) => comparison("equal", ...sides));
      return head;
    });
    host.equations.set(callee, { exact, loose });
  }
}
