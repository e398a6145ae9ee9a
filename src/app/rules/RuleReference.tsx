import { type ReactElement, type RefObject, useEffect, useMemo, useRef, useState } from "react";
import type { ClaimInfo } from "../../view/scenes/claims";
import type { LanguageInfo } from "../../view/scenes/rules";
import { ruleFigure } from "../../view/tree/ruleFigure";
import type { RuleForm } from "../../view/tree/sources";
import { ClaimResult } from "../claims/ClaimResult";
import { ClaimStatement } from "../claims/ClaimStatement";
import { RuleView } from "../derivation/RuleView";
import { useWidth } from "../derivation/useSize";
import { Definition, ReferenceSection } from "./Definition";

/** What the caret is in. A rule and a claim may have one name. */
export interface Caret {
  rule?: string;
  claim?: string;
}

function useScrollTo(element: RefObject<HTMLElement | null>, current: boolean): void {
  useEffect(() => {
    const scroller = element.current!.closest(".rules-typeset");
    if (current && scroller) scroller.scrollTop = element.current!.offsetTop - scroller.clientHeight / 3;
  }, [element, current]);
}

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
  useScrollTo(element, current);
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

function ListedClaim({
  claim,
  current,
  tested,
}: {
  claim: ClaimInfo;
  current: boolean;
  tested: boolean;
}): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useScrollTo(element, current);
  const statement = (
    <>
      {claim.about && <p className="claim-about">{claim.about}</p>}
      <ClaimStatement claim={claim} />
    </>
  );
  return (
    <div ref={element} aria-current={current}>
      {tested ? (
        <ClaimResult name={claim.name}>{statement}</ClaimResult>
      ) : (
        <div className="claim">
          <b className="claim-name">{claim.name}</b>
          {statement}
        </div>
      )}
    </div>
  );
}

/** A language's judgments, rules and claims, typeset from its rule file. Only the rules in force are `tested`. */
export function RuleReference({
  info,
  caret = {},
  tested = false,
}: {
  info: LanguageInfo;
  caret?: Caret;
  tested?: boolean;
}): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  return (
    <div className="reference" ref={element}>
      {info.about && <p>{info.about}</p>}
      {info.definitions.map((definition, index) => (
        <Definition key={index} definition={definition} />
      ))}
      {info.judgments.map(({ name, about, law, form, rules }) => (
        <ReferenceSection key={name} title={law ? `${name} (a law)` : name} form={form} about={about}>
          <div className="reference-rules">
            {width &&
              rules.map((rule) => (
                <ListedRule
                  key={rule.name}
                  rule={rule.form}
                  width={width}
                  current={rule.name === caret.rule}
                />
              ))}
          </div>
        </ReferenceSection>
      ))}
      {info.claims.length > 0 && (
        <ReferenceSection title="Claims">
          <div className="reference-claims">
            {info.claims.map((claim) => (
              <ListedClaim
                key={claim.name}
                claim={claim}
                current={claim.name === caret.claim}
                tested={tested}
              />
            ))}
          </div>
        </ReferenceSection>
      )}
    </div>
  );
}
