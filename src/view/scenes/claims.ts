import type { Variable } from "../../kernel/expression";
import type { Premise } from "../../kernel/rules";
import { type Claim, type ClaimPart, type Implication, shownPremises } from "../../syntax/language";
import { printVariable } from "../../syntax/print/printExpression";
import type { Formula, Words } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";

/** A line of a claim's statement. */
export interface ClaimLine {
  lead: "for all" | "if" | "then" | "or" | "";
  words: Words;
}

export interface ClaimInfo {
  name: string;
  about: string;
  /** The clauses of each implication. */
  statements: ClaimLine[][];
}

const separated = (formulas: Formula[], separator: string): Words =>
  formulas.flatMap((formula, index) => (index > 0 ? [separator, formula] : [formula]));

function statementOf({ hypothesis, conclusions }: Implication, typesetter: Typesetter): ClaimLine[] {
  const listed = (variables: Variable[]): Words =>
    separated(
      variables.map((variable) => typesetter.phrase(printVariable(variable))),
      ", ",
    );
  const conjunction = (premises: Premise[]): Words =>
    separated(
      premises.map((premise) => typesetter.premise(premise)),
      " and ",
    );
  const conclusion = ({ variables, premises }: ClaimPart): Words => {
    const body = conjunction(shownPremises(premises));
    if (variables.length === 0) return body;
    return [variables.length > 1 ? "there are " : "there is ", ...listed(variables), " such that ", ...body];
  };
  const assumed = conjunction(shownPremises(hypothesis.premises));
  const clauses: ClaimLine[] = [
    { lead: "for all", words: listed(hypothesis.variables) },
    { lead: "if", words: assumed },
    ...conclusions.map((part, index): ClaimLine => {
      const first = assumed.length > 0 ? "then" : "";
      return { lead: index > 0 ? "or" : first, words: conclusion(part) };
    }),
  ];
  return clauses.filter(({ words }) => words.length > 0);
}

/** A claim in words, with the quantifiers that its file leaves unsaid. */
export function claimInfo({ name, about, implications }: Claim, typesetter: Typesetter): ClaimInfo {
  return { name, about, statements: implications.map((one) => statementOf(one, typesetter)) };
}

/** The clauses as one sentence, for paper. */
export function claimSentence(clauses: ClaimLine[]): Words {
  const [first, ...rest] = clauses
    .flatMap(({ lead, words }, index) => [index > 0 ? ", " : "", lead && `${lead} `, ...words])
    .filter((part) => part !== "");
  return [typeof first === "string" ? first[0].toUpperCase() + first.slice(1) : first, ...rest, "."];
}
