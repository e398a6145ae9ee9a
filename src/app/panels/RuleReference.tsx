import type { ReactElement } from "react";
import { FittedFigure } from "../derivation/FigureView";
import { Maths } from "../derivation/Maths";
import type { LanguageInfo } from "../worker/languageInfo";

/** A language's judgments and rules, typeset from its rule file. */
export function RuleReference({ info }: { info: LanguageInfo }): ReactElement {
  return (
    <div className="reference">
      {info.about && <p>{info.about}</p>}
      {info.judgments.map(({ name, about, law, form, rules }) => (
        <section key={name}>
          <div className="reference-head">
            <h3>{law ? `${name} (a law)` : name}</h3>
            <span className="form">
              <Maths formula={form} />
            </span>
          </div>
          {about && <p className="quiet">{about}</p>}
          <div className="reference-rules">
            {rules.map(({ id, figure }) => (
              <div key={id} style={{ width: `${figure.width}em` }}>
                <FittedFigure figure={figure} />
              </div>
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
