import type { Variable } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { DefinedFunction } from "../../kernel/rules";
import type { SyntaxSort } from "../../kernel/sort";
import { quoted } from "../../text/words";
import { spanOf } from "../grammar/notation";
import type { NamedSort, Sorts } from "../grammar/sorts";
import { type Metavariables, variablesFor } from "../grammar/variables";
import { isAttribute } from "../lines/attributes";
import { textOf, type Word } from "../lines/line";

/** A form of a sort within a sort, or of a context, with a metavariable in place of each sort's name. */
export interface FormHoles {
  words: (Word | Variable)[];
  holes: (NamedSort & { variable: Variable })[];
}

export function holesOf(written: Word[], sorts: Sorts, names: Metavariables): FormHoles {
  const attribute = written.find(isAttribute);
  if (attribute)
    throw new Mistake("this form has the attributes of the one that it narrows; remove these", attribute);
  const named = written.map((word) => (word.quoted ? undefined : sorts.holeSort(word)));
  const holes = named.filter((one) => one !== undefined);
  const variables = variablesFor(names, holes);
  const rest = [...variables];
  return {
    words: written.map((word, index) => (named[index] ? rest.shift()! : word)),
    holes: holes.map((hole, index) => ({ ...hole, variable: variables[index] })),
  };
}

export function testsOf({ holes }: FormHoles): [DefinedFunction, Variable][] {
  return holes.flatMap(({ subset, variable }): [DefinedFunction, Variable][] =>
    subset ? [[subset, variable]] : [],
  );
}

export function formText(words: Word[]): string {
  return quoted(textOf(words));
}

export function notAForm(words: Word[], { name }: SyntaxSort): Mistake {
  return new Mistake(
    `${formText(words)} is not a form of ${name}; write one of its forms, with a sort's name in each hole`,
    spanOf(words),
  );
}
