import { variablesOf } from "../../kernel/expression";
import { assertionsOf, type Rule } from "../../kernel/rules";
import { judgmentsReachedFrom } from "../../syntax/language";
import type { Walk } from "../navigation/walk";
import { type Inference, premisesOf, type TreeSource } from "../tree/inference";
import { type Box, type Figure, moved } from "../tree/layout";
import { Partition } from "../tree/partition";
import { SCREEN } from "../tree/room";
import { writtenBy } from "../tree/sources";

export interface PresenterQuery {
  time: number;
  /** The room, in em. */
  width: number;
  height: number;
}

export interface PresenterScene {
  /** From the top down. Where the way down to the loop does not fit in one, the loop has one of its own. */
  figures: Figure[];
  /** The derivation goes on under the last. */
  continues: boolean;
}

/** In em: the ⋮ under the lowest figure, and the space between two. */
const ONWARD = 1;
const BETWEEN = 0.6;
const FURTHEST = 60;

/** A rule is a loop or a call if it goes on with something other than a piece of its own program. */
function leavesItsProgram(rule: Rule): boolean {
  const { judgment, args } = rule.conclusion;
  const subject = args[judgment.subject];
  const pieces =
    judgment.inputCount === 0 || subject.kind === "variable"
      ? []
      : variablesOf(subject).map(({ name }) => name);
  return assertionsOf(rule).some((assertion) => {
    const next = assertion.args[assertion.judgment.subject];
    const isPiece =
      next?.kind === "variable" &&
      (pieces.includes(next.name) ||
        (assertion.judgment !== judgment && subject?.kind === "variable" && subject.name === next.name));
    return !isPiece && judgmentsReachedFrom(assertion.judgment).includes(judgment);
  });
}

/** The current rule in its context, down to the enclosing loop or call, with nothing that is not derived yet. */
export function presenterScene(
  { outline, folds }: Walk,
  source: TreeSource,
  { time, width, height }: PresenterQuery,
): PresenterScene {
  const { derivation, parents } = outline;
  const path = [folds.shownFor(outline.at(time).node)];
  let loop: number | undefined;
  while (loop === undefined && path[path.length - 1] > 0 && path.length < FURTHEST) {
    const node = parents[path[path.length - 1]];
    path.push(node);
    const rule = derivation.rule(node);
    if (rule && leavesItsProgram(rule)) loop = node;
  }
  const room = { width, height: height - (path[path.length - 1] > 0 ? ONWARD : 0), metrics: SCREEN };
  const partition = new Partition(writtenBy(source, outline, time), outline, room, { unnamed: true });
  const { fitter } = partition;
  const heightOf = (inference: Inference): number => fitter.layout.size(inference).height;

  /** The trees from the cursor to each level that fits. The lowest `detailed` levels also show their other premises' derivations. */
  const descents = (detailed: number): Inference[] => {
    const trees: Inference[] = [];
    for (const [level, node] of path.entries()) {
      const upper = trees.at(-1);
      const others = level < detailed ? partition.derivationsAbove(node, upper?.node) : [];
      const isBare = upper?.above.kind !== "rule";
      const tree = fitter.instance(node, isBare ? others : [upper, ...others]);
      if (!isBare && !premisesOf(tree).includes(upper)) break;
      trees.push(tree);
    }
    return trees;
  };
  const trials = [Infinity, 2, 1, 0].map(descents);
  const reach = Math.max(...trials.map(({ length }) => length));
  const draw = (tree: Inference): Figure => fitter.layout.figure(fitter.spelledOut(tree), undefined, width);
  const tree = trials.find(({ length }) => length === reach)![reach - 1];
  const alone = { figures: [draw(tree)], continues: tree.node > 0 };
  if (reach === path.length || (loop === undefined && reach > 1)) return alone;

  const lower = draw(fitter.instance(loop ?? path[1]));
  const uppers = trials
    .slice(1)
    .flatMap((trees) =>
      trees.filter((one) => heightOf(one) <= room.height - lower.height - BETWEEN).slice(-1),
    );
  const upper = uppers.find(({ node }) => node !== path[0]) ?? uppers[0];
  if (!upper) return alone;
  const way = path[path.indexOf(lower.boxes[0].node) - 1];
  const dots = lower.boxes.find(({ kind, node }) => kind === "elision" && node === way);
  return {
    figures: [dots ? over(draw(upper), dots) : draw(upper), lower],
    continues: lower.boxes[0].node > 0,
  };
}

/** A figure moved sideways, as far as its room allows, to stand over the dots that it is the top of. */
function over(figure: Figure, dots: Box): Figure {
  const [conclusion] = figure.boxes;
  const spare = Math.min(...figure.boxes.map(({ x }) => x));
  const wanted = dots.x + dots.width / 2 - (conclusion.x + conclusion.width / 2);
  return moved(figure, Math.max(-spare, Math.min(spare, wanted)), 0);
}
