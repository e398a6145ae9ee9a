import { type ReactElement, useEffect, useState } from "react";
import { flushSync } from "react-dom";
import { shortened } from "../../text/words";
import type { Strip } from "../../view/scenes/sheet/page";
import { FigureView } from "../derivation/FigureView";
import type { Display } from "../workspace/state";
import { useAnswer } from "../workspace/useAnswer";

/** Printing cannot wait for the worker, so the pages are fetched ahead, once the derivation has stood this long. */
const PAUSE = 700;
/** A program with more lines than this has pages of its own. */
const MOST_LINES = 15;
const LONGEST_LINE = 90;
export const LONGEST_PROGRAM = 20_000;

/** True from just before the printer takes the page until just after. */
export function usePrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const toggle = ({ type }: Event): void => flushSync(() => setPrinting(type === "beforeprint"));
    const events = ["beforeprint", "afterprint"];
    for (const type of events) addEventListener(type, toggle);
    return () => events.forEach((type) => removeEventListener(type, toggle));
  }, []);
  return printing;
}

export function Strips({ page, width }: { page: Strip[]; width: number }): ReactElement {
  return (
    <>
      {page.map(({ gap, height, figures }, index) => (
        <div
          key={index}
          className="strip"
          style={{ marginTop: `${gap}em`, width: `${width}em`, height: `${height}em` }}
        >
          {figures.map((figure, place) => (
            <FigureView key={place} figure={figure} />
          ))}
        </div>
      ))}
    </>
  );
}

/** What the printer gets in place of the page. It is in the DOM only while printing. */
export function Printout({ display }: { display: Display }): ReactElement | null {
  const printing = usePrinting();
  const [settled, setSettled] = useState<string>();
  const { request, info } = display;
  const key = `${display.id} ${display.folded}`;
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), PAUSE);
    return () => clearTimeout(timer);
  }, [key]);
  const lines = (): number =>
    request.program
      .split("\n", MOST_LINES + 1)
      .reduce((sum, { length }) => sum + Math.ceil((length + 1) / LONGEST_LINE), 0);
  const answer = useAnswer(display, settled === key ? key : undefined, (viewer) =>
    viewer.handout(lines() > MOST_LINES ? 0 : 3 + 1.3 * lines()),
  );
  // Without a handout, the page is printed as it stands.
  if (answer?.id !== display.id || !answer.value) return null;
  if (!printing) return <template id="printout-ready" />;

  const sheet = answer.value;
  return (
    <article className="printout">
      <h1>{info.title}</h1>
      <pre className={lines() > MOST_LINES ? "long" : ""}>{shortened(request.program, LONGEST_PROGRAM)} </pre>
      {sheet.pages.map((page, number) => (
        <section key={number}>
          <Strips page={page} width={sheet.width} />
        </section>
      ))}
    </article>
  );
}
