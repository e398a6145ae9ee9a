import type { Strip } from "../../view/scenes/sheet/page";
import { type Ink, inksOn } from "../inks";

const length = (em: number): string => String(Math.round(em * 100) / 100);

function put(ink: Ink): string {
  const at = `\\put(${length(ink.x)},${length(ink.y)})`;
  if (ink.kind === "bar") return `${at}{\\rule{${length(ink.width)}em}{.4pt}}`;
  if (ink.kind === "frame") return `${at}{\\framebox(${length(ink.width)},${length(ink.height)}){}}`;
  const maths = `${ink.isLabel ? "\\bigsteplabel" : ""}$${ink.tex}$`;
  return `${at}{${ink.centred ? `\\makebox[0pt]{${maths}}` : maths}}`;
}

/**
 * A strip as a `picture`, which is part of LaTeX itself: it clashes with no package for proofs, and
 * has no `#`, which a Beamer frame would take for its own. `slidesOf` gives a mark's overlay.
 */
export function pictureTex(strip: Strip, width: number, slidesOf?: (ink: Ink) => string): string {
  const lines = inksOn(strip, slidesOf !== undefined).map((ink) =>
    slidesOf ? `\\only<${slidesOf(ink)}>{${put(ink)}}` : put(ink),
  );
  return [
    `\\vskip ${length(strip.gap)}em\\nointerlineskip\\centerline{\\begin{picture}(${width},${length(strip.height)})`,
    ...lines.map((line) => `  ${line}%`),
    "\\end{picture}}",
  ].join("\n");
}
