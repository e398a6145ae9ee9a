import { LEAVING, type Runtime } from "../runtime";

const PREFIX = "bigstep.editor.";
const LATEST_KEY = "bigstep.editing";
/** In characters: an editor with more than this starts afresh after a reload. */
const MOST_STORED = 500_000;

export type EditorKind = "program" | "rules" | "lesson";

/** Each editor's text, caret, scroll and undo history, as JSON, for as long as the tab is open. */
export interface Editors {
  recall(key: string): unknown;
  /** `snapshot` is called whenever the editor is wanted again, so it may follow one that is still open. */
  remember(key: string, snapshot: () => unknown): void;
  /** The editor that was last changed, which has Ctrl+Z while none has the focus. */
  isLatest(kind: EditorKind): boolean;
  noteChange(kind: EditorKind): void;
}

export function createEditors({ storage, listen }: Runtime): Editors {
  const snapshots = new Map<string, () => unknown>();
  let latest = storage.read("sessionStorage", LATEST_KEY);

  listen(LEAVING, () => {
    storage.tryToWrite("sessionStorage", LATEST_KEY, latest ?? undefined);
    for (const [key, snapshot] of snapshots) {
      const saved = snapshot();
      const fits = JSON.stringify(saved).length <= MOST_STORED;
      storage.tryToWrite("sessionStorage", PREFIX + key, fits ? saved : undefined);
    }
  });

  return {
    recall: (key) => snapshots.get(key)?.() ?? storage.read("sessionStorage", PREFIX + key),
    remember: (key, snapshot) => void snapshots.set(key, snapshot),
    isLatest: (kind) => kind === latest,
    noteChange: (kind) => void (latest = kind),
  };
}
