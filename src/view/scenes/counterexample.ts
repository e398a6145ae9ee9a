import type { Counterexample } from "../../claims/test/counterexample";
import { conclusionProse, partingProse } from "../../claims/test/words";
import type { Outcome } from "../../derive/outcome";
import { outcomeProse } from "../../explain/outcome";
import { assertionsOf } from "../../kernel/rules";
import type { Goal, Question } from "../../syntax/goal";
import type { ClaimPart } from "../../syntax/language";
import { printValue } from "../../syntax/print/printValue";
import type { Formula, Words } from "../formula/formula";
import type { Typesetter } from "../formula/typesetter";
import { type ClaimInfo, claimInfo } from "./claims";
import { Framer, inTurn, type Parts, sideBySide } from "./exhibitParts";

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
  const others = entries.filter((entry) => !pair.includes(entry));
  const framers = [...pair, ...others].map(
    (entry) => new Framer(entry.outcome, pair.includes(entry) ? parting!.node : undefined),
  );
  const beside = (parting && sideBySide(framers.slice(0, 2), width)) ?? [];
  const rest = framers.slice(beside.length);
  const named = beside.reduce((sum, parts) => sum + parts.named, 0);
  const drawn = [...beside, ...inTurn(rest, Array<number>(rest.length).fill(width), named)];
  const exhibits = [...pair, ...others].map(({ outcome, part, index, side, fate }, at): Exhibit => ({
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
