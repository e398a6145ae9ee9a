import { catchMistake } from "../../../core/problem";
import type { Walk } from "../../../core/walk/walk";
import type { Names } from "../../naming/names";
import type { Sheet } from "./page";
import { derivationSheet, type Paper } from "./sheet";

/** What A4 and US Letter have in common, at 9 points. */
const PRINTER: Paper = { width: 55, height: 76, tallestPart: 24, mostNodes: Infinity, mostParts: 250 };

/** Nothing if its values are too long to print. */
export function handoutOf(walk: Walk, names: Names, heading: number): Sheet | undefined {
  const sheet = catchMistake(() =>
    derivationSheet({ walk, names, node: 0, time: Infinity, closed: [] }, { ...PRINTER, heading }),
  );
  return sheet.ok ? sheet.value : undefined;
}
