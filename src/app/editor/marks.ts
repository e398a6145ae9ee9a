import { type Extension, RangeSet, RangeValue, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter, GutterMarker } from "@codemirror/view";
import type { Span } from "../../kernel/limits";
import type { Overview } from "../../view/viewer";

class InstructionRange extends RangeValue {
  constructor(
    readonly index: number,
    readonly reached: number,
  ) {
    super();
  }
}

class Numeral extends GutterMarker {
  constructor(
    readonly text: string,
    override readonly elementClass = "",
  ) {
    super();
  }

  override eq(other: Numeral): boolean {
    return other.text === this.text && other.elementClass === this.elementClass;
  }

  override toDOM(): Node {
    return document.createTextNode(this.text);
  }
}

/** What the derivation says of the text. While the user types, it moves with the text. */
interface Marks {
  instructions: RangeSet<InstructionRange>;
  current: DecorationSet;
  time: number;
}

export const setInstructions = StateEffect.define<Overview["instructions"]>();
export const setCursor = StateEffect.define<{ place?: Span; time: number }>();

export const setPointed = StateEffect.define<Span | undefined>();

/** The part of the program that is being pointed at in the derivation. */
const pointed = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, docChanged }) {
    const effect = effects.find((one) => one.is(setPointed));
    if (!effect) return docChanged ? Decoration.none : old;
    const place = effect.value as Span | undefined;
    return place
      ? Decoration.set(Decoration.mark({ class: "pointed-place" }).range(place.start, place.end))
      : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

function instructionsIn({ instructions }: Marks, from: number, to: number): InstructionRange[] {
  const found: InstructionRange[] = [];
  instructions.between(from, to, (start, _, instruction) => void (start >= from && found.push(instruction)));
  return found;
}

const marks = StateField.define<Marks>({
  create: () => ({ instructions: RangeSet.empty, current: Decoration.none, time: 0 }),
  update(old, { changes, effects, docChanged, newDoc }) {
    let next = docChanged
      ? { ...old, instructions: old.instructions.map(changes), current: Decoration.none }
      : old;
    for (const effect of effects) {
      if (effect.is(setInstructions)) {
        next = {
          ...next,
          instructions: RangeSet.of(
            effect.value.map(({ start, end, reached }, index) =>
              new InstructionRange(index, reached).range(start, end),
            ),
          ),
        };
      } else if (effect.is(setCursor)) {
        const { place, time } = effect.value;
        const line = place && newDoc.lineAt(place.start);
        const wholeLine = line && instructionsIn(next, line.from, line.to).length === 1;
        const mark = wholeLine
          ? Decoration.line({ class: "current-line" }).range(line.from)
          : place && Decoration.mark({ class: "current-place" }).range(place.start, place.end);
        next = { ...next, time, current: mark ? Decoration.set(mark) : Decoration.none };
      }
    }
    return next;
  },
  provide: (field) => EditorView.decorations.from(field, ({ current }) => current),
});

function numeralOf(view: EditorView, from: number, to: number): Numeral | null {
  const all = view.state.field(marks);
  const { instructions, time } = all;
  if (instructions.size === 0) return new Numeral(String(view.state.doc.lineAt(from).number));
  const onLine = instructionsIn(all, from, to);
  if (onLine.length === 0) return null;
  const used = onLine.some(({ reached }) => reached >= 0 && reached <= time);
  const last = onLine.length > 1 ? `–${onLine[onLine.length - 1].index}` : "";
  return new Numeral(onLine[0].index + last, used ? "used" : "unused");
}

/** Numbers instructions from 0, or else lines from 1, and marks the current place and what has run. */
export function programMarks(onLineClick: (line: Span) => void): Extension {
  return [
    marks,
    pointed,
    gutter({
      class: "numerals",
      lineMarker: (view, { from, to }) => numeralOf(view, from, to),
      lineMarkerChange: (update) => update.state.field(marks) !== update.startState.field(marks),
      domEventHandlers: {
        click: (_, { from, to }) => {
          onLineClick({ start: from, end: to });
          return true;
        },
      },
    }),
  ];
}
