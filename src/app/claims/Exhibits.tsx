import type { ReactElement } from "react";
import { counted } from "../../text/words";
import type { Exhibit, ExhibitRow } from "../../view/scenes/counterexample";
import { FigureView } from "../derivation/FigureView";
import { Maths, Sentence } from "../derivation/Maths";
import { useWorkspace } from "../workspace/context";

function ExhibitView({ exhibit, steppable }: { exhibit: Exhibit; steppable: boolean }): ReactElement {
  const { claims } = useWorkspace();
  const { side, assertion, fate, width, figures, leftOut, explanation, question } = exhibit;
  const [root, ...others] = figures;
  return (
    <figure className="exhibit" style={{ flexGrow: width }}>
      <figcaption>
        <span>
          <small>{side}</small> <Maths formula={assertion} />{" "}
          <span className={fate === "derived" ? "verdict derived" : "verdict"}>{fate}</span>
        </span>
        {steppable && question && <button onClick={() => claims.stepThrough(question)}>Step through</button>}
      </figcaption>
      <div className="exhibit-parts">
        <FigureView figure={root} />
      </div>
      {others.length > 0 && (
        <div className="exhibit-parts above">
          {others.map((figure, index) => (
            <FigureView key={index} figure={figure} />
          ))}
        </div>
      )}
      {leftOut > 0 && <p className="quiet">{counted(leftOut, "more part")} not drawn here.</p>}
      {explanation && (
        <p className="wrapping">
          <Sentence words={explanation} />
        </p>
      )}
    </figure>
  );
}

/** Derivations side by side, as far as they fit. */
export function Exhibits({ row, steppable }: { row: ExhibitRow; steppable: boolean }): ReactElement {
  return (
    <>
      {row.parting && (
        <p className="parting wrapping">
          <Sentence words={row.parting} />
        </p>
      )}
      <div className="exhibits">
        {row.exhibits.map((exhibit, index) => (
          <ExhibitView key={index} exhibit={exhibit} steppable={steppable} />
        ))}
      </div>
    </>
  );
}
