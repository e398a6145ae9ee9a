import type { ReactElement } from "react";
import type { DefinitionInfo } from "../../view/scenes/definitions";
import { Maths } from "../derivation/Maths";
import { Disclosure } from "../panels/Section";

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
    <section>
      <div className="reference-head">
        <h2>{name || "function"}</h2>
        {form && (
          <span className="form">
            <Maths formula={form} />
          </span>
        )}
      </div>
      {about && <p className="quiet">{about}</p>}
      {implied ? <Disclosure title="Its equations">{list}</Disclosure> : list}
    </section>
  );
}
