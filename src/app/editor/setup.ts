import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic, Span } from "../../kernel/limits";

/** What every editor on the page has. */
export function editorBasics(label: string): Extension {
  const leave = (view: EditorView): boolean => {
    view.contentDOM.blur();
    return true;
  };
  return [
    history(),
    keymap.of([{ key: "Escape", run: leave }, ...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // The page opens a dropped file itself, in place of the whole text.
    EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
  ];
}

/** Colours the visible text with the classes `token-ROLE`. */
export function colouring(
  tokens: (text: string, from: number, to: number) => (Span & { role: string })[],
): Extension {
  const decorate = ({ state, viewport }: EditorView): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    for (const { start, end, role } of tokens(state.doc.toString(), viewport.from, viewport.to)) {
      builder.add(start, end, Decoration.mark({ class: `token-${role}` }));
    }
    return builder.finish();
  };
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
      },
    }),
    { decorations: ({ decorations }) => decorations },
  );
}

export type Severity = "error" | "warning" | "info";

export function underline(
  view: EditorView,
  bySeverity: Partial<Record<Severity, readonly Diagnostic[]>>,
): void {
  const within = (offset: number): number => Math.min(offset, view.state.doc.length);
  const diagnostics = Object.entries(bySeverity).flatMap(([severity, some]) =>
    some.map(({ start, end, message }) => ({
      from: within(start),
      to: within(Math.max(start, end)),
      severity: severity as Severity,
      message,
    })),
  );
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

export function goTo(view: EditorView, offset: number): void {
  view.dispatch({ selection: { anchor: Math.min(offset, view.state.doc.length) }, scrollIntoView: true });
  view.focus();
}
