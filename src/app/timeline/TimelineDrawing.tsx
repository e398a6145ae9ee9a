import { memo, type ReactElement } from "react";
import type { TimelinePicture } from "../../view/scenes/timelinePicture";

const Labels = memo(function Labels({
  labels,
  className,
  hue,
}: {
  labels: TimelinePicture["axis"];
  className: string;
  hue?: string;
}): ReactElement {
  return (
    <g className={className} style={{ fill: hue }}>
      {labels.map(({ x, y, text, anchor }, index) => (
        <text key={index} x={x} y={y} textAnchor={anchor}>
          {text}
        </text>
      ))}
    </g>
  );
});

/** The run so far is drawn in full, and what is still to come faintly. */
export function TimelineDrawing({
  picture,
  tick: cursor,
  node,
  hidesFuture,
}: {
  picture: TimelinePicture;
  tick: number;
  node: number;
  hidesFuture: boolean;
}): ReactElement {
  const { width, height, left, pitch, from, to, bands, seen = Infinity } = picture;
  const tick = Math.min(cursor, seen - 1);
  const { end, cycle }: Partial<TimelinePicture> = hidesFuture ? {} : picture;
  const x = left + (tick - from + 0.5) * pitch;
  const band = Math.max(3, Math.min(26, pitch));
  const hue = `var(--hue-${picture.plotHue ?? "B"})`;
  const run = (
    <>
      {bands && <path className="bands" d={bands.path} strokeWidth={bands.thickness} />}
      {bands && <path className="bands current" d={bands.byNode[node]} strokeWidth={bands.thickness} />}
      <path className="steps" d={picture.steps} />
      <path className={pitch >= 9 ? "jumps" : "jumps dense"} d={picture.jumps} />
      <path className="dots" d={picture.dots} />
      <path className="plot" d={picture.plot} style={{ stroke: hue }} />
    </>
  );
  return (
    <svg width={width} height={height} aria-hidden>
      <clipPath id="so-far">
        <rect width={Math.max(0, x + Math.min(bands ? Infinity : 5, pitch / 2))} height={height} />
      </clipPath>
      {cycle && <rect className="cycle" x={cycle.x} width={cycle.width} height={height} rx={4} />}
      {!bands && tick >= from && tick < to && (
        <rect className="cursor" x={x - band / 2} width={band} height={height} rx={Math.min(5, band / 2)} />
      )}
      <path className="grid" d={picture.grid} />
      <Labels className="axis" labels={picture.axis} />
      {!hidesFuture && <g className="to-come">{run}</g>}
      <g clipPath="url(#so-far)">{run}</g>
      {bands && <path className="now" d={`M${x + pitch / 2} 0V${height}`} />}
      {bands && (
        <Labels
          className="band-rules"
          labels={bands.rules.filter((label) => !hidesFuture || label.x <= x + pitch / 2)}
        />
      )}
      {end && (
        <g className={end.good ? "end good" : "end"}>
          <path d={end.echo} />
          <circle cx={end.dotX} cy={end.dotY} r={5} />
          <Labels className="end-label" labels={[end]} />
        </g>
      )}
      <Labels
        className="values"
        labels={
          hidesFuture
            ? picture.values.filter((label) => label.anchor !== "start" && label.x <= x + 1)
            : picture.values
        }
        hue={hue}
      />
    </svg>
  );
}
