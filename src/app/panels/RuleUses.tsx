import type { ReactElement } from "react";
import { grouped } from "../../core/text/words";
import { useStore, useWorkspace } from "../workspace/context";
import type { Display } from "../workspace/state";

/** The rules by judgment, with how often each has been used so far, and a switch that folds the judgment. */
export function RuleUses({ display: { info, frame, overview } }: { display: Display }): ReactElement {
  const { cursor } = useWorkspace();
  const folded = useStore((state) => state.shared.folded);
  const judgments = overview.reaches.flatMap((name) => info.judgments.find((one) => one.name === name) ?? []);
  return (
    <div className="uses">
      {judgments.map(({ name, rules }, index) => {
        const used = rules.filter(({ id }) => overview.uses[id] > 0);
        if (used.length === 0) return null;
        return (
          <div key={name} role="group" aria-label={name}>
            <div className="uses-head">
              <span>{name}</span>
              {index > 0 && (
                <label>
                  <input
                    type="checkbox"
                    role="switch"
                    aria-label={`Fold ${name}`}
                    checked={folded?.includes(name) ?? false}
                    onChange={() => cursor.toggleFolded(name)}
                  />
                  fold
                </label>
              )}
            </div>
            {used.map((rule) => (
              <button
                key={rule.id}
                aria-current={rule.name === frame.rule?.name}
                title="Go to its next use"
                onClick={() => cursor.move({ to: "rule", name: rule.name })}
              >
                <span>{rule.name}</span> <span>{grouped(frame.uses[rule.id])}</span>
              </button>
            ))}
          </div>
        );
      })}
    </div>
  );
}
