import {
  type Expression,
  isOperation,
  patternParts,
  replaced,
  subexpressionsOf,
  type Variable,
} from "../../kernel/expression";
import type { Sort, SyntaxSort } from "../../kernel/sort";
import type { Spelling } from "../../syntax/language";
import { catchMistake } from "../../text/diagnostics";
import { LineReader } from "../grammar/lineReader";
import { Scope } from "../grammar/scope";
import type { Word } from "../lines/line";

/** Reads a form such as `Int + Exp` as a pattern, with a metavariable for each hole. */
export class FormReader {
  private readonly bases = new Map<Sort, string>();
  private readonly reader: LineReader;

  /** `holes` are all the sorts that a hole may have. */
  constructor(sorts: SyntaxSort[], holes: Sort[], spelling: Spelling) {
    // A letter that no notation has, and then one for each digit.
    for (const sort of new Set([...sorts, ...holes]))
      this.bases.set(
        sort,
        `ǂ${[...String(this.bases.size)].map((digit) => "abcdefghij"[Number(digit)]).join("")}`,
      );
    const variables = new Map([...this.bases].map(([sort, base]) => [base, sort]));
    this.reader = new LineReader({ variables, sorts, judgments: [], functions: [], spelling });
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
