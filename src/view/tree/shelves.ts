import { type Figure, moved } from "./layout";

/** Figures that stand side by side, with their boxes moved to their places on it. */
export interface Shelf {
  width: number;
  height: number;
  figures: Figure[];
}

/** Puts figures on shelves, in order. Each is centred in the width, or else starts at its left. */
export function shelved(figures: readonly Figure[], width: number, gap: number, centred = true): Shelf[] {
  const rows: { width: number; figures: Figure[] }[] = [];
  for (const figure of figures) {
    const row = rows.at(-1);
    if (row && row.width + gap + figure.width <= width) {
      row.width += gap + figure.width;
      row.figures.push(figure);
    } else rows.push({ width: figure.width, figures: [figure] });
  }
  return rows.map((row) => {
    let x = (centred ? Math.max(0, width - row.width) / 2 : 0) - gap;
    return {
      width: row.width,
      height: Math.max(...row.figures.map(({ height }) => height)),
      figures: row.figures.map((figure) => moved(figure, (x += gap + figure.width) - figure.width, 0)),
    };
  });
}

export function heightOf(shelves: readonly { height: number }[], gap: number): number {
  return shelves.reduce((sum, { height }) => sum + height + gap, shelves.length > 0 ? -gap : 0);
}
