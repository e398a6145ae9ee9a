import { outcomeProse } from "../../core/explain/outcome";
import type { Language } from "../../core/language/language";
import type { Phrase } from "../../core/print/phrase";
import { Mistake } from "../../core/problem";
import { grouped } from "../../core/text/words";
import type { Walk } from "../../core/walk/walk";
import { type Condition, type Cut, type Inference, Inferences, ruleInference } from "../tree/inference";
import { layOut } from "../tree/layout";
import { fullLegend } from "../naming/legend";
import type { Names } from "../naming/names";
import type { Palette } from "../formula/tex";
import { type Formula, Typesetter, type Words } from "../formula/typesetter";

/** The part of a derivation to put on paper. */
export interface Selection {
  walk: Walk;
  names: Names;
  node: number;
  /** Only what has been written by this time. */
  time: number;
  /** Nodes that the user has folded. */
  closed: readonly number[];
}

/** What goes on paper, in any format: trees that each fit, and the names that they use. */
export interface Sheet {
  title: string;
  palette: Palette;
  /** A `name` is the k of D_k. A `heading` starts a group of rules. */
  parts: { inference: Inference; name?: number; heading?: Formula }[];
  legend: { name: Phrase; value: Phrase }[];
  closing?: Words;
}

export interface Room {
  /** In em. */
  width: number;
  height: number;
  mostNodes: number;
  /** Shows no result. */
  blank?: boolean;
}

const MOST_TRIALS = 80;
const MOST_LEGEND_CHARACTERS = 400_000;

/** An inference as it stands at a time. */
function asWritten(inference: Inference, time: number, blank: boolean): Inference {
  const { above, goal, conclusion, exit } = inference;
  const written = { ...inference, conclusion: time >= exit && !blank ? conclusion : goal };
  if (above.kind !== "rule") return written;
  if (above.from > time) return { ...written, above: { kind: "nothing" } };
  const premises = above.premises.flatMap((premise): (Inference | Condition)[] => {
    if (premise.kind === "condition") return premise.from <= time ? [premise] : [];
    return premise.enter <= time ? [asWritten(premise, time, blank)] : [];
  });
  const dots: Condition = {
    kind: "condition",
    formula: { tex: "\\cdots ", width: 1.5, text: "…", speech: "and so on" },
    from: above.from,
    failed: false,
  };
  return {
    ...written,
    above: { ...above, premises: premises.length < above.premises.length ? [...premises, dots] : premises },
  };
}

/** An inference and all that is drawn above it. */
export function piecesOf(inference: Inference): (Inference | Condition)[] {
  const above = inference.above.kind === "rule" ? inference.above.premises : [];
  return [
    inference,
    ...above.flatMap((premise) => (premise.kind === "condition" ? [premise] : piecesOf(premise))),
  ];
}

function refuseIfLarge({ walk: { outline, rows }, node, time, closed }: Selection, most: number): void {
  const { derivation } = outline;
  let count = 0;
  for (let one = node; one < derivation.end(node) && outline.enter(one) <= time;) {
    if (++count > most)
      throw new Mistake(
        `this export would have more than ${grouped(most)} rule applications, the limit; fold a judgment, or select a part`,
      );
    one = one > node && (rows.isFolded(one) || closed.includes(one)) ? derivation.end(one) : one + 1;
  }
}

/** Cuts a derivation into named sub-derivations. Each takes in as many premises as fit the room. */
export function derivationSheet(selection: Selection, room: Room): Sheet {
  refuseIfLarge(selection, room.mostNodes);
  const { walk, names, time, closed } = selection;
  const { outcome, outline, rows } = walk;
  const { derivation } = outcome;
  const typesetter = new Typesetter(derivation.goal.language, names);
  const inferences = new Inferences(outcome, outline, typesetter);
  const isBranch = (node: number): boolean =>
    outline.size(node) > 1 && outline.enter(node) <= time && !rows.isFolded(node) && !closed.includes(node);

  const partAt = (root: number): Inference => {
    const unfolded = new Set([root]);
    const cut: Cut = (node) =>
      rows.isFolded(node)
        ? { kind: "nothing" }
        : outline.size(node) === 1 || unfolded.has(node)
          ? undefined
          : { kind: "elided" };
    const draw = (): Inference => asWritten(inferences.of(root, cut), time, room.blank === true);
    const candidates = derivation.premises(root).filter(isBranch);
    for (const [trial, node] of candidates.entries()) {
      if (trial === MOST_TRIALS) break;
      unfolded.add(node);
      const { width, height } = layOut(draw());
      if (width <= room.width && height <= room.height)
        candidates.push(...derivation.premises(node).filter(isBranch));
      else unfolded.delete(node);
    }
    return draw();
  };

  const trees = new Map<number, Inference>();
  const references: Inference[] = [];
  for (const pending = [selection.node]; pending.length > 0;) {
    const tree = partAt(pending.pop()!);
    trees.set(tree.node, tree);
    const elided = piecesOf(tree).filter(
      (piece): piece is Inference =>
        piece.kind === "inference" && piece.above.kind === "elided" && isBranch(piece.node),
    );
    references.push(...elided);
    pending.push(...elided.map(({ node }) => node).reverse());
  }
  const numbers = new Map([...trees.keys()].map((node, index) => [node, index]));
  for (const reference of references)
    reference.above = { kind: "elided", index: numbers.get(reference.node) };

  const finished = selection.node === 0 && time >= outline.last && !room.blank;
  const closing = finished ? typesetter.words(outcomeProse(outcome, typesetter.options)) : undefined;
  const formulas = [...trees.values()]
    .flatMap(piecesOf)
    .map((piece) => (piece.kind === "condition" ? piece.formula : piece.conclusion));
  const printed = new Set(
    [...formulas, ...(closing ?? [])].flatMap((part) =>
      typeof part === "object" && "tex" in part ? (part.names ?? []) : [],
    ),
  );
  for (const name of typesetter.used.keys()) if (!printed.has(name)) typesetter.used.delete(name);
  return {
    title: derivation.goal.language.title,
    palette: typesetter.palette,
    parts: [...trees.values()].map((inference, name) => ({
      inference,
      name: trees.size > 1 ? name : undefined,
    })),
    legend: fullLegend(typesetter, MOST_LEGEND_CHARACTERS),
    closing,
  };
}

export function rulesSheet(language: Language): Sheet {
  const typesetter = new Typesetter(language);
  const parts = language.judgments.flatMap((judgment) =>
    judgment.rules.map((rule, index) => ({
      inference: ruleInference(rule, typesetter),
      heading: index === 0 ? typesetter.claim({ judgment, args: judgment.variables }) : undefined,
    })),
  );
  return { title: language.title, palette: typesetter.palette, parts, legend: [] };
}

/** A long phrase in short stretches, between which a line may break. `spaced` says that a space follows. */
export function breakable(phrase: Phrase): { phrase: Phrase; spaced: boolean }[] {
  const stretches = [{ phrase: [] as Phrase, spaced: false }];
  let length = 0;
  for (const piece of phrase) {
    for (const text of piece.role === "code" || piece.role === "number"
      ? (piece.text.match(/ |[^ ]{1,20}/gu) ?? [])
      : [piece.text]) {
      const last = stretches[stretches.length - 1];
      last.spaced = text === " " && length > 0;
      if (!last.spaced) last.phrase.push({ ...piece, text });
      length += text.length;
      if (!last.spaced && length < 20 && !/^[,;] $/.test(text)) continue;
      last.spaced ||= /^[,;] $/.test(text);
      if (last.spaced)
        last.phrase = last.phrase.map((one, index) =>
          index === last.phrase.length - 1 && one.role === "code"
            ? { ...one, text: one.text.trimEnd() }
            : one,
        );
      stretches.push({ phrase: [], spaced: false });
      length = 0;
    }
  }
  return stretches.filter((stretch) => stretch.phrase.length > 0);
}
