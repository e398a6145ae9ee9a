import { historyField, isolateHistory, redo, undo } from "@codemirror/commands";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { belongsToTarget, travelOf } from "../chrome/keys";
import { useWorkspace } from "../workspace/context";
import type { EditorKind } from "../workspace/kept/editors";
import type { State } from "../workspace/state";
import { differenceOf } from "./difference";

/** Marks a change that the workspace has already. */
const followed = Annotation.define<true>();

interface EditorOptions {
  /** Its text as the workspace has it. Nothing, if that is now about something else. */
  textIn(state: State): string | undefined;
  /** `isOver`: none of the old text was left standing. */
  onChange(text: string, isOver: boolean): void;
  extensions(): Extension;
}

interface Snapshot {
  state: unknown;
  /** The place in the text of the top line in view. */
  top: number;
}

function restored(snapshot: Snapshot | null, doc: string, extensions: Extension): EditorState {
  try {
    if (snapshot) return EditorState.fromJSON(snapshot.state, { extensions }, { history: historyField });
  } catch {
    // The browser's storage may hold anything.
  }
  return EditorState.create({ doc, extensions });
}

/** A text that was replaced from outside is one change in the editor, where it can be undone. */
function follow(view: EditorView, text: string | undefined): void {
  const held = view.state.doc.toString();
  if (text !== undefined && text !== held)
    view.dispatch({
      changes: differenceOf(held, text),
      annotations: [followed.of(true), isolateHistory.of("full")],
    });
}

/** An editor in `host`. All of one kind and subject go on from where the last was left: its caret, its scroll and its undo. */
export function useEditor(
  host: RefObject<HTMLElement | null>,
  kind: EditorKind,
  subject: string | undefined,
  options: EditorOptions,
): EditorView | undefined {
  const { get, subscribe, editors } = useWorkspace();
  const [view, setView] = useState<EditorView>();
  const latest = useRef(options);
  useLayoutEffect(() => void (latest.current = options));
  useLayoutEffect(() => {
    const { textIn, onChange, extensions } = latest.current;
    const key = `${kind}.${subject ?? "own"}`;
    let isTelling = false;
    const listener = EditorView.updateListener.of(({ docChanged, changes, state, transactions }) => {
      if (!docChanged || transactions.every((one) => one.annotation(followed))) return;
      editors.noteChange(kind);
      isTelling = true;
      let isOver = true;
      changes.iterGaps(() => (isOver = false));
      onChange(state.doc.toString(), isOver);
      isTelling = false;
    });
    const snapshot = editors.recall(key) as Snapshot | null;
    const state = restored(snapshot, textIn(get()) ?? "", [extensions(), listener]);
    let top = Math.min(Number(snapshot?.top) || 0, state.doc.length);
    const scrollTo = top > 0 ? EditorView.scrollIntoView(top, { y: "start", yMargin: 0 }) : undefined;
    const made = new EditorView({ parent: host.current!, state, scrollTo });
    follow(made, textIn(get()));
    setView(made);

    // By the time that an editor is closed, it is out of the page and cannot be measured.
    made.scrollDOM.addEventListener(
      "scroll",
      () => (top = made.lineBlockAtHeight(made.scrollDOM.scrollTop).from),
    );
    editors.remember(key, (): Snapshot => ({ state: made.state.toJSON({ history: historyField }), top }));
    const unsubscribe = subscribe((now, before) => {
      if (!isTelling && textIn(now) !== textIn(before)) follow(made, textIn(now));
    });
    // After a click on a menu or a button, no editor has the focus.
    const onKey = (event: KeyboardEvent): void => {
      const way = travelOf(event);
      if (!way || event.defaultPrevented || belongsToTarget(event) || !editors.isLatest(kind)) return;
      event.preventDefault();
      (way === "undo" ? undo : redo)(made);
    };
    addEventListener("keydown", onKey);
    return () => {
      removeEventListener("keydown", onKey);
      unsubscribe();
      made.destroy();
    };
  }, [host, kind, subject, get, subscribe, editors]);
  return view;
}
