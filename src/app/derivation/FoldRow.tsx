import type { FormEvent, ReactElement } from "react";
import { counted, grouped } from "../../core/text/words";
import type { Fold } from "../../core/walk/loops";

interface Props {
  fold: Fold;
  onOpen: (round: number) => void;
  onOpenAll: () => void;
}

/** The rounds of a loop that are folded into one row. */
export function FoldRow({ fold: { rule, first, last }, onOpen, onOpenAll }: Props): ReactElement {
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    onOpen(Number(new FormData(event.currentTarget).get("round")) || first);
  };
  return (
    <form className="fold" onSubmit={submit}>
      <span>
        <b className="rule-name">{rule}</b>, {counted(last - first + 1, "more round")}
      </span>
      <input
        name="round"
        type="number"
        min={first}
        max={last}
        placeholder={String(first)}
        aria-label={`Round, from ${grouped(first)} to ${grouped(last)}`}
      />
      <button>Open round</button>
      <button type="button" onClick={onOpenAll}>
        Unfold all
      </button>
    </form>
  );
}
