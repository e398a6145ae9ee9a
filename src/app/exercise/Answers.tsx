import { type KeyboardEvent, type ReactElement, useRef } from "react";
import type { ClickedStep } from "../../formats/exercise";
import { ABOVE } from "../../problems/derivation/answers";
import type { ExerciseView, Field } from "../../view/scenes/exercise";
import { travelOf } from "../chrome/keys";
import { Maths } from "../derivation/Maths";
import { useStore, useWorkspace } from "../workspace/context";
import type { Workspace } from "../workspace/workspace";

export interface GoalProps {
  view: ExerciseView;
  step: ClickedStep | undefined;
  /** Called after a change that may have finished the goal. */
  onProgress: () => void;
}

/** Undoes or redoes a step if that is what the keys ask for, and says whether it was. */
export function travelsByKey(
  event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "preventDefault">,
  { travel }: Workspace["solving"],
): boolean {
  const way = travelOf(event);
  if (!way) return false;
  event.preventDefault();
  travel(way === "redo" ? "undone" : "done");
  return true;
}

function Answer({
  at,
  field: { group, name, symbol, advice, faulty },
  stored,
  onEnter,
}: {
  at: string;
  field: Field;
  stored: string;
  onEnter: () => void;
}): ReactElement {
  const { solving } = useWorkspace();
  const key = `${group} ${name}`;
  const typed = useStore(({ desk }) => desk.typed[at]?.[key]);
  const text = typed?.over === stored ? typed.text : stored;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.nativeEvent.isComposing) onEnter();
    // Typing that has not been checked is the field's own to undo.
    else if (text === stored) travelsByKey(event, solving);
  };
  return (
    <label>
      <Maths formula={symbol} />
      <input
        aria-label={name}
        aria-invalid={faulty}
        value={text}
        placeholder={advice}
        autoComplete="off"
        autoCapitalize="off"
        autoCorrect="off"
        enterKeyHint="done"
        spellCheck={false}
        onChange={({ target }) => solving.type(at, key, { text: target.value, over: stored })}
        onKeyDown={onKey}
      />
    </label>
  );
}

/** The selected goal's fields. It is no form, since a sandboxed frame may forbid those. */
export function Answers({ view: { selected, spellings }, step, onProgress }: GoalProps): ReactElement {
  const { solving } = useWorkspace();
  const element = useRef<HTMLDivElement>(null);
  const { at, fields, copies } = selected;
  const stored = ({ group, name }: Field): string =>
    step?.[group] && Object.hasOwn(step[group], name) ? step[group][name] : "";
  const commit = (textOf: (field: Field) => string): void => {
    if (fields.every((field) => textOf(field) === stored(field))) return solving.answer(at);
    const texts = (group: Field["group"]): Record<string, string> | undefined => {
      const entries = fields
        .filter((field) => field.group === group && textOf(field) !== "")
        .map((field) => [field.name, textOf(field)]);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    solving.answer(at, { results: texts("results"), picks: texts("picks") });
  };
  const read = (): void => {
    // A field also loses the focus when its page goes.
    if (!element.current) return;
    const [inputs, names] = [element.current.querySelectorAll("input"), new Map(spellings)];
    commit((field) =>
      inputs[fields.indexOf(field)].value.replace(
        /(?<=^\s*|[(,]\s*)\p{L}+[\d₀-₉]*(?:\.[\p{L}\d]+)?(?=\s*(?:$|[[,)⟩>+∪−-]))/gu,
        (word) => names.get(word) ?? word,
      ),
    );
  };
  const check = (): void => {
    read();
    onProgress();
  };
  const copy = (): void => {
    commit((field) => (field.group === "results" ? ABOVE : stored(field)));
    onProgress();
  };
  return (
    <div
      className="answers"
      ref={element}
      onBlur={({ currentTarget, relatedTarget }) => !currentTarget.contains(relatedTarget) && read()}
    >
      {fields.map((field) => (
        <Answer
          key={`${field.group} ${field.name}`}
          at={at}
          field={field}
          stored={stored(field)}
          onEnter={check}
        />
      ))}
      {/* Without a tabIndex Safari gives a clicked button no focus, and the click would seem to leave the fields. */}
      <div>
        <button className="primary" tabIndex={0} onClick={check}>
          Check
        </button>
        {copies && (
          <button tabIndex={0} onClick={copy}>
            Same as the last premise
          </button>
        )}
      </div>
    </div>
  );
}
