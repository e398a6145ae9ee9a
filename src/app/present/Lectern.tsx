import type { ReactElement } from "react";
import type { Stride } from "../../core/walk/moves";
import { changeLecture, click, resizeText, setPresenting, toggleAsking } from "../store/lecture";
import { currentLesson, currentPart, setState, useStore } from "../store/store";

export function Lectern(): ReactElement {
  const { stride, asking } = useStore((state) => state.lecture);
  const title = useStore(currentPart)?.title;
  const place = useStore((state) => state.shared.lesson?.part ?? 0);
  const count = useStore(currentLesson)?.parts.length;
  return (
    <nav className="lectern" aria-label="Lecture">
      {title !== undefined && (
        <p>
          <span>
            {place + 1} of {count}
          </span>{" "}
          {title}
        </p>
      )}
      <button onClick={() => click("previous")}>Back</button>
      <button onClick={() => click("next")}>Step</button>
      <select
        aria-label="Stride"
        title="S"
        value={stride}
        onChange={({ target }) => changeLecture({ stride: target.value as Stride })}
      >
        <option value="premise">Each premise</option>
        <option value="rule">Each rule</option>
        <option value="instruction">Each instruction</option>
      </select>
      <button aria-pressed={asking} title="A" onClick={toggleAsking}>
        Ask the class
      </button>
      <button aria-label="Smaller text" onClick={() => resizeText(-1)}>
        −
      </button>
      <button aria-label="Larger text" onClick={() => resizeText(1)}>
        +
      </button>
      <button title="Q" onClick={() => setState({ dialog: "qr" })}>
        QR code
      </button>
      <button title="Esc" onClick={() => setPresenting(false)}>
        Leave
      </button>
    </nav>
  );
}
