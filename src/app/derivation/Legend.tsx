import type { ReactElement } from "react";
import type { Formula } from "../../view/formula/typesetter";
import { Maths } from "./Maths";

/** Equations that say what names, or metavariables, stand for. */
export function Legend({
  formulas,
  className = "legend",
}: {
  formulas: Formula[];
  className?: string;
}): ReactElement {
  return (
    <ul className={className}>
      {formulas.map((formula, index) => (
        <li key={index}>
          <Maths formula={formula} />
        </li>
      ))}
    </ul>
  );
}
