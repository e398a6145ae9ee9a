import type { ReactElement } from "react";
import { linkTo } from "../../formats/link";
import { Dialog } from "../chrome/Dialog";
import { useStore, useWorkspace } from "../workspace/context";

export default function EmbedDialog(): ReactElement {
  const { sharing } = useWorkspace();
  const shared = useStore((state) => state.shared);
  const source = linkTo(location.href, { ...shared, lesson: undefined, owner: undefined, embedded: true })
    .replaceAll("&", "&amp;")
    .replaceAll('"', "&quot;");
  const title = shared.counterexample ? "A counterexample" : "A derivation to step through";
  const snippet = `<iframe src="${source}" title="${title}" width="100%" height="560" style="border: 1px solid #ccc" allowfullscreen></iframe>`;
  return (
    <Dialog title="Embed in slides or notes">
      <div className="snippet">
        <p>
          This shows the {shared.counterexample ? "counterexample" : "derivation at the present step"},
          without the editor.
        </p>
        <textarea
          readOnly
          rows={6}
          aria-label="Snippet"
          value={snippet}
          onFocus={({ target }) => target.select()}
        />
        <button className="primary" onClick={() => void sharing.copy(snippet, "Snippet")}>
          Copy the snippet
        </button>
      </div>
    </Dialog>
  );
}
