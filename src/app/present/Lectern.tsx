import type { ReactElement } from "react";
import type { Stride } from "../../view/navigation/moves";
import { useStore, useWorkspace } from "../workspace/context";
import { currentLesson, currentPart, isDetour } from "../workspace/selectors";

export function Lectern(): ReactElement {
  const { cursor, talk, chrome } = useWorkspace();
  const { stride, asking } = useStore((state) => state.talk);
  const title = useStore(currentPart)?.title;
  const place = useStore((state) => state.shared.lesson?.part ?? 0);
  const count = useStore(currentLesson)?.parts.length;
  const detour = useStore(isDetour);
  return (
    <nav className="lectern" aria-label="Lecture">
      {title !== undefined && (
        <p>
          <span>
            {place + 1} of {count}
          </span>{" "}
          {title}
          {detour && ", changed"}
        </p>
      )}
      {detour && (
        <button className="way-back" title="R" onClick={talk.resume}>
          Back to the talk
        </button>
      )}
      <button onClick={() => cursor.click("previous")}>Back</button>
      <button onClick={() => cursor.click("next")}>Step</button>
      <select
        aria-label="Stride"
        title="S"
        value={stride}
        onChange={({ target }) => talk.setStride(target.value as Stride)}
      >
        <option value="premise">Each premise</option>
        <option value="rule">Each rule</option>
        <option value="instruction">Each instruction</option>
      </select>
      <button aria-pressed={asking} title="A" onClick={talk.toggleAsking}>
        Ask the class
      </button>
      <button aria-label="Smaller text" onClick={() => talk.resizeText(-1)}>
        −
      </button>
      <button aria-label="Larger text" onClick={() => talk.resizeText(1)}>
        +
      </button>
      <button title="Q" onClick={() => chrome.showDialog("qr")}>
        QR code
      </button>
      <button title="Esc" onClick={talk.leave}>
        Leave
      </button>
    </nav>
  );
}
