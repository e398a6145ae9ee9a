import type { Counterexample } from "../../claims/test/counterexample";
import { conclusionProse, partingProse } from "../../claims/test/words";
import type { Outcome } from "../../derive/outcome";
import { outcomeProse } from "../../explain/outcome";
import { assertionsOf } from "../../kernel/rules";
import type { Goal, Question } from "../../syntax/goal";
import type { ClaimPart } from "../../syntax/language";
import { printValue } from "../../syntax/print/printValue";
import type { Formula, Words } from "../formula/formula";
import { Typesetter } from "../formula/typesetter";
import { Names } from "../naming/names";
import { Walk } from "../navigation/walk";
import { derivationSource } from "../tree/derivationSource";
import { cutsOf, type TreeSource } from "../tree/inference";
import { type Figure, formulasAt } from "../tree/layout";
import { Partition } from "../tree/partition";
import { SCREEN } from "../tree/room";
import { heightOf, shelved } from "../tree/shelves";
import { marking } from "../tree/sources";
import { type ClaimInfo, claimInfo } from "./claims";

/** A derivation in a frame. */
interface Parts {
  /** The frame's, in em. */
  width: number;
  /** The root's first. */
  figures: Figure[];
  leftOut: number;
  /** How many names they take. */
  named: number;
}

/** In em, as in claims.css: what a frame takes of its width, and the space between frames and between parts. */
const [FRAME, BETWEEN, ACROSS] = [1.8, 0.8, 1.6];
const NARROWEST_FRAME = 18;
const TALLEST_PART = 16;
const MOST_PARTS = 12;
/** Of a row's width: what the smaller of two derivations may be given. */
const SHARES = [0.5, 0.44, 0.38, 0.32, 0.26];

/** Draws one derivation of a counterexample, whole, in frames of any width. */
class Framer {
  private readonly walk: Walk;
  private readonly source: TreeSource;
  private readonly marked: number;

  constructor(outcome: Outcome, parted?: number) {
    const { derivation, verdict } = outcome;
    // The values are as small as they can be, and names would hide just how they differ.
    const names = Names.none(derivation.goal);
    this.walk = new Walk(outcome);
    const plain = derivationSource(
      this.walk,
      names,
      new Typesetter(derivation.goal.language, "screen", names),
    );
    this.source = parted === undefined ? plain : marking(plain, parted, "parted");
    this.marked = parted ?? (verdict.status === "derived" ? 0 : derivation.frontier);
  }

  get size(): number {
    return this.walk.outline.size(0);
  }

  /** Names count from `firstNumber`. The part with the mark is never left out. */
  parts(width: number, firstNumber: number): Parts {
    const { source, walk } = this;
    const room = { width: width - FRAME, height: TALLEST_PART, metrics: SCREEN };
    const whole = new Partition(source, walk.outline, room, { unnamed: true });
    if (cutsOf(whole.part(0)).length === 0)
      return { width, figures: [whole.fitter.layout.figure(whole.part(0))], leftOut: 0, named: 0 };
    const partition = new Partition(source, walk.outline, room, { mostCounted: Infinity, firstNumber });
    const roots = [...partition.numbers!.keys()];
    const marked = partition.rootOf(this.marked);
    const shown = roots.filter((root, index) => index < MOST_PARTS || root === marked);
    const figures = shown.map((root) => partition.figure(root));
    return { width, figures, leftOut: roots.length - shown.length, named: roots.length };
  }
}

/** No two parts have one name. */
function inTurn(framers: Framer[], widths: number[], firstNumber: number): Parts[] {
  let next = firstNumber;
  return framers.map((framer, index) => {
    const parts = framer.parts(widths[index], next);
    next += parts.named;
    return parts;
  });
}

const heightOfParts = ({ width, figures: [root, ...others] }: Parts): number =>
  heightOf([root, ...shelved(others, width - FRAME, ACROSS)], BETWEEN);

const breaksLines = ({ figures }: Parts): boolean =>
  figures.flatMap((figure) => formulasAt(figure)).some(({ lines }) => lines);

/**
 * Two derivations in one row, shared out so that it is lowest, with their conclusions level.
 * Nothing if that would break their judgments, which one above the other may not.
 */
function sideBySide(pair: Framer[], width: number): Parts[] | undefined {
  const both = width - BETWEEN;
  const height = (row: Parts[]): number => Math.max(...row.map(heightOfParts));
  const [best] = SHARES.map((share) => share * both)
    .filter((narrow) => narrow >= NARROWEST_FRAME)
    .map((narrow) => (pair[0].size <= pair[1].size ? [narrow, both - narrow] : [both - narrow, narrow]))
    .map((widths) => inTurn(pair, widths, 0))
    .filter((row) => !row.some(breaksLines))
    .sort((a, b) => height(a) - height(b));
  if (!best) return undefined;
  const level = Math.max(...best.map(({ figures }) => figures[0].height));
  return best.map((parts) => ({
    ...parts,
    figures: parts.figures.with(0, { ...parts.figures[0], height: level }),
  }));
}

/** One of a counterexample's derivations. */
export interface Exhibit extends Parts {
  /** The judgment of the claim that it is for, as the claim writes it. */
  assertion: Formula;
  side: "hypothesis" | "conclusion";
  fate: "derived" | "another result" | "no derivation";
  /** Why it is stuck. */
  explanation?: Words;
  /** Asks for it as an ordinary goal. */
  question?: Question;
}

/** Derivations that stand side by side where there is room. Two that part have a row to themselves. */
export interface ExhibitRow {
  exhibits: Exhibit[];
  parting?: Words;
}

export interface CounterexampleScene {
  /** With only the implication that fails. */
  claim: ClaimInfo;
  /** `x = value` for each metavariable of the hypothesis. */
  values: Formula[];
  /** Why each conclusion fails. */
  reasons: Words[];
  rows: ExhibitRow[];
}

type ExhibitSource = Pick<Exhibit, "side" | "fate"> & { outcome: Outcome; part: ClaimPart; index: number };

/** In characters: a value in the list of them, and in a sentence. */
const [IN_LIST, IN_SENTENCE] = [400, 60];

function entriesOf({ implication, hypotheses, failures }: Counterexample): ExhibitSource[] {
  const assumed = hypotheses.map((outcome, index): ExhibitSource => ({
    outcome,
    part: implication.hypothesis,
    index,
    side: "hypothesis",
    fate: "derived",
  }));
  const concluded = failures.flatMap(({ derived, stuck, diagnosis }, which) =>
    [...derived, ...(stuck ? [stuck] : [])].map((outcome, index, all): ExhibitSource => {
      const isOther = index === all.length - 1 && diagnosis.fault?.kind === "premise";
      const fate = outcome === stuck ? "no derivation" : isOther ? "another result" : "derived";
      return { outcome, part: implication.conclusions[which], index, side: "conclusion", fate };
    }),
  );
  return [...assumed, ...concluded];
}

/** A counterexample in a place `width` em wide. */
export function counterexampleScene(
  counterexample: Counterexample,
  typesetter: Typesetter,
  width: number,
  questionOf: (goal: Goal) => Question | undefined,
): CounterexampleScene {
  const { claim, implication, values, failures, parting } = counterexample;
  const options = typesetter.options(IN_SENTENCE);
  const entries = entriesOf(counterexample);
  const pair = entries.filter(({ outcome }) => parting?.derivations.includes(outcome.derivation));
  const ordered = [...pair, ...entries.filter((entry) => !pair.includes(entry))];
  const framers = ordered.map(
    (entry) => new Framer(entry.outcome, pair.includes(entry) ? parting!.node : undefined),
  );
  const beside = (parting && sideBySide(framers.slice(0, 2), width)) ?? [];
  const rest = framers.slice(beside.length);
  const named = beside.reduce((sum, parts) => sum + parts.named, 0);
  const drawn = [...beside, ...inTurn(rest, Array<number>(rest.length).fill(width), named)];
  const exhibits = ordered.map(({ outcome, part, index, side, fate }, at): Exhibit => ({
    ...drawn[at],
    assertion: typesetter.assertion(assertionsOf(part)[index]),
    side,
    fate,
    explanation: fate === "no derivation" ? typesetter.words(outcomeProse(outcome, options)) : undefined,
    question: questionOf(outcome.derivation.goal),
  }));
  const rows: ExhibitRow[] = [
    {
      exhibits: exhibits.slice(0, pair.length),
      parting: parting && typesetter.words(partingProse(parting, options)),
    },
    { exhibits: exhibits.slice(pair.length) },
  ];
  return {
    claim: claimInfo({ ...claim, implications: [implication] }, typesetter),
    values: values.map(({ variable, value }) =>
      typesetter.binding(variable, printValue(value, variable.sort, { budget: IN_LIST, flat: true })),
    ),
    reasons: failures.map((_, index) => typesetter.words(conclusionProse(counterexample, index, options))),
    rows: rows.filter((row) => row.exhibits.length > 0),
  };
}
