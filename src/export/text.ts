import type { Answers } from "../derive/answers";
import type { Outcome } from "../derive/outcome";
import { outputsOf, outputsProse } from "../explain/outcome";
import { proseText } from "../syntax/print/prose";
import { columnsOf, subscript } from "../text/words";
import { namesIn } from "../view/formula/formula";
import { Names } from "../view/naming/names";
import { Walk } from "../view/navigation/walk";
import { Legend } from "../view/scenes/sheet/legend";
import { PaperParts, type Selection, wholeSelection } from "../view/scenes/sheet/parts";
import { type Box, type Figure, formulasAt } from "../view/tree/layout";
import { TERMINAL } from "../view/tree/room";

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

/** A box's text, and the column at which it starts. */
function written(box: Box, letter: string): [number, string] {
  const nameOf = (number: number | undefined): string =>
    number === undefined ? "⋮" : letter + subscript(number);
  const centred = (text: string): [number, string] => [box.x + (box.width - columnsOf(text)) / 2, text];
  switch (box.kind) {
    case "judgment":
      return centred(box.conclusion.text);
    case "condition":
      return centred(box.formula.text);
    case "bar":
      return [box.x, `${"─".repeat(Math.round(box.width))} ${box.rule}`];
    case "elision":
      return box.beside ? [box.x, `${nameOf(box.number)} ::`] : centred(nameOf(box.number));
    case "title":
      return [box.x, nameOf(box.number)];
    case "text":
      return [box.x, ""];
  }
}

function figureText({ height, boxes }: Figure, letter: string): string {
  const lines = Array.from({ length: height }, (): [number, string][] => []);
  for (const box of boxes) lines[height - 1 - box.y].push(written(box, letter));
  const lineText = (pieces: [number, string][]): string => {
    let [line, columns] = ["", 0];
    for (const [x, text] of pieces.sort((a, b) => a[0] - b[0])) {
      const gap = Math.max(0, Math.floor(x) - columns);
      line += " ".repeat(gap) + text;
      columns += gap + columnsOf(text);
    }
    return line;
  };
  return `${lines.map(lineText).join("\n")}\n\n`;
}

/** A derivation for the terminal, in pieces as they are made. */
export function* textTree(outcome: Outcome): Generator<string> {
  const selection = wholeSelection(new Walk(outcome), Names.of(outcome.derivation));
  // Not every terminal has the script letter, so it is kept for where the plain one means something else.
  const letter = outcome.derivation.goal.language.variables.has("D") ? "𝒟" : "D";
  let defining = false;
  for (const item of terminalSheet(selection)) {
    if ("boxes" in item) yield figureText(item, letter);
    else if ("closing" in item) yield `${defining ? "\n" : ""}${item.closing}\n`;
    else yield `${defining ? "" : "where\n"}  ${item.definition}\n`;
    defining = "definition" in item;
  }
}

/** A line for each result of a goal. */
export function* answerLines({ derivation }: Outcome, { all, isComplete }: Answers): Generator<string> {
  for (const [index, values] of all.entries()) {
    const outputs = outputsOf(derivation, values);
    if (outputs.length > 0) yield `Answer ${index + 1}: ${proseText(outputsProse(outputs, {}))}.\n`;
  }
  if (all.length > 0) yield isComplete ? "There is no other answer.\n" : "There may be other answers.\n";
}
