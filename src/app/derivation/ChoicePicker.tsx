import type { ReactElement } from "react";
import { CHOICES } from "../../core/language/language";
import { getState, share } from "../store/store";
import type { Frame } from "../../view/scenes/frame";

/** Sets the number that the rule at the cursor chooses. All before it stays the same, so the cursor does too. */
export function ChoicePicker({
  choice: { values, index },
  time,
}: {
  choice: NonNullable<Frame["choice"]>;
  time: number;
}): ReactElement {
  const pick = (text: string): void => {
    if (!/^\d+$/.test(text)) return;
    share({
      inputs: { ...getState().shared.inputs, [CHOICES]: values.with(index, text).join(", ") },
      cursor: time,
      skip: undefined,
    });
  };
  return (
    <label className="choice">
      Pick the number
      <input
        type="number"
        min={0}
        defaultValue={values[index]}
        onChange={({ target }) => pick(target.value)}
      />
    </label>
  );
}
