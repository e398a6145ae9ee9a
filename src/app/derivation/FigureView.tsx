import type { CSSProperties, ReactElement } from "react";
import { formulaAt } from "../../view/formula/formula";
import { derivationTex } from "../../view/formula/tex";
import { judgmentAt, MARKS } from "../../view/tree/inference";
import type { Box, Figure } from "../../view/tree/layout";
import { Maths, Tex } from "./Maths";

interface FigureProps {
  figure: Figure;
  /** What has been written by this time is drawn. Without it, everything is. */
  time?: number;
  current?: number;
  /** The boxes to draw, if not all. */
  boxes?: Box[];
  onPick?: (box: Box) => void;
}

function placed({ x, y, width, height }: Box): CSSProperties {
  return { left: `${x}em`, bottom: `${y}em`, width: `${width}em`, height: `${height}em` };
}

function BoxView({
  box,
  time,
  current,
  onPick,
}: { box: Box; time: number } & Pick<FigureProps, "current" | "onPick">): ReactElement {
  const shared = { style: placed(box), onClick: onPick && (() => onPick(box)), "data-node": box.node };
  switch (box.kind) {
    case "judgment": {
      const mark = box.mark && (box.mark === "repeated" || time >= box.exit) ? box.mark : undefined;
      // A premise that is derived elsewhere is written twice, and the cursor is at its rule.
      const cursor = box.node !== current ? "" : box.elided ? "echo" : "current";
      return (
        <div className={`box judgment ${cursor} ${mark ?? ""}`} title={mark && MARKS[mark]} {...shared}>
          <Maths formula={judgmentAt(box, time)} place={box.place} />
          {mark && <span className="spoken">{MARKS[mark]}</span>}
        </div>
      );
    }
    case "condition":
      return (
        <div className={`box condition ${box.failure ? "failed" : ""}`} title={box.failure} {...shared}>
          <Maths formula={formulaAt(box.formula, time)} />
          {box.failure && <span className="spoken">{box.failure}</span>}
        </div>
      );
    case "bar":
      return (
        <div className="bar" {...shared}>
          {box.rule && <span className="label">{box.rule}</span>}
        </div>
      );
    case "elision":
      return (
        <div className={box.beside ? "elision beside" : "elision"} {...shared}>
          {box.number === undefined && !box.beside ? (
            <span aria-hidden>⋮</span>
          ) : (
            <Tex
              tex={derivationTex(box.number, box.beside)}
              speech={box.number === undefined ? undefined : `by derivation ${box.number}`}
            />
          )}
        </div>
      );
    case "title":
      return (
        <div className="box title" style={shared.style}>
          <Tex tex={derivationTex(box.number)} speech={`derivation ${box.number}`} />
        </div>
      );
    case "text":
      return (
        <div className="box text" style={shared.style}>
          <Tex tex={box.tex} />
        </div>
      );
  }
}

/** Draws a laid-out figure at the size of the surrounding text. */
export function FigureView({
  figure,
  time = Infinity,
  current,
  boxes = figure.boxes,
  onPick,
}: FigureProps): ReactElement {
  return (
    <div
      className={`figure ${onPick ? "pickable" : ""}`}
      style={{ width: `${figure.width}em`, height: `${figure.height}em` }}
    >
      {boxes.map((box) => {
        // Counted from the root, so that a loop's next round is drawn with the same elements.
        const key = `${box.kind} ${box.node - figure.boxes[0].node} ${box.kind === "condition" || box.kind === "text" ? `${box.x} ${box.y}` : ""}`;
        if (box.from <= time)
          return <BoxView key={key} box={box} time={time} current={current} onPick={onPick} />;
        const awaited = (box.kind === "judgment" || box.kind === "condition") && box.awaited <= time;
        return awaited && <div key={key} className="box awaited" style={placed(box)} aria-hidden />;
      })}
    </div>
  );
}
