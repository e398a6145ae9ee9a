import type { Bindings } from "../../core/language/expression";
import type { Claim, Judgment, Language, Premise } from "../../core/language/language";
import type { Sort } from "../../core/language/sort";
import { type Phrase, phraseText, type Piece, symbol } from "../../core/print/phrase";
import { argumentHoles, judgmentText, printExpression, valueHoles } from "../../core/print/printExpression";
import type { PrintOptions } from "../../core/print/printValue";
import type { Prose } from "../../core/print/prose";
import type { Value } from "../../core/values/value";
import type { Name, Names } from "../naming/names";
import { judgmentSpeech, phraseSpeech } from "./speech";
import { judgmentTex, type Palette, paletteOf, phraseTex } from "./tex";
import { texWidth } from "./texWidth";

/** A piece of mathematics in every form that is shown. Plain data, so it can leave the worker. */
export interface Formula {
  tex: string;
  /** In em. */
  width: number;
  text: string;
  speech: string;
  /** The metavariables and values' names in it. */
  names?: string[];
}

/** A sentence, ready to show. */
export type Words = (string | Formula | { rule: string })[];

/** No value inside a judgment is printed longer than this. Long ones have names anyway. */
const BUDGET = 400;

const namesIn = (phrase: Phrase): string[] =>
  phrase.filter(({ role }) => role === "variable").map(({ text }) => text);

export class Typesetter {
  readonly palette: Palette;
  readonly options: PrintOptions;
  /** The names that have been printed since this was last cleared. */
  readonly used = new Map<string, Name>();

  constructor(
    language: Language,
    readonly names?: Names,
  ) {
    this.palette = paletteOf(language);
    this.options = { nameOf: (value, sort) => this.nameOf(value, sort), budget: BUDGET };
  }

  phrase(phrase: Phrase): Formula {
    const tex = phraseTex(phrase, this.palette);
    return {
      tex,
      width: texWidth(tex),
      text: phraseText(phrase),
      speech: phraseSpeech(phrase),
      names: namesIn(phrase),
    };
  }

  judgment(judgment: Judgment, holes: Phrase[]): Formula {
    const tex = judgmentTex(
      judgment,
      holes.map((hole) => phraseTex(hole, this.palette)),
    );
    return {
      tex,
      width: texWidth(tex),
      text: judgmentText(judgment, holes),
      speech: judgmentSpeech(judgment, holes),
      names: holes.flatMap(namesIn),
    };
  }

  /** Outputs that are missing are shown as `?`. */
  instance(judgment: Judgment, values: readonly (Value | undefined)[]): Formula {
    return this.judgment(judgment, valueHoles(judgment, values, this.options));
  }

  claim({ judgment, args }: Claim, bindings?: Bindings): Formula {
    return this.judgment(judgment, argumentHoles(judgment, args, { ...this.options, bindings }));
  }

  /** A premise as the rule writes it, or with values for the metavariables that have them. */
  premise(premise: Premise, bindings?: Bindings): Formula {
    if (premise.kind === "judgment") return this.claim(premise, bindings);
    const options = { ...this.options, bindings };
    if (premise.kind !== "choose") return this.phrase(printExpression(premise.condition, options));
    return this.phrase([
      ...printExpression(premise.variable, options),
      symbol(premise.variable.sort.kind === "nat" ? " ∈ ℕ" : " ∈ ℤ"),
    ]);
  }

  words(prose: Prose): Words {
    return prose.map((part) => {
      if (typeof part === "string" || "rule" in part) return part;
      return "math" in part ? this.phrase(part.math) : this.judgment(part.judgment, part.holes);
    });
  }

  private nameOf(value: Value, sort: Sort): Piece | undefined {
    const name = this.names?.find(value, sort);
    if (name) this.used.set(name.piece.text, name);
    return name?.piece;
  }
}
