import { Compartment } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { type ReactElement, useEffect, useMemo, useRef } from "react";
import { isOverview } from "../../formats/lessonWork";
import type { Span } from "../../kernel/limits";
import { colour } from "../../syntax/parse/colour";
import { useStore, useWorkspace } from "../workspace/context";
import { currentEntry, shownDisplay } from "../workspace/selectors";
import { DiagnosticList } from "./DiagnosticList";
import { programMarks, setCursor, setInstructions, setPointed } from "./marks";
import { editorHeight } from "./ProgramText";
import { colouring, editorBasics, goTo, underline } from "./setup";
import { useEditor } from "./useEditor";

const colours = new Compartment();

function markCursor(view: EditorView, place: Span | undefined, time: number): void {
  view.dispatch({ effects: setCursor.of({ place, time }) });
  reveal(view, place);
}

function reveal(view: EditorView, place: Span | undefined): void {
  if (!place || view.hasFocus) return;
  // Only the editor scrolls: on a phone, the page must stay on the derivation.
  const { top, bottom } = view.lineBlockAt(place.start);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

export default function ProgramEditor(): ReactElement {
  const { programs, deriving, cursor } = useWorkspace();
  const host = useRef<HTMLDivElement>(null);
  const program = useStore((state) => state.shared.program);
  const lexicon = useStore((state) => currentEntry(state)?.lexicon);
  const allDiagnostics = useStore((state) => state.diagnostics);
  const errors = useMemo(() => allDiagnostics.filter(({ source }) => source === "program"), [allDiagnostics]);
  // Places mean something only in the text that was derived.
  const display = useStore((state) =>
    state.display?.request.program === state.shared.program ? shownDisplay(state) : undefined,
  );
  const [overview, frame] = [display?.overview, display?.frame];
  const faults = errors.length === 0 && overview?.faults?.length ? overview.faults : undefined;
  const severity = errors.length === 0 && overview && !faults ? "warning" : "error";
  const diagnostics = severity === "warning" ? overview!.warnings : (faults ?? errors);
  const go = (offset: number): void => {
    const fault = faults?.find(({ start }) => start === offset);
    if (fault) cursor.move({ to: "node", node: fault.node, concluded: true });
    if (view) goTo(view, offset);
  };

  const language = useStore((state) => state.shared.language);
  const view = useEditor(host, "program", language, {
    textIn: ({ shared }) =>
      shared.language === language && !shared.exercise && !isOverview(shared) ? shared.program : undefined,
    onChange: (text, isOver) => programs.edit({ program: text }, isOver),
    extensions: () => [
      editorBasics("Program"),
      programMarks((line) => cursor.move({ to: "source", ...line })),
      colours.of([]),
      EditorView.lineWrapping,
      placeholder("Type, paste or drop a program"),
    ],
  });
  const holds = view !== undefined && view.state.doc.length === program.length;

  useEffect(() => {
    view?.dispatch({
      effects: colours.reconfigure(
        lexicon ? colouring((text, from, to) => colour(lexicon, text, from, to)) : [],
      ),
    });
  }, [view, lexicon]);
  useEffect(() => view && underline(view, { [severity]: diagnostics }), [view, diagnostics, severity]);
  useEffect(() => {
    if (holds && overview) view.dispatch({ effects: setInstructions.of(overview.instructions) });
  }, [view, holds, overview]);
  const { start, end } = frame?.place ?? {};
  // Only numbered instructions have marks that depend on the time.
  const time = overview && (overview.instructions.length > 0 ? frame!.time : 0);
  useEffect(() => {
    if (!holds || time === undefined) return;
    const place = start === undefined ? undefined : { start, end: end! };
    // A dispatch forces a layout, so it waits for the frame, where one is due anyway.
    const length = view.state.doc.length;
    const request = requestAnimationFrame(
      () => view.state.doc.length === length && markCursor(view, place, time),
    );
    return () => cancelAnimationFrame(request);
  }, [view, holds, overview, start, end, time]);
  const pointed = useStore((state) => state.pointed?.place);
  const marksText = holds && overview !== undefined;
  useEffect(() => {
    if (!view) return;
    const place =
      marksText && pointed && pointed.end > pointed.start && pointed.end <= view.state.doc.length
        ? pointed
        : undefined;
    view.dispatch({ effects: setPointed.of(place) });
    reveal(view, place);
  }, [view, marksText, pointed]);

  return (
    <>
      <div className="editor" ref={host} style={editorHeight(program)} onFocus={deriving.expectEdits} />
      <DiagnosticList diagnostics={diagnostics} severity={severity} text={program} onGo={go} />
    </>
  );
}
