import type { Answers } from "../derive/answers";
import type { Outcome } from "../derive/outcome";
import { outputsOf, outputsProse } from "../explain/outcome";
import { proseText } from "../syntax/print/prose";
import { columnsOf, subscript } from "../text/words";
import { Names } from "../view/naming/names";
import { Walk } from "../view/navigation/walk";
import { wholeSelection } from "../view/scenes/sheet/parts";
import { terminalSheet } from "../view/scenes/sheet/terminal";
import type { Box, Figure } from "../view/tree/layout";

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
