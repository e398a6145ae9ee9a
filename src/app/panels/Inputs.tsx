import { Fragment, type ReactElement } from "react";
import { locate } from "../../text/diagnostics";
import { Message } from "../chrome/Message";
import { useStore, useWorkspace } from "../workspace/context";
import { currentEntry } from "../workspace/selectors";

/** A field for each input of the judgment. An empty one has its default. */
export function Inputs(): ReactElement | null {
  const { programs } = useWorkspace();
  const fields = useStore((state) => currentEntry(state)?.fields);
  const inputs = useStore((state) => state.shared.inputs);
  const diagnostics = useStore((state) => state.diagnostics);
  if (!fields?.length) return null;
  const set = (label: string, text: string): void =>
    programs.edit({
      inputs: Object.fromEntries(
        Object.entries({ ...inputs, [label]: text }).filter(([, one]) => one !== ""),
      ),
    });
  return (
    <div className="inputs" role="group" aria-label="Inputs">
      {fields.map(({ label, fallback }) => {
        const text = Object.hasOwn(inputs, label) ? inputs[label] : "";
        const diagnostic = diagnostics.find(({ source }) => source === `input:${label}`);
        return (
          <Fragment key={label}>
            <label className={label.length <= 1 && fallback.length <= 2 ? "short" : ""}>
              <span>{label}</span>
              <textarea
                rows={1}
                value={text}
                placeholder={fallback}
                spellCheck={false}
                autoCapitalize="off"
                autoCorrect="off"
                aria-invalid={diagnostic !== undefined}
                onChange={({ target }) => set(label, target.value)}
              />
            </label>
            {diagnostic && (
              <p className="problems" role="alert">
                <b>
                  {label}, column {locate(text, diagnostic.start).column}:
                </b>{" "}
                <Message text={diagnostic.message} />
              </p>
            )}
          </Fragment>
        );
      })}
    </div>
  );
}
