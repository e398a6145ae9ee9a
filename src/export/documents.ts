import type { Goal } from "../core/goal";
import { derivationSheet, rulesSheet, type Selection } from "../view/scenes/sheet";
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
  if (format === "svg") {
    const { SVG_ROOM, svgOf } = await import("./svg/svg");
    return svgOf("walk" in subject ? derivationSheet(subject, SVG_ROOM) : rulesSheet(subject.language));
  }
  const { LATEX_ROOMS, latexOf } = await import("./latex/latex");
  return latexOf(
    "walk" in subject ? derivationSheet(subject, LATEX_ROOMS[style]) : rulesSheet(subject.language),
    style,
  );
}
