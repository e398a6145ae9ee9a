import type { Formula } from "../../formula/formula";
import type { Names } from "../../naming/names";
import type { Walk } from "../../navigation/walk";
import type { Figure } from "../../tree/layout";
import { PAPER } from "../../tree/room";
import type { Sheet } from "./page";
import { paginated } from "./paginate";
import { PaperParts, wholeSelection } from "./parts";

/** In em: what A4 and US Letter have in common, at 9 points. */
const PAGE = { width: 55, height: 76 };
const TALLEST_PART = 24;
const MOST_PARTS = 250;
/** In characters: one long definition, and all of them. */
const LONGEST_DEFINITION = 8000;
const LONGEST_APPENDIX = 16_000;

/**
 * The finished derivation, for the printer. A long one is cut short, never refused. It is made while the
 * user steps, so it yields often. The page puts `heading` em of its own on the first sheet.
 */
export function* handoutOf(walk: Walk, names: Names, heading: number): Generator<void, Sheet> {
  const room = { width: PAGE.width, height: TALLEST_PART, metrics: PAPER };
  const parts = new PaperParts(wholeSelection(walk, names), { room, medium: "paper" });
  const leftOut = parts.typesetter.sentence([
    "The rest is left out. To print it, fold a judgment, or export a part.",
  ]);
  const figures: Figure[] = [];
  for (const figure of parts.figures()) {
    if (figures.push(figure) > MOST_PARTS) break;
    yield;
  }
  const limited = (definitions: Iterable<Formula>): Formula[] => {
    const kept: Formula[] = [];
    let length = 0;
    for (const definition of definitions) {
      if (length > LONGEST_APPENDIX) return [...kept, leftOut];
      length += definition.text.length;
      kept.push(definition);
    }
    return kept;
  };
  const closing = figures.length > MOST_PARTS ? leftOut : parts.closing();
  const contents = {
    figures: figures.slice(0, MOST_PARTS),
    closing,
    limited,
    longestDefinition: LONGEST_DEFINITION,
  };
  return yield* paginated(parts, contents, { ...PAGE, heading });
}
