import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Figure } from "../../view/tree/layout";
import { FittedFigure } from "../derivation/FigureView";
import { Maths } from "../derivation/Maths";
import type { LanguageInfo } from "../../view/scenes/rules";

/** A rule is typeset only while it is near the view. */
function ListedRule({ figure, current }: { figure: Figure; current: boolean }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [near, setNear] = useState(false);
  useEffect(() => {
    const root = element.current!.closest(".rules-typeset");
    const observer = new IntersectionObserver(
      (entries) => setNear(entries[entries.length - 1].isIntersecting),
      { root, rootMargin: "400px" },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const scroller = element.current!.closest(".rules-typeset")!;
    if (current) scroller.scrollTop = element.current!.offsetTop - scroller.clientHeight / 3;
  }, [current]);
  return (
    <div
      ref={element}
      aria-current={current}
      style={{ width: `${figure.width}em`, aspectRatio: `${figure.width} / ${figure.height}` }}
    >
      {near && <FittedFigure figure={figure} />}
    </div>
  );
}

/** A language's judgments and rules, typeset from its rule file. */
export function RuleReference({ info, current }: { info: LanguageInfo; current?: string }): ReactElement {
  return (
    <div className="reference">
      {info.about && <p>{info.about}</p>}
      {info.judgments.map(({ name, about, law, form, rules }) => (
        <section key={name}>
          <div className="reference-head">
            <h2>{law ? `${name} (a law)` : name}</h2>
            <span className="form">
              <Maths formula={form} />
            </span>
          </div>
          {about && <p className="quiet">{about}</p>}
          <div className="reference-rules">
            {rules.map((rule) => (
              <ListedRule key={rule.name} figure={rule.figure} current={rule.name === current} />
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
