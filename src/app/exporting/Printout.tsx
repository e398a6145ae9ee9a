import { type ReactElement, useEffect, useState } from "react";
import { flushSync } from "react-dom";
import { counted } from "../../core/text/words";
import { derivationTex } from "../../view/formula/tex";
import { FittedFigure } from "../derivation/FigureView";
import { Legend } from "../derivation/Legend";
import { Sentence, Tex } from "../derivation/Maths";
import type { Display } from "../store/store";
import { useAnswer } from "../store/useAnswer";

/** Printing cannot wait for the worker, so the rows are fetched ahead, once the derivation has stood this long. */
const PAUSE = 700;

/** What the printer gets in place of the page. It is in the DOM only while printing. */
export function Printout({ display }: { display: Display }): ReactElement | null {
  const [printing, setPrinting] = useState(false);
  const [settled, setSettled] = useState<string>();
  const key = `${display.id} ${display.folded}`;
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), PAUSE);
    return () => clearTimeout(timer);
  }, [key]);
  const answer = useAnswer(display, settled === key ? key : undefined, (viewer) => viewer.handout());
  useEffect(() => {
    const toggle = ({ type }: Event): void => flushSync(() => setPrinting(type === "beforeprint"));
    const events = ["beforeprint", "afterprint"];
    for (const type of events) addEventListener(type, toggle);
    return () => events.forEach((type) => removeEventListener(type, toggle));
  }, []);
  if (answer?.id !== display.id) return null;
  if (!printing) return <template id="printout-ready" />;

  const { rows, more, legend } = answer.value;
  const { request, info, overview } = display;
  return (
    <article className="printout">
      <h1>{info.title}</h1>
      <pre className={request.program.split("\n", 16).length > 15 ? "long" : ""}>
        {request.program.slice(0, 20_000)}
        {request.program.length > 20_000 && "…"}
      </pre>
      <p>
        <Sentence words={overview.outcome} />
      </p>
      {rows.map((figure, row) => (
        <div key={row} className="printed-row">
          <Tex tex={derivationTex(row)} />
          <FittedFigure figure={figure} />
        </div>
      ))}
      {more > 0 && (
        <p>And {counted(more, "more row")}. Fold a judgment, or export a part, to print the rest.</p>
      )}
      <Legend formulas={legend} />
    </article>
  );
}
