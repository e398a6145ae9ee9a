import { type ReactElement, useEffect, useRef } from "react";
import { counted, grouped } from "../../core/text/words";
import type { Fold } from "../../core/walk/loops";

interface Props {
  fold: Fold;
  onOpen: (round: number) => void;
  onOpenAll: () => void;
}

/** The rounds of a loop that are folded into one row. */
export function FoldRow({ fold: { rule, first, last }, onOpen, onOpenAll }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  // The row may come to stand for other rounds.
  useEffect(() => void (input.current!.value = ""), [first]);
  // No form, since a sandboxed frame may forbid those.
  const open = (): void =>
    void (input.current!.reportValidity() && onOpen(Number(input.current!.value) || first));
  return (
    <div className="fold">
      <span>
        <b className="rule-name">{rule}</b>, {counted(last - first + 1, "more round")}
      </span>
      <input
        ref={input}
        type="number"
        min={first}
        max={last}
        placeholder={String(first)}
        aria-label={`Round, from ${grouped(first)} to ${grouped(last)}`}
        onKeyDown={({ key }) => key === "Enter" && open()}
      />
      <button onClick={open}>Open round</button>
      <button onClick={onOpenAll}>Unfold all</button>
    </div>
  );
}
