import type { ReactElement, ReactNode } from "react";
import type { DefinitionInfo } from "../../view/scenes/definitions";
import { Maths } from "../derivation/Maths";
import { Disclosure } from "../panels/Section";

interface ReferenceSectionProps extends Partial<Pick<DefinitionInfo, "form" | "about">> {
  title: string;
  children: ReactNode;
}

export function ReferenceSection({ title, form, about, children }: ReferenceSectionProps): ReactElement {
  return (
    <section>
      <div className="reference-head">
        <h2>{title}</h2>
        {form && (
          <span className="form">
            <Maths formula={form} />
          </span>
        )}
      </div>
      {about && <p className="quiet">{about}</p>}
      {children}
    </section>
  );
}

/** A function with its equations, or the forms of a sort within a sort or of a context. */
export function Definition({
  definition: { name, about, form, formulas, implied },
}: {
  definition: DefinitionInfo;
}): ReactElement {
  const list = (
    <ul className="equations">
      {formulas.map((line, index) => (
        <li key={index}>
          <Maths formula={line} />
        </li>
      ))}
    </ul>
  );
  return (
    <ReferenceSection title={name || "function"} form={form} about={about}>
      {implied ? <Disclosure title="Its equations">{list}</Disclosure> : list}
    </ReferenceSection>
  );
}
