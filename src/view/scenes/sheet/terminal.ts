import { namesIn } from "../../formula/formula";
import { type Figure, formulasAt } from "../../tree/layout";
import { TERMINAL } from "../../tree/room";
import { Legend } from "./legend";
import { PaperParts, type Selection } from "./parts";

const ROOM = { width: 120, height: 24, metrics: TERMINAL };

/** A derivation for a terminal, as it is made: its parts, the definitions of its names, and how it ended. */
export function* terminalSheet(
  selection: Selection,
): Generator<Figure | { definition: string } | { closing: string }> {
  const parts = new PaperParts(selection, { room: ROOM, medium: "terminal" });
  const used = new Set<string>();
  for (const figure of parts.figures()) {
    for (const name of namesIn(formulasAt(figure))) used.add(name);
    yield figure;
  }
  const closing = parts.closing();
  for (const name of namesIn(closing ? [closing] : [])) used.add(name);
  for (const { text } of new Legend(parts).inFull(used, new Set())) yield { definition: text };
  if (closing) yield { closing: closing.text };
}
