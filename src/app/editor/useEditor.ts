import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type RefObject, useLayoutEffect, useRef, useState } from "react";

/** An editor in `host`. It starts afresh, with `create`'s text and no history, whenever `key` changes. */
export function useEditor(
  host: RefObject<HTMLElement | null>,
  key: unknown,
  create: () => { doc: string; extensions: Extension },
): EditorView | undefined {
  const [view, setView] = useState<EditorView>();
  const latest = useRef(create);
  useLayoutEffect(() => void (latest.current = create));
  useLayoutEffect(() => {
    const made = new EditorView({ parent: host.current!, ...latest.current() });
    setView(made);
    return () => made.destroy();
  }, [host, key]);
  return view;
}
