import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import type { LanguageInfo } from "../../view/scenes/rules";
import { ruleFigure } from "../../view/tree/ruleFigure";
import type { RuleForm } from "../../view/tree/sources";
import { Maths } from "../derivation/Maths";
import { RuleView } from "../derivation/RuleView";
import { Definition } from "./Definition";
import { useWidth } from "../derivation/useSize";

/** A rule is typeset only while it is near the view. */
function ListedRule({
  rule,
  width,
  current,
}: {
  rule: RuleForm;
  width: number;
  current: boolean;
}): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const figure = useMemo(() => ruleFigure(rule, width), [rule, width]);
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
    const scroller = element.current!.closest(".rules-typeset");
    if (current && scroller) scroller.scrollTop = element.current!.offsetTop - scroller.clientHeight / 3;
  }, [current]);
  return (
    <div
      ref={element}
      aria-current={current}
      style={near ? undefined : { width: `${figure.width}em`, height: `${figure.height}em` }}
    >
      {near && <RuleView rule={rule} width={width} />}
    </div>
  );
}

/** A language's judgments and rules, typeset from its rule file. */
export function RuleReference({ info, current }: { info: LanguageInfo; current?: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  return (
    <div className="reference" ref={element}>
      {info.about && <p>{info.about}</p>}
      {info.definitions.map((definition, index) => (
        <Definition key={index} definition={definition} />
      ))}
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
            {width &&
              rules.map((rule) => (
                <ListedRule key={rule.name} rule={rule.form} width={width} current={rule.name === current} />
              ))}
          </div>
        </section>
      ))}
    </div>
  );
}
