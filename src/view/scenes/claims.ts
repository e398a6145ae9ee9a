import type { Variable } from "../../core/language/expression";
import {
  type Claim,
  type ClaimPart,
  type Implication,
  type Premise,
  shownPremises,
} from "../../core/language/language";
import { printVariable } from "../../core/print/printExpression";
import type { Formula, Words } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";

/** A line of a claim's statement. */
export interface Clause {
  lead: "for all" | "if" | "then" | "or" | "";
  words: Words;
}

export interface ClaimInfo {
  name: string;
  about: string;
  /** The clauses of each implication. */
  statements: Clause[][];
}

const separated = (formulas: Formula[], separator: string): Words =>
  formulas.flatMap((formula, index) => (index > 0 ? [separator, formula] : [formula]));

function statementOf({ hypothesis, conclusions }: Implication, typesetter: Typesetter): Clause[] {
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
  const clauses: Clause[] = [
    { lead: "for all", words: listed(hypothesis.variables) },
    { lead: "if", words: assumed },
    ...conclusions.map((part, index): Clause => {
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
export function claimSentence(clauses: Clause[]): Words {
  const [first, ...rest] = clauses
    .flatMap(({ lead, words }, index) => [index > 0 ? ", " : "", lead && `${lead} `, ...words])
    .filter((part) => part !== "");
  return [typeof first === "string" ? first[0].toUpperCase() + first.slice(1) : first, ...rest, "."];
}
