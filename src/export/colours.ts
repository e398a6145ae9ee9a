import type { HUES } from "../view/formula/tex";

/** The page's light colours, as hexadecimal RGB. */
export const COLOURS: Record<(typeof HUES)[number], string> = {
  A: "1556B8",
  B: "A83F00",
  C: "0B6E45",
  D: "7A35B0",
  E: "00687A",
  F: "AB1F68",
};

export const FAILURE_COLOUR = "B3261E";
