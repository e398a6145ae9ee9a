import { type FormEvent, type ReactElement, useRef, useState } from "react";
import { ABOVE } from "../../core/exercise/answers";
import type { WorkStep } from "../../core/exercise/exercise";
import { Maths, Sentence } from "../derivation/Maths";
import { RuleView } from "../derivation/RuleView";
import { useWidth } from "../derivation/useSize";
import { Section } from "../panels/Section";
import type { ExerciseView, Field } from "../../view/scenes/exercise";
import type { RuleForm } from "../../view/tree/sources";
import { changeStep } from "./work";

interface Props {
  view: ExerciseView;
  step: WorkStep | undefined;
  /** Called after a change that may have finished the goal. */
  onProgress: () => void;
}

function Answers({ view: { selected, spellings }, step, onProgress }: Props): ReactElement {
  const { at, fields, copies } = selected;
  const stored = ({ group, name }: Field): string =>
    step?.[group] && Object.hasOwn(step[group], name) ? step[group][name] : "";
  const commit = (textOf: (field: Field) => string): void => {
    if (fields.every((field) => textOf(field) === stored(field))) return;
    const texts = (group: Field["group"]): Record<string, string> | undefined => {
      const entries = fields
        .filter((field) => field.group === group && textOf(field) !== "")
        .map((field) => [field.name, textOf(field)]);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    changeStep(at, { results: texts("results"), picks: texts("picks") });
  };
  const read = (form: HTMLFormElement): void => {
    const [data, names] = [new FormData(form), new Map(spellings)];
    commit(({ group, name }) =>
      String(data.get(`${group} ${name}`)).replace(
        /(?<=^\s*|[(,]\s*)\p{L}+[\d₀-₉]*(?:\.[\p{L}\d]+)?(?=\s*(?:$|[[,)⟩>+∪−-]))/gu,
        (word) => names.get(word) ?? word,
      ),
    );
  };
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    read(event.currentTarget);
    onProgress();
  };
  const copy = (): void => {
    commit((field) => (field.group === "results" ? ABOVE : stored(field)));
    onProgress();
  };
  return (
    <form
      className="answers"
      onSubmit={submit}
      onBlur={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget) && read(currentTarget)
      }
    >
      {fields.map((field) => (
        <Answer key={`${field.group} ${field.name}`} field={field} stored={stored(field)} />
      ))}
      <div>
        <button className="primary">Check</button>
        {copies && (
          <button type="button" onClick={copy}>
            Same as the last premise
          </button>
        )}
      </div>
    </form>
  );
}

function Answer({
  field: { group, name, symbol, advice, blamed },
  stored,
}: {
  field: Field;
  stored: string;
}): ReactElement {
  const [typed, setTyped] = useState({ text: stored, over: stored });
  if (typed.over !== stored) setTyped({ text: stored, over: stored });
  return (
    <label>
      <Maths formula={symbol} />
      <input
        name={`${group} ${name}`}
        aria-label={name}
        aria-invalid={blamed}
        value={typed.text}
        placeholder={advice}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        onChange={({ target }) => setTyped({ text: target.value, over: stored })}
      />
    </label>
  );
}

/** In em: a card's border and padding. */
const CARD_FRAME = 1.6;

function Candidates({
  rules,
  chosen,
  onPick,
}: {
  rules: RuleForm[];
  chosen?: string;
  onPick: (rule: string) => void;
}): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  return (
    <div className="candidates" ref={element}>
      {rules.map((rule) => (
        <button
          key={rule.name}
          aria-pressed={rule.name === chosen}
          data-rule={rule.name}
          onClick={() => onPick(rule.name)}
        >
          {width && <RuleView rule={rule} width={width - CARD_FRAME} />}
        </button>
      ))}
    </div>
  );
}

/** Where the student picks the selected goal's rule, and fills in its results. */
export function GoalPanel(props: Props): ReactElement {
  const {
    view: { selected },
    step,
    onProgress,
  } = props;
  const { at, rules, fields, hints, moreHints } = selected;
  const pick = (rule: string): void => {
    if (rule !== step?.rule) changeStep(at, { rule });
    onProgress();
  };
  const choice = rules.length > 0 && (
    <Section title="Its rule" className="its-rule">
      <Candidates rules={rules} chosen={step?.rule} onPick={pick} />
    </Section>
  );
  return (
    <aside className="panel goal-panel" aria-label="This goal">
      {step?.rule === undefined && choice}
      {fields.length > 0 && (
        <Section title="Its results" className="its-results">
          <Answers key={at} {...props} />
        </Section>
      )}
      {(moreHints || hints.length > 0) && (
        <Section
          title="Hints"
          className="hints"
          action={
            moreHints && (
              <button className="link" onClick={() => changeStep(at, { hints: hints.length + 1 })}>
                {hints.length > 0 ? "Another hint" : "Give a hint"}
              </button>
            )
          }
        >
          <ol className="reasons" aria-live="polite">
            {hints.map((words, index) => (
              <li key={index}>
                <Sentence words={words} />
              </li>
            ))}
          </ol>
        </Section>
      )}
      {step?.rule !== undefined && choice}
    </aside>
  );
}
