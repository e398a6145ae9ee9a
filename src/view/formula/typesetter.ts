import type { Bindings, Variable } from "../../kernel/expression";
import type { Assertion, Judgment, Premise } from "../../kernel/rules";
import { hashOf, type Value } from "../../kernel/values/value";
import type { Language } from "../../syntax/language";
import type { PrintOptions } from "../../syntax/print/layer";
import {
  compacted,
  isElision,
  type Phrase,
  phraseText,
  type Piece,
  symbol,
  tinted,
} from "../../syntax/print/phrase";
import {
  argumentHoles,
  judgmentText,
  printExpression,
  printVariable,
  valueHole,
} from "../../syntax/print/printExpression";
import { valueText } from "../../syntax/print/printValue";
import type { Prose } from "../../syntax/print/prose";
import { columnsOf } from "../../text/words";
import { spanOf } from "../navigation/ticks";
import { type Formula, formulasIn, type Shorthand, type Words } from "./formula";
import { judgmentSpeech, phraseSpeech } from "./speech";
import { codeTex, isProgramText, judgmentTex, type Palette, paletteOf, phraseTex, proseTex } from "./tex";
import { texWidth } from "./texWidth";

/** Only a screen can be pointed at or read out, and a terminal has no TeX. */
export type Medium = "screen" | "paper" | "terminal";

export type Naming = Pick<PrintOptions, "nameOf" | "abbreviate">;

/** In characters: the most that pointing at a shorthand shows, and what a result gets beyond a program's budget. */
const MEANING = 200;
const RESULT_BONUS = 12;
/** It is programs that are shortened to fit. Data is only kept from being endless. */
const DATA = 48;
const MOST_REMEMBERED = 2048;

/** A value as it stands in one hole, and the other ways in which it has been printed. */
interface Printed {
  value: Value | undefined;
  judgment: Judgment;
  hole: number;
  budget: number;
  phrase: Phrase;
  /** Nothing is left out of it, so it serves for any larger budget. */
  isWhole: boolean;
  earlier: Printed | undefined;
}

/** Makes formulas. A `budget` is how many characters a program in one may take. */
export class Typesetter {
  private readonly palette: Palette;
  private readonly meanings = new WeakMap<object, string>();
  /** Neighbouring judgments share most of their values, and a loop repeats its program. They are kept by their hashes. */
  private readonly printed = new Array<Printed | undefined>(MOST_REMEMBERED);

  constructor(
    language: Language,
    readonly medium: Medium = "screen",
    readonly naming: Naming = {},
  ) {
    this.palette = paletteOf(language);
  }

  /** How much is worth remembering. A terminal's text is written once, in order, and what is kept longer only busies the collector. */
  get capacity(): number {
    return this.medium === "terminal" ? 120 : Infinity;
  }

  options(budget?: number): PrintOptions {
    return { nameOf: this.naming.nameOf, abbreviate: this.naming.abbreviate, budget };
  }

  phrase(phrase: Phrase): Formula {
    return this.formula(
      [phrase],
      phraseText(phrase),
      ([tex]) => tex,
      () => phraseSpeech(phrase),
    );
  }

  /** `x = value`, all in the metavariable's colour. */
  binding(variable: Variable, value: Phrase): Formula {
    return this.phrase([...printVariable(variable), symbol(" = "), ...tinted(value, variable.base)]);
  }

  judgment(judgment: Judgment, holes: Phrase[]): Formula {
    return this.formula(
      holes,
      judgmentText(judgment, holes),
      (tex) => judgmentTex(judgment, tex),
      () => judgmentSpeech(judgment, holes),
    );
  }

  /** Outputs that are missing are shown as `?`. */
  holes(judgment: Judgment, values: readonly (Value | undefined)[], budget: number): Phrase[] {
    return judgment.variables.map(({ sort }, hole) => {
      const own = !isProgramText(sort)
        ? Math.max(DATA, budget)
        : hole === judgment.subject
          ? budget
          : budget + RESULT_BONUS;
      const value = values[hole];
      const place = hashOf(value ?? false) % Math.min(MOST_REMEMBERED, this.capacity);
      const latest = this.printed[place]?.value === value ? this.printed[place] : undefined;
      for (let one = latest; one; one = one.earlier)
        if (
          one.judgment === judgment &&
          one.hole === hole &&
          (one.budget === own || (one.isWhole && one.budget < own))
        )
          return one.phrase;
      const phrase = compacted(valueHole(judgment, hole, value, this.options(own)));
      const isWhole = phrase.every(
        ({ standsFor }) =>
          !standsFor ||
          (standsFor.name !== undefined && this.naming.nameOf?.(standsFor.value, standsFor.sort)),
      );
      this.printed[place] = { value, judgment, hole, budget: own, phrase, isWhole, earlier: latest };
      return phrase;
    });
  }

  instance(judgment: Judgment, values: readonly (Value | undefined)[], budget: number): Formula {
    return this.judgment(judgment, this.holes(judgment, values, budget));
  }

  assertion({ judgment, args }: Assertion, bindings?: Bindings, options = this.options()): Formula {
    return this.judgment(judgment, argumentHoles(judgment, args, { ...options, bindings }));
  }

  /** A premise as the rule writes it, or with values for the metavariables that have them. */
  premise(premise: Premise, bindings?: Bindings, options = this.options()): Formula {
    if (premise.kind === "judgment") return this.assertion(premise, bindings, options);
    if (premise.kind === "repeat") return this.phrase([symbol("⋯")]);
    if (premise.kind !== "choose")
      return this.phrase(printExpression(premise.condition, { ...options, bindings }));
    return this.phrase([
      ...printExpression(premise.variable, { ...options, bindings }),
      symbol(premise.variable.sort.kind === "nat" ? " ∈ ℕ" : " ∈ ℤ"),
    ]);
  }

  words(prose: Prose): Words {
    return prose.map((part) => {
      if (typeof part === "string" || "rule" in part) return part;
      return "math" in part ? this.phrase(part.math) : this.judgment(part.judgment, part.holes);
    });
  }

  /** A sentence as one formula, for paper, where we break the lines ourselves. */
  sentence(prose: Prose): Formula {
    return this.line(this.words(prose));
  }

  line(words: Words): Formula {
    const tex = words
      .map((part) =>
        typeof part === "string" ? proseTex(part) : "rule" in part ? codeTex(part.rule) : part.tex,
      )
      .join("");
    const shorthands = formulasIn(words).flatMap((formula) => formula.shorthands);
    const text = words.map((part) =>
      typeof part === "string" ? part : "rule" in part ? part.rule : part.text,
    );
    return this.measured(tex, text.join(""), "", shorthands);
  }

  followed({ tex, text, speech, shorthands }: Formula, words: string): Formula {
    return this.measured(tex + proseTex(words), text + words, speech, shorthands);
  }

  /** A formula with a few words after it, in the colour of failure. */
  noted({ tex, text, speech, shorthands }: Formula, note: string): Formula {
    return this.measured(
      `${tex}\\quad \\textcolor{hueX}{${proseTex(`(${note})`)}}`,
      `${text}  ✗ ${note}`,
      speech,
      shorthands,
    );
  }

  private formula(
    phrases: Phrase[],
    text: string,
    assemble: (tex: string[]) => string,
    speak: () => string,
  ): Formula {
    const shorthands: Shorthand[] = [];
    if (this.medium === "screen") {
      const handle = (piece: Piece, tex: string): string =>
        `\\htmlData{short=${shorthands.push(this.shorthand(piece.standsFor!)) - 1}${isElision(piece) ? ",dots=y" : ""}}{${tex}}`;
      const tex = assemble(phrases.map((phrase) => phraseTex(phrase, this.palette, handle)));
      let speech: string | undefined;
      // Most formulas are only tried for size, so words and meanings wait until one is sent to the page.
      return {
        tex,
        width: texWidth(tex),
        text,
        shorthands,
        get speech() {
          return (speech ??= speak());
        },
      };
    }
    for (const phrase of phrases)
      for (const { standsFor } of phrase)
        if (standsFor) shorthands.push({ name: standsFor.name, meaning: "" });
    const tex =
      this.medium === "paper" ? assemble(phrases.map((phrase) => phraseTex(phrase, this.palette))) : "";
    return this.measured(tex, text, "", shorthands);
  }

  private measured(tex: string, text: string, speech: string, shorthands: Shorthand[]): Formula {
    return this.medium === "terminal"
      ? { tex: "", width: columnsOf(text), text, speech, shorthands }
      : { tex, width: texWidth(tex), text, speech, shorthands };
  }

  private shorthand({ value, sort, name }: NonNullable<Piece["standsFor"]>): Shorthand {
    const spell = (): string => valueText(value, sort, { ...this.options(MEANING), define: true });
    if (typeof value !== "object") return { name, meaning: spell() };
    const { meanings } = this;
    return {
      name,
      place: name ? undefined : spanOf(value),
      get meaning() {
        if (!meanings.has(value)) meanings.set(value, spell());
        return meanings.get(value)!;
      },
    };
  }
}
