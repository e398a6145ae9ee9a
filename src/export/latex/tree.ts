import type { Condition, Inference } from "../../view/tree/inference";
import { layOut } from "../../view/tree/layout";
import { piecesOf } from "../../view/scenes/sheet";
import { codeTex, derivationTex } from "../../view/formula/tex";

export type TreeStyle = "plain" | "blank" | "overlays";

const BLANK = "\\underline{\\hspace{3em}}";
const MARKS = { failed: "no rule applies", repeated: "the same goal", unfinished: "not finished" };
/** A tree is shrunk to this much before its premises are put one above another. */
const LEAST_SCALE = 0.8;

const label = (rule: string): string => `{\\scriptsize$${codeTex(rule)}$}`;
const column = (lines: string[]): string =>
  lines.length === 1
    ? lines[0]
    : `\\begin{array}[b]{@{}c@{}}${lines.map((line) => `{${line}}`).join(" \\\\[.6ex]\n    ")}\\end{array}`;

/** The times at which something in a tree appears, in order. With overlays, each is a slide. */
export function slideTimes(root: Inference): number[] {
  const times = piecesOf(root).flatMap((piece) =>
    piece.kind === "condition" ? [piece.from] : [piece.enter, piece.exit],
  );
  return [...new Set(times)].sort((a, b) => a - b);
}

/** Writes one tree in ebproof's commands. */
class TreeWriter {
  private readonly times: number[];

  constructor(
    root: Inference,
    private readonly style: TreeStyle,
  ) {
    this.times = slideTimes(root);
  }

  /** `stacked` puts the conditions, or all the premises, in a column. */
  lines(inference: Inference, stacked: "none" | "conditions" | "all"): string[] {
    const { above } = inference;
    const conclusion = this.judgment(inference);
    if (above.kind === "nothing") return [`\\hypo{${conclusion}}`];
    if (above.kind === "elided")
      return [`\\hypo{${this.elision(inference)}}`, `\\infer[no rule]1{${conclusion}}`];
    const groups: (Inference | string[])[] = [];
    for (const premise of above.premises) {
      const last = groups.at(-1);
      if (premise.kind === "inference" && stacked !== "all") groups.push(premise);
      else if (stacked !== "none" && Array.isArray(last)) last.push(this.oneLine(premise));
      else groups.push([this.oneLine(premise)]);
    }
    const premises = groups.flatMap((group) =>
      Array.isArray(group) ? [`\\hypo{${column(group)}}`] : this.lines(group, stacked),
    );
    const bar =
      this.style === "overlays"
        ? `[rule code={\\alt<${this.slide(above.from)}->{\\hrule height .4pt}{\\kern .4pt}}]`
        : "";
    return [
      ...premises.map((line) => `  ${line}`),
      `\\infer${bar}{${groups.length}}[{${this.from(above.from, label(above.name), false)}}]{${conclusion}}`,
    ];
  }

  private slide(time: number): number {
    return this.times.indexOf(time) + 1;
  }

  private from(time: number, tex: string, isMaths = true): string {
    if (this.style !== "overlays") return tex;
    return isMaths
      ? `\\mbox{\\visible<${this.slide(time)}->{$${tex}$}}`
      : `\\visible<${this.slide(time)}->{${tex}}`;
  }

  private judgment({ goal, conclusion, enter, exit, mark }: Inference): string {
    if (this.style === "blank") return goal.tex.replaceAll("{?}", BLANK);
    const note =
      mark && mark in MARKS
        ? `\\quad\\textcolor{hueX}{\\text{\\scriptsize(${MARKS[mark as keyof typeof MARKS]})}}`
        : "";
    if (this.style === "plain") return conclusion.tex + note;
    // The goal lies over the place that is kept for the conclusion, so nothing moves between slides.
    return `\\makebox[0pt][l]{\\visible<${this.slide(enter)}-${this.slide(exit) - 1}>{$${goal.tex}$}}${this.from(exit, conclusion.tex + note)}`;
  }

  private elision({ above, enter }: Inference): string {
    return this.from(
      enter,
      above.kind === "elided" && above.index !== undefined ? derivationTex(above.index) : "\\vdots",
    );
  }

  private oneLine(premise: Inference | Condition): string {
    if (premise.kind === "condition") {
      const note = premise.failed ? "\\quad\\textcolor{hueX}{\\text{\\scriptsize(does not hold)}}" : "";
      return this.from(premise.from, premise.formula.tex + note);
    }
    const { above } = premise;
    if (above.kind !== "rule")
      return above.kind === "elided"
        ? column([this.elision(premise), this.judgment(premise)])
        : this.judgment(premise);
    const lines = above.premises.map((one) => this.oneLine(one));
    const name = `\\,\\text{${this.from(above.from, label(above.name), false)}}`;
    return lines.length === 0
      ? `\\overline{\\rule{0pt}{2.2ex}${this.judgment(premise)}}${name}`
      : `\\dfrac{${column(lines)}}{${this.judgment(premise)}}${name}`;
  }
}

/** A `prooftree` for a place `width` em wide. */
export function prooftree(inference: Inference, width: number, style: TreeStyle): string {
  const natural = layOut(inference).width;
  const conditions =
    inference.above.kind === "rule"
      ? inference.above.premises.flatMap((one) => (one.kind === "condition" ? [one.formula.width] : []))
      : [];
  const saved = conditions.reduce((sum, one) => sum + one, 0) - Math.max(0, ...conditions);
  const stacked = natural <= width ? "none" : (natural - saved) * LEAST_SCALE <= width ? "conditions" : "all";
  return [
    "\\begin{prooftree}[center=false]",
    ...new TreeWriter(inference, style).lines(inference, stacked).map((line) => `  ${line}`),
    "\\end{prooftree}",
  ].join("\n");
}
