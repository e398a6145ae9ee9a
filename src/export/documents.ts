import type { Goal } from "../syntax/goal";
import type { Sheet } from "../view/scenes/sheet/page";
import type { Selection } from "../view/scenes/sheet/parts";
import { derivationSheet, type ExportPaper, rulesSheet } from "../view/scenes/sheet/sheet";
import type { LatexStyle } from "./latex/latex";

export interface DocumentFormat {
  format: "latex" | "svg" | "coq";
  style?: LatexStyle;
}

/** A part of a derivation, or a language's rules, as a document. Throws a `Mistake` to refuse. Each exporter is fetched when first used. */
export async function documentOf(
  subject: Selection | Pick<Goal, "language" | "parameters">,
  { format, style = "document" }: DocumentFormat,
): Promise<string> {
  if (format === "coq") {
    const { coqProof, coqRules } = await import("./coq/coq");
    if ("walk" in subject) return coqProof(subject.walk.outcome.derivation, subject.node);
    return coqRules({ ...subject, judgment: subject.language.judgments[0], inputs: [] });
  }
  const sheetOn = (paper: ExportPaper): Sheet =>
    "walk" in subject ? derivationSheet(subject, paper) : rulesSheet(subject.language, paper);
  if (format === "svg") {
    const { SVG_PAPER, svgOf } = await import("./svg/svg");
    return svgOf(sheetOn(SVG_PAPER));
  }
  const { LATEX_PAPERS, latexOf } = await import("./latex/latex");
  return latexOf(sheetOn(LATEX_PAPERS[style]), style);
}
