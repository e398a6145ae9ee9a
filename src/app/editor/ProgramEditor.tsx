import { Compartment } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { type ReactElement, useEffect, useMemo, useRef } from "react";
import { colour } from "../../core/reader/colour";
import { edit } from "../store/actions";
import { move } from "../store/cursor";
import { currentEntry, getState, useStore } from "../store/store";
import type { Frame } from "../../view/scenes/frame";
import { programMarks, setCursor, setInstructions } from "./marks";
import { ProblemList } from "./ProblemList";
import { colouring, editorBasics, goTo, underline } from "./setup";
import { useEditor } from "./useEditor";

const colours = new Compartment();

function markCursor(view: EditorView, { place, time }: Frame): void {
  view.dispatch({ effects: setCursor.of({ place, time }) });
  if (!place || view.hasFocus) return;
  // Only the editor scrolls: on a phone, the page must stay on the derivation.
  const { top, bottom } = view.lineBlockAt(place.start);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

export function ProgramEditor(): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const program = useStore((state) => state.shared.program);
  const lexicon = useStore((state) => currentEntry(state)?.lexicon);
  const allProblems = useStore((state) => state.problems);
  const problems = useMemo(() => allProblems.filter(({ source }) => source === "program"), [allProblems]);
  // Places mean something only in the text that was derived.
  const display = useStore(({ display, shared }) =>
    display?.request.program === shared.program ? display : undefined,
  );
  const [overview, frame] = [display?.overview, display?.frame];

  const view = useEditor(
    host,
    useStore((state) => state.opened),
    () => ({
      doc: getState().shared.program,
      extensions: [
        editorBasics("Program", (text) => edit({ program: text })),
        programMarks((line) => move({ to: "source", ...line })),
        colours.of([]),
        EditorView.lineWrapping,
        placeholder("Type, paste or drop a program"),
      ],
    }),
  );
  const holds = view !== undefined && view.state.doc.length === program.length;

  useEffect(() => {
    view?.dispatch({
      effects: colours.reconfigure(
        lexicon ? colouring((text, from, to) => colour(lexicon, text, from, to)) : [],
      ),
    });
  }, [view, lexicon]);
  useEffect(() => view && underline(view, problems), [view, problems]);
  useEffect(() => {
    if (holds && overview) view.dispatch({ effects: setInstructions.of(overview.instructions) });
  }, [view, holds, overview]);
  useEffect(() => {
    if (!holds || !frame) return;
    // A dispatch forces a layout, so it waits for the frame, where one is due anyway.
    const length = view.state.doc.length;
    const request = requestAnimationFrame(() => view.state.doc.length === length && markCursor(view, frame));
    return () => cancelAnimationFrame(request);
  }, [view, holds, frame]);

  return (
    <>
      <div
        className="editor"
        ref={host}
        style={{ minHeight: `${0.8 + 1.55 * Math.max(3, program.split("\n", 8).length)}em` }}
      />
      <ProblemList problems={problems} text={program} onGo={(offset) => view && goTo(view, offset)} />
    </>
  );
}
