import { grouped, Mistake, type Span } from "../../kernel/limits";
import type { Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { listOf } from "../../kernel/values/list";
import { Term, type Value } from "../../kernel/values/value";
import { LIMITS } from "../../text/limits";
import { tidyProgram } from "../../text/tidy";
import { quoted } from "../../text/words";
import type { Spelling } from "../language";
import { flatOperands } from "../print/layer";
import { valueText } from "../print/printValue";
import { complain } from "./complaint";
import { type Impasse, parse } from "./earley";
import { ProgramGrammar, type TextShape } from "./programGrammar";
import { type Choose, readingOf } from "./reading";
import { emptyValue } from "./shortForms";

export const shapeOf = (sort: Sort): TextShape => ({ parts: [{ hole: 0, spaced: false }], holes: [sort] });

/** Reads texts of one shape into the values of its holes. Throws a `Mistake` for bad text. */
export class Reader {
  private readonly syntax: ProgramGrammar;
  private dialect: ProgramGrammar | undefined;

  /** With `placed`, terms remember where they stand in the text. Only a program's should. */
  constructor(
    private readonly spelling: Spelling,
    private readonly shape: TextShape,
    private readonly placed = false,
  ) {
    this.syntax = new ProgramGrammar(spelling, shape, placed);
  }

  read(source: string): readonly Value[] {
    return this.readFrom(source, 0, tidyProgram);
  }

  /** Reads a part of a text that is already tidy, in a time that depends on that part alone. */
  readPart(text: string, { start, end }: Span): readonly Value[] {
    return this.readFrom(text.slice(0, end), start, (tidy) => tidy);
  }

  private readFrom(source: string, from: number, tidied: (text: string) => string): readonly Value[] {
    if (source.length > LIMITS.programCharacters) {
      throw new Mistake(`this text has more than ${grouped(LIMITS.programCharacters)} characters, the limit`);
    }
    const alone = this.shape.parts.length === 1 ? this.shape.holes[0] : undefined;
    if (alone?.kind === "list" && alone.text) {
      const bytes = Array.from(new TextEncoder().encode(source.slice(from)), (byte) => BigInt(byte));
      return [listOf(alone.rightward ? bytes.reverse() : bytes)];
    }
    const { grammar, verbatim } = this.syntax;
    const text = verbatim ? source : tidied(source);
    const empty = alone && grammar.skip(text, from) >= text.length ? emptyValue(alone) : undefined;
    if (empty !== undefined) return [empty];

    const strict = this.attempt(this.syntax, text, from);
    if (Array.isArray(strict)) return strict;
    if (verbatim) throw this.mistakeAt(strict, text);
    // The dialect comes second, so it cannot change what a text means.
    this.dialect ??= new ProgramGrammar(this.spelling, this.shape, this.placed, this.syntax);
    const wide = this.attempt(this.dialect, text, from);
    if (Array.isArray(wide)) return wide;
    throw this.mistakeAt(wide.at > strict.at ? wide : strict, text);
  }

  private attempt(syntax: ProgramGrammar, text: string, from: number): Value[] | Impasse<Value> {
    const parsed = parse(syntax.grammar, syntax.start, text, from);
    return "ways" in parsed ? [...(readingOf(parsed, text, chooser(syntax)) as Term).args] : parsed;
  }

  private mistakeAt(impasse: Impasse<Value>, text: string): Mistake {
    const comment = this.spelling.comments.find(
      ({ open }) => text.startsWith(open, impasse.at) || text.startsWith(open, impasse.at - 1),
    );
    if (comment?.close) {
      const at = text.lastIndexOf(comment.open, impasse.at);
      return new Mistake(`this comment has no \`${comment.close}\``, {
        start: at,
        end: at + comment.open.length,
      });
    }
    const diagnostic = complain(impasse, text);
    return new Mistake(diagnostic.message, diagnostic);
  }
}

function chooser({ sortOf }: ProgramGrammar): Choose<Value> {
  return ([first, ...others], span, nonterminal) => {
    const sort = sortOf.get(nonterminal);
    const second = others.find((other) => !equal(first, other) && !isRegrouping(first, other));
    if (second === undefined) return first;
    if (!sort) throw new Mistake("this can be read in two ways; add parentheses or brackets", span);
    const texts = (labelled: boolean): string[] =>
      [first, second].map((reading) =>
        quoted(valueText(reading, sort, { explicit: true, labelled, budget: 80 })),
      );
    const [one, other] = new Set(texts(false)).size === 2 ? texts(false) : texts(true);
    throw new Mistake(`this can be read in two ways, ${one} and ${other}; add parentheses`, span);
  };
}

/** An associative form that does not say how it groups may be read either way. */
function isRegrouping(first: Value, second: Value): boolean {
  if (!(first instanceof Term && second instanceof Term && first.ctor?.flat && first.ctor === second.ctor))
    return false;
  return equal(listOf(flatOperands(first)), listOf(flatOperands(second)));
}

export function readValue(spelling: Spelling, sort: Sort, text: string): Value {
  return new Reader(spelling, shapeOf(sort)).read(text)[0];
}
