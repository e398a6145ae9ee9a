import type { CSSProperties, ReactElement } from "react";
import type { Box, Figure } from "../../view/tree/layout";
import { derivationTex } from "../../view/formula/tex";
import { Maths, Tex } from "./Maths";

export interface FigureProps {
  figure: Figure;
  /** What has been written by this time is drawn. Without it, everything is. */
  time?: number;
  current?: number;
  /** The boxes to draw, if not all. */
  boxes?: Box[];
  onPick?: (box: Box) => void;
}

function placed({ x, y, width }: Box): CSSProperties {
  return { left: `${x}em`, bottom: `${y}em`, width: `${width}em` };
}

const MARKS = {
  failed: "no rule applies",
  repeated: "the same goal",
  unfinished: "not finished",
  right: "right",
  wrong: "wrong",
  open: "still open",
};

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
      return (
        <div
          className={`box judgment ${box.node === current ? "current" : ""} ${mark ?? ""}`}
          title={mark && MARKS[mark]}
          {...shared}
        >
          <Maths formula={time >= box.exit ? box.conclusion : box.goal} />
          {mark && <span className="spoken">{MARKS[mark]}</span>}
        </div>
      );
    }
    case "condition":
      return (
        <div
          className={`box condition ${box.failed ? "failed" : ""}`}
          title={box.failed ? "does not hold" : undefined}
          {...shared}
        >
          <Maths formula={box.formula} />
          {box.failed && <span className="spoken">does not hold</span>}
        </div>
      );
    case "bar":
      return (
        <div className="bar" {...shared}>
          <span className="label">{box.rule}</span>
        </div>
      );
    case "elision":
      return (
        <div className="elision" {...shared}>
          {box.index === undefined ? (
            <span aria-hidden>⋮</span>
          ) : (
            <Tex tex={derivationTex(box.index)} speech={`by derivation ${box.index}`} />
          )}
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
        const key = `${box.kind} ${box.node} ${box.kind === "condition" ? `${box.x} ${box.y}` : ""}`;
        if (box.from <= time)
          return <BoxView key={key} box={box} time={time} current={current} onPick={onPick} />;
        const awaited = (box.kind === "judgment" || box.kind === "condition") && box.awaited <= time;
        return awaited && <div key={key} className="box awaited" style={placed(box)} aria-hidden />;
      })}
    </div>
  );
}

/** A figure that shrinks, if it must, to the width of its place. */
export function FittedFigure({ figure }: { figure: Figure }): ReactElement {
  return (
    <div className="fitted">
      <div style={{ fontSize: `min(1em, ${100 / figure.width}cqw)` }}>
        <FigureView figure={figure} />
      </div>
    </div>
  );
}
