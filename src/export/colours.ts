import type { Hue } from "../view/formula/tex";

/** The page's light colours, as hexadecimal RGB. X is the colour of failure. */
export const COLOURS: Record<Hue, string> = {
  A: "1556B8",
  B: "A83F00",
  C: "0B6E45",
  D: "7A35B0",
  E: "00687A",
  F: "AB1F68",
  X: "B3261E",
};
