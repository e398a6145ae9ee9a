import { type Formula, namesIn } from "../../formula/formula";
import type { Figure } from "../../tree/layout";
import { type Definition, Legend, type PageLegend } from "./legend";
import { flowed, heightOfPage, type Paper, type Sheet, type Strip, textStrips, treeStrips } from "./page";
import type { PaperParts } from "./parts";

/** What a sheet says. `limited` may cut its long definitions short, or refuse them. */
export interface SheetContents {
  figures: Figure[];
  closing?: Formula;
  longestDefinition?: number;
  limited: (definitions: Iterable<Formula>) => Formula[];
}

type Page = PageLegend & { strips: Strip[]; fits: boolean };

const MOST_NESTED_NAMES = 12;
/** In em: a trimmed page keeps this much for its text. */
const NARROWEST = 30;

/** The names in some figures and a sentence, each with the time when it is first written. */
function usesIn(
  figures: readonly Figure[],
  sentence: Formula | undefined,
  stepped = false,
): Map<string, number> {
  const written: [Formula, number][] = sentence ? [[sentence, 0]] : [];
  for (const box of figures.flatMap(({ boxes }) => boxes)) {
    if (box.kind === "judgment") written.push([box.goal, box.from], [box.conclusion, box.exit]);
    if (box.kind === "condition") written.push([box.formula, box.from]);
  }
  const uses = new Map<string, number>();
  for (const [formula, time] of written.sort(([, a], [, b]) => a - b))
    for (const name of namesIn([formula])) if (!uses.has(name)) uses.set(name, stepped ? time : 0);
  return uses;
}

const atOnce = (formulas: Formula[]): Definition[] => formulas.map((formula) => ({ formula, from: 0 }));

const sentenceStrips = (sentence: Formula | undefined, width: number): Strip[] =>
  textStrips(atOnce(sentence ? [sentence] : []), width, 0);

function endless(parts: PaperParts, { figures, closing, limited }: SheetContents, paper: Paper): Sheet {
  const definitions = limited(new Legend(parts).inFull(usesIn(figures, closing).keys(), new Set()));
  const widths = treeStrips(figures, paper.width).map((strip) => strip.width + 0.01);
  const width = paper.trimmed ? Math.max(NARROWEST, ...widths) : paper.width;
  const page = [
    ...treeStrips(figures, width),
    ...textStrips(atOnce(definitions), width),
    ...sentenceStrips(closing, width),
  ];
  return { title: parts.title, width, pages: [page] };
}

/** Fills pages, each with the definitions of the names that it uses. It yields after each, so that a caller can pause. */
export function* paginated(parts: PaperParts, contents: SheetContents, paper: Paper): Generator<void, Sheet> {
  if (paper.height === Infinity) return endless(parts, contents, paper);
  const { width, height, slides, heading = 0 } = paper;
  const { figures, closing } = contents;
  const legend = new Legend(parts);
  const pages: Page[] = [];

  const pageOf = (some: Figure[], sentence?: Formula): Page => {
    const uses = usesIn(some, sentence, slides);
    const withLegend = (widest: number, nested: number): Page => {
      const { definitions, deferred } = legend.onPage(uses, widest, nested);
      const strips = [
        ...treeStrips(some, width),
        ...textStrips(definitions, width),
        ...sentenceStrips(sentence, width),
      ];
      return {
        definitions,
        deferred,
        strips,
        fits: heightOfPage(strips) <= height - (pages.length === 0 ? heading : 0),
      };
    };
    const page = withLegend(2 * width, MOST_NESTED_NAMES);
    return page.fits || some.length > 1 ? page : withLegend(width / 2, 0);
  };

  let unsaid = closing;
  for (let [first, end] = [0, 1]; first < figures.length; [first, end] = [end, end + 1]) {
    let page = pageOf([figures[first]]);
    for (; !slides && end < figures.length; end++) {
      const fuller = pageOf(figures.slice(first, end + 1));
      if (!fuller.fits) break;
      page = fuller;
      yield;
    }
    const closed = !slides && end === figures.length ? pageOf(figures.slice(first), closing) : undefined;
    if (closed?.fits) [page, unsaid] = [closed, undefined];
    pages.push(page);
    yield;
  }
  if (unsaid) pages.push(pageOf([], unsaid));

  const deferred = new Set(pages.flatMap((page) => page.deferred));
  const defined = new Set(
    pages.flatMap(({ definitions }) => namesIn(definitions.map(({ formula }) => formula))),
  );
  const full = contents.limited(legend.inFull(deferred, defined, contents.longestDefinition));
  const appendix = textStrips(
    atOnce(deferred.size > 0 ? [parts.typesetter.sentence(["In full:"]), ...full] : []),
    width,
  );
  const all = pages.map(({ strips }) => strips);
  // The last slide says how the run ended. On other paper, the appendix follows straight on.
  if (slides) all.splice(all.length - (unsaid ? 1 : 0), 0, ...flowed(appendix, height));
  else all.push(...flowed(appendix, height - (all.length === 1 ? heading : 0), all.pop()));
  return { title: parts.title, width, pages: all };
}
