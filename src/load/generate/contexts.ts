import { call, construction, equation, variable } from "../../kernel/build";
import {
  type Expression,
  isOperation,
  type Operation,
  replaced,
  subexpressionsOf,
  type Variable,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { ContextLayer, DefinedFunction } from "../../kernel/rules";
import { ATOM_LEVEL, type ListSort, type Sort, sortsReachedFrom } from "../../kernel/sort";
import { isInjection } from "../../syntax/notation";
import { quoted } from "../../text/words";
import { withoutSplices } from "../elaborate/splices";
import { addAlternative, partsFrom, spanOf } from "../grammar/notation";
import type { Narrowing } from "../grammar/sorts";
import { defineMembers } from "../grammar/subsetTests";
import { variablesFor } from "../grammar/variables";
import type { DiagnosticLog } from "../lines/diagnosticLog";
import { textOf, type Word } from "../lines/line";
import { type FormHoles, type FormReader, notAForm } from "./formReader";

/** A context's form, as it has been read. */
interface Layer extends ContextLayer {
  form: FormHoles;
  /** The pattern as it is written. */
  written: Expression;
  /** The metavariable for the context in it, if there is one. */
  context?: Variable;
}

/** Where a hole is written, and with how many words: `[]`, `[·]`, `□` or `•`. */
function holeMarks(words: Word[]): [at: number, length: number][] {
  const texts = words.map(({ text, quoted }) => (quoted ? "" : text));
  return texts.flatMap((text, at): [number, number][] => {
    if (/^[□◻•∙]$/.test(text)) return [[at, 1]];
    const length = [2, 3].find(
      (one) => /^\[[·.\-−_]?\]$/.test(texts.slice(at, at + one).join("")) && texts[at + one - 1] === "]",
    );
    return length ? [[at, length]] : [];
  });
}

/** The level of each metavariable's place in a pattern. */
function placeLevels(
  pattern: Expression,
  level = 0,
  levels = new Map<Expression, number>(),
): Map<Expression, number> {
  levels.set(pattern, level);
  if (!("args" in pattern)) return levels;
  const ctor = pattern.kind === "construction" ? pattern.ctor : undefined;
  pattern.args.forEach((arg, hole) =>
    placeLevels(arg, ctor && isInjection(ctor) ? level : (ctor?.holeLevels[hole] ?? 0), levels),
  );
  return levels;
}

/** Gives each context its constructors, and the function that fills its hole. */
export class Contexts {
  private readonly functions = new Map<Sort, DefinedFunction>();

  constructor(
    private readonly all: Narrowing[],
    private readonly reader: FormReader,
    private readonly log: DiagnosticLog,
  ) {
    for (const { name, context, within } of all) {
      context!.isContext = true;
      this.functions.set(context!, {
        name: `fill_${name}`,
        about: "",
        origin: "context",
        parts: partsFrom("0[1]"),
        variables: [],
        sort: within,
        equations: [],
        subject: 0,
      });
    }
  }

  fills(): DefinedFunction[] {
    const { all, log } = this;
    const { names } = this.reader;
    const layers = new Map(
      all.map((one) => [
        one,
        one.forms.flatMap(
          ({ words, declaration }) => log.within(declaration, () => this.layerOf(one, words)) ?? [],
        ),
      ]),
    );
    for (const one of all) this.functions.get(one.context!)!.layers = layers.get(one);
    const reachedFrom = (fill: DefinedFunction): Layer[] => {
      const fills = new Set([fill]);
      for (const { layers } of fills) for (const { next } of layers!) if (next) fills.add(next);
      return [...fills].flatMap((one) => one.layers as Layer[]);
    };
    // One whose forms have no Value in them needs no test.
    const tested = all.filter(({ context }) =>
      reachedFrom(this.functions.get(context!)!).some(({ guards }) => guards.length > 0),
    );
    const isNeeded = (test: DefinedFunction): boolean =>
      !all.some((one) => one.subset === test && !tested.includes(one));
    for (const [one, own] of layers) {
      const { name, context, subset, declaration, forms } = one;
      const fill = this.functions.get(context!)!;
      const [hole = one.within, second] = new Set(
        reachedFrom(fill).flatMap(({ inner, next }) => (next ? [] : [inner.sort])),
      );
      const isEndless = own.length === forms.length && reachedFrom(fill).every(({ next }) => next);
      if (isEndless) log.note(declaration, `the context ${name} has no hole; add the form \`[]\``);
      if (second) log.note(declaration, `the hole of ${name} must have one sort, in all its forms`);
      fill.variables = variablesFor(names, [{ sort: context!, subset }, { sort: hole }]);
      fill.forms = own.map(({ ctor, form }) => construction(ctor, ...form.variables));
      defineMembers(
        subset,
        own.map(({ form }, index) => ({
          pattern: fill.forms![index],
          tests: form.tests.flatMap(([test, part]) => (isNeeded(test) ? [call(test, part)] : [])),
        })),
      );
      fill.equations = own.map(({ form, written, inner, next, context: outer }, index) => {
        const [term] = variablesFor(names, [{ sort: hole }], form.variables);
        const filled = replaced(written, (part) =>
          part !== inner ? undefined : next ? call(next, outer!, term) : term,
        );
        return equation([fill.forms![index], term], withoutSplices(filled));
      });
    }
    for (const [base, test] of names.subsets) if (!isNeeded(test)) names.subsets.delete(base);
    return [...this.functions.values()];
  }

  private layerOf({ context, within, name }: Narrowing, words: Word[]): Layer {
    const { sorts } = this.reader;
    const form = this.reader.holesOf(words);
    const contexts = form.variables.filter(({ sort }) => this.functions.has(sort));
    const marks = holeMarks(words);
    const refuse = (count: string): Mistake =>
      new Mistake(
        `${quoted(textOf(words))} has ${count}; each form of a context has exactly one \`[]\` or one context, such as ${name}`,
        spanOf(words),
      );
    if (contexts.length + marks.length === 0) throw refuse("no hole");
    if (contexts.length > 1) throw refuse("two holes");
    const outer = contexts.at(0);
    const next = outer && this.functions.get(outer.sort);

    // Beside a context, `[]` can only be a literal of the language. Otherwise it is the hole, whose place gives it a sort.
    const trials = next
      ? [{ sort: next.sort, at: form.words.indexOf(outer!), length: 1 }]
      : marks.flatMap(([at, length]) =>
          [...sortsReachedFrom([within])]
            .filter(({ kind }) => kind === "syntax")
            .map((sort) => ({ sort, at, length })),
        );
    for (const { sort, at, length } of trials) {
      const inner = variable("#inner", sort);
      const written = this.reader.read(form.words.toSpliced(at, length, inner), within);
      if (!written) continue;
      const ctor = addAlternative(context!, words, (word) => sorts.holeSort(word)?.sort)!;
      const holes = form.variables.map((hole) => (hole === outer ? inner : hole));
      const levels = placeLevels(written);
      ctor.level = written.kind === "construction" ? written.ctor.level : ATOM_LEVEL;
      ctor.holeLevels = holes.map((hole) => levels.get(hole)!);
      const guards = form.tests.flatMap(([test, hole]) => (hole === outer ? [] : [call(test, hole)]));
      return {
        ctor,
        ...this.searched(written, inner, words),
        guards,
        holes,
        inner,
        next,
        form,
        written,
        context: outer,
      };
    }
    throw contexts.length + marks.length > 1 ? refuse("two holes") : notAForm(words, within);
  }

  /** In `{Values, Ctx, Terms}`, the context may be any element of the list. */
  private searched(
    written: Expression,
    inner: Variable,
    words: Word[],
  ): Pick<ContextLayer, "pattern" | "among"> {
    const isSplice = (part: Expression): part is Operation => isOperation(part, "splice");
    const [list, second] = subexpressionsOf(written).filter(
      (part): part is Operation => isOperation(part, "list") && part.args.some(isSplice),
    );
    if (!list) return { pattern: written };
    const at = list.args.indexOf(inner);
    const sides = [list.args.slice(0, at), list.args.slice(at + 1)];
    if (
      second ||
      at < 0 ||
      (list.sort as ListSort).rightward ||
      sides.some((side) => side.length > 1 || !side.every(isSplice))
    )
      throw new Mistake(
        "in a list, a context stands alone between two lists, as in `{Values, Ctx, Terms}`",
        spanOf(words),
      );
    const [left, right] = sides.map(
      ([side]) => (side as Operation | undefined)?.args[0] as Variable | undefined,
    );
    const whole = variable("#list", list.sort);
    return {
      pattern: replaced(written, (part) => (part === list ? whole : undefined)),
      among: { list: whole, left, right },
    };
  }
}
