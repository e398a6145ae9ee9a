import { LIMITS } from "../../text/limits";
import { heightOfPage, type Sheet } from "../../view/scenes/sheet/page";
import type { ExportPaper } from "../../view/scenes/sheet/sheet";
import { LABEL_SIZE } from "../../view/tree/room";
import { strokesOn } from "../drawing";
import { Canvas, INK, round } from "./canvas";

export const SVG_PAPER: ExportPaper = {
  width: 72,
  height: Infinity,
  tallestPart: 40,
  mostNodes: LIMITS.exportedNodes,
  trimmed: true,
};

const MARGIN = 1;
const PIXELS_PER_EM = 18;

/** A sheet as one picture. */
export function svgOf({ title, width, pages: [page = []] }: Sheet): string {
  const canvas = new Canvas();
  let bottom = MARGIN - (page[0]?.gap ?? 0);
  const height = bottom + heightOfPage(page) + MARGIN;
  for (const strip of page) {
    bottom += strip.gap + strip.height;
    for (const stroke of strokesOn(strip, false)) {
      const [x, y] = [MARGIN + stroke.x, bottom - stroke.y];
      if (stroke.kind === "bar") canvas.path(`M${round(x)} ${round(y)}h${round(stroke.width)}`, INK, 0.05);
      else if (stroke.kind === "frame")
        canvas.path(
          `M${round(x)} ${round(y)}h${round(stroke.width)}v${round(-stroke.height)}h${round(-stroke.width)}z`,
          INK,
          0.04,
        );
      else
        canvas.write(
          stroke.tex,
          stroke.centred ? x - canvas.widthOf(stroke.tex) / 2 : x,
          y,
          stroke.isLabel ? LABEL_SIZE : 1,
        );
    }
  }
  return canvas.finish(title, width + 2 * MARGIN, height, PIXELS_PER_EM);
}
