import type { Language } from "../../../core/language/language";
import { Mistake } from "../../../core/problem";
import { grouped } from "../../../core/text/words";
import { type Formula, namesIn } from "../../formula/formula";
import { Typesetter } from "../../formula/typesetter";
import type { Figure } from "../../tree/layout";
import { PAPER } from "../../tree/room";
import { ruleFigure } from "../../tree/ruleFigure";
import { ruleForm } from "../ruleInUse";
import { Legend, type PageLegend } from "./legend";
import { flowed, headingStrips, heightOfPage, type Sheet, type Strip, textStrips, treeStrips } from "./page";
import { PaperParts, type Selection } from "./parts";

/** The size of a page, in em. With no end to its height, there is one page. */
export interface Paper {
  width: number;
  height: number;
  tallestPart: number;
  /** What the title takes of the first page. */
  heading?: number;
  /** A larger selection is refused; or, with `mostParts`, the sheet stops early and says so. */
  mostNodes: number;
  mostParts?: number;
  /** Shows no result. */
  blank?: boolean;
  /** Each part has a page, on which it appears step by step, and so has the closing sentence. */
  slides?: boolean;
  /** An endless page is made no wider than its trees need. */
  trimmed?: boolean;
}

const MOST_LEGEND_CHARACTERS = 400_000;
const MOST_NESTED_NAMES = 12;
const NARROWEST = 30;

function refuseIfLarge({ walk: { outline, folds }, node, time, closed }: Selection, most: number): void {
  const { derivation } = outline;
  let count = 0;
  for (let one = node; one < derivation.end(node) && outline.enter(one) <= time;) {
    if (++count > most)
      throw new Mistake(
        `this export would have more than ${grouped(most)} rule applications, the limit; fold a judgment, or select a part`,
      );
    one = one > node && (folds.isFolded(one) || closed.includes(one)) ? derivation.end(one) : one + 1;
  }
}

function withinLimit(formulas: Iterable<Formula>): Formula[] {
  const all: Formula[] = [];
  let length = 0;
  for (const formula of formulas) {
    if ((length += formula.text.length) > MOST_LEGEND_CHARACTERS)
      throw new Mistake(
        `its values would print as more than ${grouped(MOST_LEGEND_CHARACTERS)} characters, the limit; select a part`,
      );
    all.push(formula);
  }
  return all;
}

/** The names in some figures and a sentence, each with the time when it is first written. */
function usesIn(
  figures: readonly Figure[],
  sentence: Formula | undefined,
  stepped = false,
): Map<string, number> {
  const written = figures
    .flatMap(({ boxes }) => boxes)
    .flatMap((box): [Formula, number][] =>
      box.kind === "judgment"
        ? [
            [box.goal, box.from],
            [box.conclusion, box.exit],
          ]
        : box.kind === "condition"
          ? [[box.formula, box.from]]
          : [],
    );
  if (sentence) written.push([sentence, 0]);
  const uses = new Map<string, number>();
  for (const [formula, time] of written.sort(([, a], [, b]) => a - b))
    for (const name of namesIn([formula])) if (!uses.has(name)) uses.set(name, stepped ? time : 0);
  return uses;
}

const atOnce = (formulas: Formula[]): PageLegend["definitions"] =>
  formulas.map((formula) => ({ formula, from: 0 }));

/** A derivation on pages, each with the definitions of the names that it uses. */
export function derivationSheet(selection: Selection, paper: Paper): Sheet {
  const { width, height, slides, blank, heading = 0, mostParts = Infinity } = paper;
  if (paper.mostNodes < Infinity) refuseIfLarge(selection, paper.mostNodes);
  const room = { width, height: paper.tallestPart, metrics: PAPER };
  const parts = new PaperParts(selection, {
    room,
    medium: "paper",
    blank,
    stepped: slides,
    mostCounted: paper.mostParts ? undefined : Infinity,
  });
  const legend = new Legend(parts);
  const figures: Figure[] = [];
  for (const figure of parts.figures()) if (figures.push(figure) > mostParts) break;
  const isCutShort = figures.length > mostParts;
  const sentence = (text: string): Formula => parts.typesetter.sentence([text]);
  const closing = isCutShort
    ? sentence("The rest is left out. To print it, fold a judgment, or export a part.")
    : parts.closing();
  const title = selection.walk.outline.derivation.goal.language.title;
  const closingIn = (across: number): Strip[] => textStrips(atOnce(closing ? [closing] : []), across, 0);

  if (height === Infinity) {
    const definitions = withinLimit(legend.inFull(usesIn(figures, closing).keys(), new Set()));
    const across = paper.trimmed
      ? Math.max(NARROWEST, ...treeStrips(figures, width).map((strip) => strip.width + 0.01))
      : width;
    return {
      title,
      width: across,
      pages: [
        [...treeStrips(figures, across), ...textStrips(atOnce(definitions), across), ...closingIn(across)],
      ],
    };
  }

  const pageOf = (
    some: Figure[],
    closes: boolean,
    most: number,
  ): PageLegend & { strips: Strip[]; fits: boolean } => {
    const uses = usesIn(some, closes ? closing : undefined, slides);
    const attempt = (widest: number, nested: number): ReturnType<typeof pageOf> => {
      const { definitions, deferred } = legend.onPage(uses, widest, nested);
      const strips = [
        ...treeStrips(some, width),
        ...textStrips(definitions, width),
        ...(closes ? closingIn(width) : []),
      ];
      return { definitions, deferred, strips, fits: heightOfPage(strips) <= most };
    };
    const page = attempt(2 * width, MOST_NESTED_NAMES);
    return page.fits || some.length > 1 ? page : attempt(width / 2, 0);
  };
  const pages: ReturnType<typeof pageOf>[] = [];
  let closes = false;
  for (let first = 0; first < Math.min(figures.length, mostParts);) {
    const most = height - (first === 0 ? heading : 0);
    let [page, end] = [pageOf([figures[first]], false, most), first + 1];
    for (; !slides && end < Math.min(figures.length, mostParts); end++) {
      const fuller = pageOf(figures.slice(first, end + 1), false, most);
      if (!fuller.fits) break;
      page = fuller;
    }
    const closed =
      !slides && end >= Math.min(figures.length, mostParts)
        ? pageOf(figures.slice(first, end), true, most)
        : undefined;
    closes = closed?.fits === true;
    pages.push(closes ? closed! : page);
    first = end;
  }
  const last = closing && !closes ? [pageOf([], true, height)] : [];

  const deferred = new Set([...pages, ...last].flatMap((page) => page.deferred));
  const defined = new Set(
    [...pages, ...last].flatMap(({ definitions }) => namesIn(definitions.map(({ formula }) => formula))),
  );
  const full =
    deferred.size > 0 ? [sentence("In full:"), ...withinLimit(legend.inFull(deferred, defined))] : [];
  const appendix = textStrips(atOnce(full), width);
  const [body, ending] = [pages, last].map((some) => some.map(({ strips }) => strips));
  if (slides) return { title, width, pages: [...body, ...flowed(appendix, height), ...ending] };
  const before = [...body, ...ending];
  const lastPage = before.pop()!;
  return {
    title,
    width,
    pages: [...before, ...flowed(appendix, height - (before.length === 0 ? heading : 0), lastPage)],
  };
}

/** A language's rules, each judgment's under its form. */
export function rulesSheet(language: Language, { width, height, heading = 0 }: Paper): Sheet {
  const typesetter = new Typesetter(language, "paper");
  const strips = language.judgments.flatMap((judgment) => {
    if (judgment.rules.length === 0) return [];
    const form = typesetter.claim({ judgment, args: judgment.variables });
    const figures = judgment.rules.map((rule) => ruleFigure(ruleForm(rule, typesetter), width, PAPER));
    return [...headingStrips(form, width), ...treeStrips(figures, width)];
  });
  return { title: language.title, width, pages: flowed(strips, height - heading) };
}
