import { Fragment, memo, type ReactElement } from "react";
import type { ClaimInfo } from "../../view/scenes/claims";
import { Sentence } from "../derivation/Maths";
import "../styles/claims.css";

/** A claim as a theorem is stated, a clause to a line. It has no bar, since it is no rule. */
export const ClaimStatement = memo(function ClaimStatement({ claim }: { claim: ClaimInfo }): ReactElement {
  return (
    <>
      {claim.statements.map((clauses, which) => (
        <p key={which} className="claim-statement">
          {clauses.map(({ lead, words }, index) => (
            <Fragment key={index}>
              <i>{lead} </i>
              <span>
                <Sentence words={words} />{" "}
              </span>
            </Fragment>
          ))}
        </p>
      ))}
    </>
  );
});
