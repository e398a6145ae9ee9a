import { type Diagnostic, grouped, Mistake, type Span } from "../../kernel/limits";
import { assertionsOf, type Judgment } from "../../kernel/rules";
import type { Value } from "../../kernel/values/value";
import type { Result } from "../../text/diagnostics";
import { LIMITS } from "../../text/limits";
import { tidyProgram } from "../../text/tidy";
import { quoted } from "../../text/words";
import type { WrittenStep } from "../goal";
import { type Language, ruleNamed } from "../language";
import { foundAt } from "../parse/complaint";
import { readWholeJudgment, type WrittenJudgment } from "../parse/wholeJudgment";
import { formsInWords } from "../print/printExpression";
import { type Skip, skipSpace } from "../scanner";
import { type Ending, endingsIn, withoutComments } from "./endings";

/** A judgment may hold what looks like its end. This many later ends are looked at, and this many tried. */
const [MOST_SEEN, MOST_TRIED] = [10_000, 20];

/** A step whose `{` is not closed yet. */
interface Unclosed {
  step: WrittenStep;
  brace: number;
}

type Read = WrittenJudgment & Pick<WrittenStep, "text">;

class StepReader {
  private readonly steps: WrittenStep[] = [];
  private readonly unclosed: Unclosed[] = [];
  private readonly endings: Ending[];
  private readonly skip: Skip;
  private nextEnding = 0;

  constructor(
    private readonly language: Language,
    private readonly text: string,
    private readonly prepared: (conclusion: string) => string,
  ) {
    this.endings = endingsIn(language, text);
    this.skip = skipSpace(language.spelling.comments, false);
  }

  read(): WrittenStep[] {
    const { text, unclosed, steps, skip } = this;
    let at = skip(text, 0);
    if (at === text.length) throw new Mistake("there is no derivation here; write `JUDGMENT by RULE { … }`");
    do {
      const depth = unclosed.length;
      if (depth > 0 && at === text.length) {
        const { brace } = unclosed[depth - 1];
        throw new Mistake("this `{` has no `}`", { start: brace, end: brace + 1 });
      }
      if (depth > 0 && text[at] === "}") {
        unclosed.pop();
        at = skip(text, at + 1);
      } else at = skip(text, this.step(at));
      if (unclosed.length > depth) continue;
      if (text[at] === ";") at = skip(text, at + 1);
      else if (unclosed.length > 0 && at < text.length && text[at] !== "}")
        throw new Mistake(`expected \`;\` or \`}\` before ${quoted(foundAt(text, at))}`, this.word(at));
    } while (unclosed.length > 0);
    if (at === text.length) return steps;
    throw new Mistake(
      text[at] === "}"
        ? "this `}` closes nothing; remove it"
        : "the derivation has ended before this; a file holds one derivation, so check the braces above",
      this.word(at),
    );
  }

  private word(start: number): Span {
    return { start, end: start + foundAt(this.text, start).length };
  }

  /** Reads a judgment with its `by RULE {` or its `?`, and gives the place after that. */
  private step(start: number): number {
    let failure: { diagnostics: Diagnostic[]; ending: Ending } | undefined;
    for (const ending of this.endingsAfter(start)) {
      const read = this.judgment(start, ending);
      if (read.ok) return this.add(read.value, start, ending);
      if (!failure || !ruleNamed(this.language, failure.ending.rule))
        failure = { diagnostics: read.diagnostics, ending };
    }
    const end = failure?.ending.start ?? this.text.length;
    const rest = failure ? undefined : this.readAs(this.language.judgments, start, end);
    throw this.mistakeIn(start, end, failure?.diagnostics ?? (rest?.ok === false ? rest.diagnostics : []));
  }

  /** The likeliest first: the nearest, and then the nearest with a rule's name. */
  private *endingsAfter(start: number): Generator<Ending> {
    const { endings } = this;
    while (endings[this.nextEnding]?.start < start) this.nextEnding++;
    if (this.nextEnding === endings.length) return;
    yield endings[this.nextEnding];
    const later = endings.slice(this.nextEnding + 1, this.nextEnding + MOST_SEEN);
    const named = later.findIndex(({ rule }) => ruleNamed(this.language, rule));
    if (named >= 0) yield later[named];
    yield* later.slice(0, MOST_TRIED).filter((_, index) => index !== named);
  }

  /** Two judgments may look alike, so the one that the rule is for comes first, and then the one that is needed here. */
  private judgment(start: number, ending: Ending): Result<Read> {
    const below = this.unclosed.at(-1);
    const rule = below?.step.rule;
    const assertions = rule ? assertionsOf(rule) : [];
    const likely = [
      ruleNamed(this.language, ending.rule)?.conclusion,
      assertions[below?.step.premises.length ?? 0],
      ...assertions,
    ];
    const diagnostics: Diagnostic[] = [];
    const tried = new Set([...likely.flatMap((assertion) => assertion?.judgment ?? []), undefined]);
    // The `?` of an open goal may be its result too.
    for (const end of ending.rule === undefined ? [ending.start, ending.end] : [ending.start])
      for (const judgment of tried) {
        const judgments = judgment ? [judgment] : this.language.judgments.filter((one) => !tried.has(one));
        const read = this.readAs(judgments, start, end);
        if (read.ok) return read;
        if (end === ending.start) diagnostics.push(...read.diagnostics);
      }
    return { ok: false, diagnostics };
  }

  private readAs(judgments: Judgment[], start: number, end: number): Result<Read> {
    const text = this.text.slice(start, end).trimEnd();
    const own = this.steps.length === 0 ? this.prepared(this.text.slice(0, start) + text).slice(start) : text;
    const read = readWholeJudgment(this.language, judgments, own, false);
    if (read.ok) return { ok: true, value: { ...read.value, text } };
    const moved = read.diagnostics.map((one) => ({ ...one, start: start + one.start, end: start + one.end }));
    return { ok: false, diagnostics: moved };
  }

  private add({ judgment, inputs, results, sought, text }: Read, start: number, ending: Ending): number {
    const { steps, unclosed } = this;
    const span = { start, end: ending.named };
    if (sought.length > 0) throw new Mistake("only a result can be left as `?`; write out the rest", span);
    const values = results.includes(undefined) ? inputs : [...inputs, ...(results as Value[])];
    const name = ending.rule;
    const step = {
      ...span,
      text,
      judgment,
      values,
      name,
      rule: ruleNamed(this.language, name),
      premises: [],
    };
    unclosed.at(-1)?.step.premises.push(steps.length);
    steps.push(step);
    if (name !== undefined) unclosed.push({ step, brace: ending.end - 1 });
    return ending.end;
  }

  /** Often the judgment is fine, and what should follow it is not. */
  private mistakeIn(start: number, end: number, diagnostics: Diagnostic[]): Mistake {
    const { text, language } = this;
    if (text[start] === ";") return new Mistake("there is no derivation before this `;`", this.word(start));
    const [furthest] = diagnostics.toSorted((a, b) => b.start - a.start);
    const stops = [...text.slice(start, end).matchAll(/\bby\b|[?;{}\r\n]|$/gi)].slice(0, MOST_TRIED);
    for (const cut of [...stops.map(({ index }) => start + index), furthest?.start ?? end]) {
      // A judgment that goes on over a line's end is not blamed for that.
      if (cut < (furthest?.start ?? 0) && /\s/.test(text[cut]) && text.slice(cut, furthest.start).trim())
        continue;
      if (cut <= start || !this.readAs(language.judgments, start, cut).ok) continue;
      const last = start + text.slice(start, cut).trimEnd().length;
      const next = this.skip(text, last);
      if (text[next] === "?") return new Mistake("expected `;` or `}` after this `?`", this.word(next));
      return foundAt(text, next) === "by"
        ? new Mistake("after this `by`, write a rule's name and then its premises in `{ }`", this.word(next))
        : new Mistake("after this judgment, write `by RULE { … }`, or `?` to leave it open", {
            start: last - 1,
            end: last,
          });
    }
    return furthest
      ? new Mistake(furthest.message, furthest)
      : new Mistake(`expected a judgment, such as ${formsInWords(language.judgments)}`, this.word(start));
  }
}

/**
 * Reads `JUDGMENT by RULE { D; D }`, and throws a `Mistake` for bad text. `prepared` lets a language's
 * own reader see the first judgment, and take out what stands before it.
 */
export function readSteps(
  language: Language,
  text: string,
  prepared: (conclusion: string) => string,
): WrittenStep[] {
  if (text.length > LIMITS.writtenCharacters)
    throw new Mistake(
      `this derivation has more than ${grouped(LIMITS.writtenCharacters)} characters, the limit`,
    );
  return new StepReader(language, withoutComments(language, tidyProgram(text)), prepared).read();
}
