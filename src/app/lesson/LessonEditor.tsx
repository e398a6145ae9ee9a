import { undo } from "@codemirror/commands";
import { EditorView, lineNumbers } from "@codemirror/view";
import { type ReactElement, useEffect, useRef } from "react";
import type { Diagnostic } from "../../kernel/limits";
import { DiagnosticList } from "../editor/DiagnosticList";
import { colouring, editorBasics, goTo, underline } from "../editor/setup";
import { useEditor } from "../editor/useEditor";
import { useStore, useWorkspace } from "../workspace/context";

const STRUCTURE = /^(?:(#+ .*)|(?:```|~~~).*)/gm;

function structure(text: string, from: number, to: number): { start: number; end: number; role: string }[] {
  return [...text.slice(from, to).matchAll(STRUCTURE)].map(({ 0: line, 1: heading, index }) => ({
    start: from + index,
    end: from + index + line.length,
    role: heading ? "keyword" : "attribute",
  }));
}

/** The lesson's Markdown. `checked` is the text that the diagnostics are about. */
export function LessonEditor({
  checked,
  diagnostics,
  warnings,
}: {
  checked: string;
  diagnostics: Diagnostic[];
  warnings: Diagnostic[];
}): ReactElement {
  const { lessons } = useWorkspace();
  const host = useRef<HTMLDivElement>(null);
  const text = useStore(({ shared }) => shared.lesson?.text ?? "");
  const view = useEditor(host, "lesson", undefined, {
    textIn: ({ shared }) => shared.lesson?.text,
    onChange: lessons.setText,
    extensions: () => [editorBasics("Lesson"), lineNumbers(), EditorView.lineWrapping, colouring(structure)],
  });
  const [shown, severity] =
    diagnostics.length > 0 ? [diagnostics, "error" as const] : [warnings, "warning" as const];
  useEffect(
    () => void (view && checked === text && underline(view, { [severity]: shown })),
    [view, checked, text, shown, severity],
  );
  return (
    <section className="panel rules-editor lesson-editor" aria-label="Lesson editor">
      <div className="rules-tools">
        <h2>Markdown</h2>
        <button onClick={() => view && undo(view)}>Undo</button>
      </div>
      <div className="editor" ref={host} />
      <DiagnosticList
        diagnostics={shown}
        severity={severity}
        text={checked}
        onGo={(offset) => view && goTo(view, offset)}
      />
      <p className="quiet">
        A block that starts <code>```imp state="X=2" fold=aeval</code> is a derivation. With{" "}
        <code>exercise</code> there, it is a problem. Maths goes between <code>$</code> signs.
      </p>
    </section>
  );
}
