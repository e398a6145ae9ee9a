import {
  type Expression,
  isOperation,
  patternParts,
  replaced,
  subexpressionsOf,
  type Variable,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { DefinedFunction } from "../../kernel/rules";
import type { Sort, SyntaxSort } from "../../kernel/sort";
import type { Spelling } from "../../syntax/language";
import { catchMistake } from "../../text/diagnostics";
import { quoted } from "../../text/words";
import { LineReader } from "../grammar/lineReader";
import { spanOf } from "../grammar/notation";
import { Scope } from "../grammar/scope";
import type { Sorts } from "../grammar/sorts";
import { type Metavariables, variablesFor } from "../grammar/variables";
import { isAttribute } from "../lines/attributes";
import { textOf, type Word } from "../lines/line";

/** A form of a sort within a sort, or of a context, with a metavariable in place of each sort's name. */
export interface FormHoles {
  words: (Word | Variable)[];
  variables: Variable[];
  /** For those that are of a sort within a sort. */
  tests: [DefinedFunction, Variable][];
}

export function notAForm(words: Word[], { name }: SyntaxSort): Mistake {
  return new Mistake(
    `${quoted(textOf(words))} is not a form of ${name}; write one of its forms, with a sort's name in each hole`,
    spanOf(words),
  );
}

/** Reads a form such as `Int + Exp` as a pattern, with a metavariable for each hole. */
export class FormReader {
  private readonly bases = new Map<Sort, string>();
  private readonly reader: LineReader;

  constructor(
    readonly sorts: Sorts,
    readonly names: Metavariables,
    spelling: Spelling,
  ) {
    const words = [...sorts.narrowings.values()].flatMap(({ forms }) => forms.flatMap((form) => form.words));
    const holes = words.flatMap((word) => {
      const hole = catchMistake(() => sorts.holeSort(word));
      return (hole.ok && hole.value?.sort) || [];
    });
    // A letter that no notation has, and then one for each digit.
    for (const sort of new Set([...sorts.declared, ...holes]))
      this.bases.set(
        sort,
        `ǂ${[...String(this.bases.size)].map((digit) => "abcdefghij"[Number(digit)]).join("")}`,
      );
    const variables = new Map([...this.bases].map(([sort, base]) => [base, sort]));
    this.reader = new LineReader({
      variables,
      sorts: sorts.declared,
      judgments: [],
      functions: [],
      spelling,
    });
  }

  holesOf(written: Word[]): FormHoles {
    const attribute = written.find(isAttribute);
    if (attribute)
      throw new Mistake("this form has the attributes of the one that it narrows; remove these", attribute);
    const named = written.map((word) => (word.quoted ? undefined : this.sorts.holeSort(word)));
    const holes = named.filter((one) => one !== undefined);
    const variables = variablesFor(this.names, holes);
    const rest = [...variables];
    return {
      words: written.map((word, index) => (named[index] ? rest.shift()! : word)),
      variables,
      tests: holes.flatMap(({ subset }, index): FormHoles["tests"] =>
        subset ? [[subset, variables[index]]] : [],
      ),
    };
  }

  /** Nothing unless it is a pattern of the sort, in exactly one way. */
  read(form: (Word | Variable)[], sort: Sort): Expression | undefined {
    const names = form.map((one, index) =>
      "kind" in one ? `${this.bases.get(one.sort)}${index}` : undefined,
    );
    const text = form
      .map((one, index) =>
        "kind" in one
          ? ` ${names[index]} `
          : (one.spaced || one.quoted ? " " : "") + one.text + (one.quoted ? " " : ""),
      )
      .join("");
    const pattern = catchMistake(() => {
      const read = this.reader.expression({ text, start: 0, end: text.length }, sort);
      const whole = replaced(read, (part) =>
        part.kind === "variable" ? (form[names.indexOf(part.name)] as Variable) : undefined,
      );
      // This refuses a Nat where the sort has an Int.
      if (!subexpressionsOf(whole).some((part) => isOperation(part, "splice")))
        new Scope([], String).match([whole], [sort]);
      return whole;
    });
    const isMatched = (part: Expression): boolean =>
      !("args" in part) || isOperation(part, "splice") || patternParts(part) !== undefined;
    return pattern.ok && subexpressionsOf(pattern.value).every(isMatched) ? pattern.value : undefined;
  }
}
