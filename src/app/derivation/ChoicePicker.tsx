import type { ReactElement } from "react";
import type { Frame } from "../../view/scenes/frame";
import { useWorkspace } from "../workspace/context";

/** Sets the number that the rule at the cursor chooses. */
export function ChoicePicker({
  choice: { values, index },
  time,
}: {
  choice: NonNullable<Frame["choice"]>;
  time: number;
}): ReactElement {
  const { programs } = useWorkspace();
  const pick = (text: string): void =>
    void (/^\d+$/.test(text) && programs.choose(values.with(index, text), time));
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
