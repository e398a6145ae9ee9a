import { broken } from "../formula/breaking";
import { leavesOut } from "../formula/formula";
import {
  type Arrangement,
  type DrawnCondition,
  type Fitting,
  type Inference,
  isShortened,
  premisesOf,
  type RuleUse,
  type TreeSource,
} from "./inference";
import { columnMargin, Layout } from "./layout";
import { type Room, titleWidth } from "./room";

/** How many characters a program may take: where there is much or some room to spare, as a rule, to save a cut, and to save a column. */
const ROOMY = 64;
const FULLER = 44;
export const USUAL = 24;
const SHORT = 16;
const SHORTEST = 10;
/** However narrow the room, a line is not broken shorter than this. */
const NARROWEST_LINE = 6;

const whole = (budget: number): Fitting => ({ budget, width: Infinity });

/**
 * Fits one rule instance to a room, as a lecturer does at a board, who never writes smaller: shorter
 * programs first, then cuts, and only then a column of premises, whose lines may be broken.
 */
export class Fitter {
  readonly layout: Layout;

  constructor(
    readonly source: TreeSource,
    readonly room: Room,
  ) {
    this.layout = new Layout(room);
  }

  /** A node's rule and premises. As many of `derivations` as fit are drawn in place, the first by preference; the other premises are cut. */
  instance(node: number, derivations: readonly Inference[] = []): Inference {
    const use = this.source.above(node, USUAL);
    if (typeof use !== "object") return this.narrowed(node, this.room.width - titleWidth(this.room));
    const piles = use.premises.some(
      (one, index) => typeof one === "object" && typeof use.premises[index + 1] === "object",
    );
    const arrangements: Arrangement[] =
      piles && use.premises.some((one) => typeof one === "number") ? ["row", "piled"] : ["row"];
    // One that is too wide by itself cannot be drawn in place, and is not worth shortening for.
    const hopeful = derivations.filter((one) => this.fits(one));
    // Shorter programs make no room for all of them if their own trees are too wide together.
    const together = hopeful.reduce(
      (sum, one) => sum + this.layout.size(one).width - titleWidth(this.room),
      0,
    );
    const most = together > this.room.width ? hopeful.length - 1 : hopeful.length;
    let best: { inference: Inference; placed: number } | undefined;
    for (const budgets of [[USUAL, SHORT], [SHORTEST]]) {
      for (const arrangement of arrangements) {
        for (const budget of budgets) {
          const trial = this.filled(node, whole(budget), arrangement, hopeful);
          if (trial && trial.placed > (best?.placed ?? -1)) best = trial;
          if (best?.placed === most) return best.inference;
        }
      }
      if (best) return best.inference;
    }
    return this.column(node, use);
  }

  /** The same part with its programs spelled out further, or at least its conclusion's, where that still fits. */
  spelledOut(inference: Inference): Inference {
    if (!isShortened(inference) || inference.fitting.width < Infinity) return inference;
    const fits = (one: Inference): boolean => this.layout.size(one).width <= this.room.width;
    const all = redrawn(inference, this.source, ROOMY);
    if (fits(all)) return all;
    for (const budget of [ROOMY, FULLER]) {
      const fuller = written(this.source, inference.node, whole(budget), inference.above);
      if (fits(fuller)) return fuller;
    }
    return inference;
  }

  /** The same inference with some of its cuts replaced, however wide that makes it. */
  joined(inference: Inference, derivationOf: (node: number) => Inference | undefined): Inference {
    const { above, node } = inference;
    if (above.kind === "cut") {
      const derivation = derivationOf(node);
      return derivation ? this.joined(derivation, derivationOf) : inference;
    }
    if (above.kind !== "rule") return inference;
    const premises = above.premises.map((one) =>
      one.kind === "inference" ? this.joined(one, derivationOf) : one,
    );
    if (premises.every((one, index) => one === above.premises[index])) return inference;
    return {
      ...inference,
      above: {
        ...above,
        premises,
        arrangement: above.arrangement === "column" ? "piled" : above.arrangement,
      },
    };
  }

  private fits(inference: Inference): boolean {
    const { width, height } = this.layout.size(inference);
    return width <= this.room.width && height <= this.room.height;
  }

  private bare(node: number, fitting: Fitting): Inference {
    const use = this.source.above(node, USUAL);
    return written(this.source, node, fitting, {
      kind: use === undefined ? "nothing" : use === "folded" ? use : "cut",
    });
  }

  /** A bare judgment no wider than `most`. */
  private narrowed(node: number, most: number): Inference {
    const width = Math.max(NARROWEST_LINE, most);
    const fits = ({ goal, conclusion }: Inference): boolean =>
      Math.max(goal.width, conclusion.width) <= width;
    const budget = [USUAL, SHORT].find((one) => fits(this.bare(node, whole(one))));
    return this.bare(node, budget ? whole(budget) : { budget: SHORT, width });
  }

  private filled(
    node: number,
    fitting: Fitting,
    arrangement: Arrangement,
    derivations: readonly Inference[],
  ): { inference: Inference; placed: number } | undefined {
    const { name, from, premises: all } = this.source.above(node, fitting.budget) as RuleUse;
    const draw = (premises: (Inference | DrawnCondition)[]): Inference =>
      written(this.source, node, fitting, { kind: "rule", name, from, premises, arrangement, fitting });
    const cuts: Inference[] = [];
    const placing = (chosen: readonly Inference[]): Inference =>
      draw(
        all.map((one, index) =>
          typeof one === "object"
            ? one
            : (chosen.find((derivation) => derivation.node === one) ??
              (cuts[index] ??= this.bare(one, fitting))),
        ),
      );
    let inference = placing(derivations);
    if (derivations.length > 0 && this.fits(inference)) return { inference, placed: derivations.length };
    if (derivations.length > 0) inference = placing([]);
    if (this.layout.size(inference).width > this.room.width) return undefined;
    const chosen: Inference[] = [];
    for (const derivation of derivations.length > 1 ? derivations : []) {
      const trial = placing([...chosen, derivation]);
      if (!this.fits(trial)) continue;
      chosen.push(derivation);
      inference = trial;
    }
    return { inference, placed: chosen.length };
  }

  private column(node: number, { name, from, premises: all }: RuleUse): Inference {
    const { room } = this;
    const span = room.width - room.metrics.label(name) - 2 * room.metrics.overhang;
    const margin = columnMargin(
      all.map((one) => (typeof one === "object" ? one : this.bare(one, whole(USUAL)))),
      room,
    );
    const conclusion = this.narrowed(node, span - titleWidth(room));
    // The title stands under the bar's left end only if the conclusion leaves it room.
    const width = Math.max(
      NARROWEST_LINE,
      Math.min(
        span - margin,
        2 * (span - titleWidth(room)) - Math.max(conclusion.goal.width, conclusion.conclusion.width) - margin,
      ),
    );
    const fitting = { budget: USUAL, width };
    const premises = all.map((one) =>
      typeof one === "object" ? brokenCondition(one, width) : this.narrowed(one, width),
    );
    return { ...conclusion, above: { kind: "rule", name, from, premises, arrangement: "column", fitting } };
  }
}

function brokenCondition(condition: DrawnCondition, width: number): DrawnCondition {
  return { ...condition, formula: broken(condition.formula, width) };
}

function written(source: TreeSource, node: number, fitting: Fitting, above: Inference["above"]): Inference {
  const { enter, exit, goal, conclusion, place, mark } = source.statement(node, fitting.budget);
  return {
    kind: "inference",
    node,
    enter,
    exit,
    goal: broken(goal, fitting.width),
    conclusion: broken(conclusion, fitting.width),
    place,
    mark,
    fitting,
    above,
  };
}

/** Whether no formula in it changes as unknowns are decided, and no goal has left out what its conclusion has not. */
function isSettled({ goal, conclusion, above }: Inference): boolean {
  return (
    !goal.earlier &&
    !conclusion.earlier &&
    !leavesOut(goal) &&
    (above.kind !== "rule" ||
      above.premises.every((one) => (one.kind === "condition" ? !one.formula.earlier : isSettled(one))))
  );
}

/** The same shape, from a source that names what is left out, or with a larger budget. What is whole stays as it is. */
export function redrawn(inference: Inference, source: TreeSource, budget?: number): Inference {
  const { node, above } = inference;
  if (!isShortened(inference) && isSettled(inference)) return inference;
  const rebudgeted = (fitting: Fitting): Fitting =>
    budget && fitting.width === Infinity ? whole(budget) : fitting;
  const conclusion = written(source, node, rebudgeted(inference.fitting), above);
  if (above.kind !== "rule") return conclusion;
  const fitting = rebudgeted(above.fitting);
  const drawn = premisesOf(inference);
  const premises = (source.above(node, fitting.budget) as RuleUse).premises.map((one) =>
    typeof one === "object" ? brokenCondition(one, fitting.width) : redrawn(drawn.shift()!, source, budget),
  );
  const { name, from, arrangement } = above;
  conclusion.above = { kind: "rule", name, from, premises, arrangement, fitting };
  return conclusion;
}
