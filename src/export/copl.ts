import type { Derivation } from "../derive/derivation";
import { grouped, Mistake } from "../kernel/limits";
import type { Judgment } from "../kernel/rules";
import { equal, identical } from "../kernel/values/equality";
import { hashOf, type Value, widthOf } from "../kernel/values/value";
import type { Spelling } from "../syntax/language";
import { otherAngle } from "../syntax/parse/judgmentGrammar";
import { code, compacted, type Phrase, phraseText } from "../syntax/print/phrase";
import { judgmentPhrase, valueHole } from "../syntax/print/printExpression";
import { spacedWhere } from "../syntax/print/readable";
import { spellingsOf } from "../syntax/scanner";
import { withoutUnknowns } from "../syntax/smallest";
import { LIMITS } from "../text/limits";

// The text form of Igarashi's "Concepts of Programming Languages": `JUDGMENT by RULE { D; D }`.

/** Past this depth lines are indented no further, or the text would grow with its square. */
const DEEPEST_INDENT = 60;
const MOST_REMEMBERED = 5_000;
const ASCII = /^\p{ASCII}*$/u;
/** The book's checker reads a run of these as one symbol. */
const SIGN = /[!#$%&*+\-./:<=>@\\^`~|]/;

function inAscii(text: string, spelling: Spelling): string {
  if (ASCII.test(text)) return text;
  return text.replace(/\S+/g, (literal) =>
    literal === "∅" ? "{}" : (spellingsOf(literal, spelling).find((one) => ASCII.test(one)) ?? literal),
  );
}

function runTogether(left: string, right: string): boolean {
  const pair = left.at(-1)! + right[0];
  return (SIGN.test(pair[0]) && SIGN.test(pair[1])) || pair === "(*";
}

/** Of the notations that say an instance, the one that leaves most out. */
function shortestParts(
  { parts, abbreviations = [] }: Judgment,
  values: (Value | undefined)[],
): Judgment["parts"] {
  const fitting = abbreviations.filter(({ fixed }) =>
    [...fixed].every(([hole, value]) => values[hole] !== undefined && equal(values[hole], value)),
  );
  const [shortest] = fitting.sort((a, b) => b.fixed.size - a.fixed.size);
  return shortest?.fixed.size ? shortest.parts : parts;
}

class JudgmentWriter {
  /** Neighbouring judgments share most of their values. */
  private readonly printed = new Map<string, { value: Value; phrase: Phrase }>();

  constructor(private readonly spelling: Spelling) {}

  write(judgment: Judgment, known: (Value | undefined)[]): string {
    const values = judgment.variables.map(({ sort }, hole) =>
      known[hole] === undefined ? undefined : withoutUnknowns(known[hole], sort),
    );
    const parts = shortestParts(judgment, values).map((part) =>
      "literal" in part && !ASCII.test(part.literal)
        ? { ...part, literal: otherAngle(part.literal) ?? inAscii(part.literal, this.spelling) }
        : part,
    );
    const holes = values.map((value, hole) => this.hole(judgment, hole, value));
    return phraseText(spacedWhere(judgmentPhrase({ ...judgment, parts }, holes), runTogether));
  }

  private hole(judgment: Judgment, hole: number, value: Value | undefined): Phrase {
    if (value === undefined) return valueHole(judgment, hole, value);
    const key = `${judgment.id} ${hole} ${hashOf(value)}`;
    const earlier = this.printed.get(key);
    if (earlier && identical(earlier.value, value)) return earlier.phrase;
    const pieces = valueHole(judgment, hole, value).map(({ text }) => code(inAscii(text, this.spelling)));
    const phrase = compacted(spacedWhere(pieces, runTogether));
    if (this.printed.size >= MOST_REMEMBERED) this.printed.clear();
    this.printed.set(key, { value, phrase });
    return phrase;
  }
}

function* lines(derivation: Derivation, root: number): Generator<string> {
  const writer = new JudgmentWriter(derivation.goal.language.spelling);
  /** Where each node ends whose brace is open. */
  const ends: number[] = [];
  const indent = (): string => "  ".repeat(Math.min(ends.length, DEEPEST_INDENT));
  const lineEnd = (next: number): string => (next < (ends.at(-1) ?? 0) ? ";\n" : "\n");
  for (let node = root; node < derivation.end(root);) {
    // Where a search failed, the rule that it was trying does not derive the goal.
    const applied = node === derivation.frontier ? undefined : derivation.rule(node);
    const rule = applied?.name ?? derivation.written?.steps[node].name;
    const end = derivation.end(node);
    const values = derivation.isOpen(node) ? derivation.asked(node) : derivation.instance(node).values;
    const start = indent() + writer.write(derivation.judgment(node), values);
    if (rule && end > node + 1) {
      yield `${start} by ${rule} {\n`;
      ends.push(end);
      node++;
      continue;
    }
    yield `${start} ${rule ? `by ${rule} {}` : "?"}${lineEnd(end)}`;
    node = end;
    while (ends.at(-1) === node) {
      ends.pop();
      yield `${indent()}}${lineEnd(node)}`;
    }
  }
}

/** A node's derivation, a line at a time. The form has no names for values, so it refuses one that is too long to spell. */
export function coplLines(derivation: Derivation, root = 0): Iterable<string> {
  for (let node = root; node < derivation.end(root); node++) {
    if (derivation.instance(node).values.some((value) => widthOf(value) > LIMITS.valueCharacters))
      throw new Mistake(
        `this format spells out every value, and one has more than ${grouped(LIMITS.valueCharacters)} characters, the limit`,
      );
  }
  return lines(derivation, root);
}
