import type { Spelling } from "../language/language";
import type { Notation, Sort } from "../language/sort";
import { LIMITS } from "../limits";
import { valueText } from "../print/printValue";
import { Mistake } from "../problem";
import { tidyProgram } from "../text/tidy";
import { grouped, quoted } from "../text/words";
import { equal } from "../values/compare";
import { listOf } from "../values/list";
import type { Term, Value } from "../values/value";
import { complain } from "./complaint";
import { parse } from "./earley";
import { emptyValue, ProgramGrammar } from "./programGrammar";
import { type Choose, readingOf } from "./reading";

type Shape = Pick<Notation, "parts" | "holes">;

export const shapeOf = (sort: Sort): Shape => ({ parts: [{ hole: 0, spaced: false }], holes: [sort] });

/** Reads texts of one shape into the values of its holes. Throws a `Mistake` for bad text. */
export class Reader {
  private readonly syntax: ProgramGrammar;

  /** With `placed`, terms remember where they stand in the text. Only a program's should. */
  constructor(
    private readonly spelling: Spelling,
    private readonly shape: Shape,
    placed = false,
  ) {
    this.syntax = new ProgramGrammar(spelling, shape, placed);
  }

  /** Reads `source` from the offset `from` to its end. */
  read(source: string, from = 0): readonly Value[] {
    if (source.length > LIMITS.programCharacters) {
      throw new Mistake(`this text has more than ${grouped(LIMITS.programCharacters)} characters, the limit`);
    }
    const alone = this.shape.parts.length === 1 ? this.shape.holes[0] : undefined;
    if (alone?.kind === "list" && alone.text) {
      const bytes = Array.from(new TextEncoder().encode(source.slice(from)), (byte) => BigInt(byte));
      return [listOf(alone.rightward ? bytes.reverse() : bytes)];
    }
    const { grammar, start, verbatim } = this.syntax;
    const text = verbatim ? source : tidyProgram(source);
    const empty = alone && grammar.skip(text, from) >= text.length ? emptyValue(alone) : undefined;
    if (empty !== undefined) return [empty];

    const parsed = parse(grammar, start, text, from);
    if ("ways" in parsed) return (readingOf(parsed, text, this.choose) as Term).args;
    const comment = this.spelling.comments.find(
      ({ open }) => text.startsWith(open, parsed.at) || text.startsWith(open, parsed.at - 1),
    );
    if (comment?.close) {
      const at = text.lastIndexOf(comment.open, parsed.at);
      throw new Mistake(`this comment has no \`${comment.close}\``, {
        start: at,
        end: at + comment.open.length,
      });
    }
    const problem = complain(parsed, text);
    throw new Mistake(problem.message, problem);
  }

  private readonly choose: Choose<Value> = ([first, ...others], span, nonterminal) => {
    const second = others.find((other) => !equal(first, other));
    if (second === undefined) return first;
    const sort = this.syntax.sortOf.get(nonterminal);
    if (!sort) throw new Mistake("this can be read in two ways; add parentheses or brackets", span);
    const texts = (labelled: boolean): string[] =>
      [first, second].map((reading) =>
        quoted(valueText(reading, sort, { explicit: true, labelled, budget: 80 })),
      );
    const [one, other] = new Set(texts(false)).size === 2 ? texts(false) : texts(true);
    throw new Mistake(`this can be read in two ways, ${one} and ${other}; add parentheses`, span);
  };
}

export function readValue(spelling: Spelling, sort: Sort, text: string): Value {
  return new Reader(spelling, shapeOf(sort)).read(text)[0];
}
