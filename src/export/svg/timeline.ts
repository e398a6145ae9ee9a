import { codeTex } from "../../view/formula/tex";
import type { TimelinePicture } from "../../view/scenes/timelinePicture";
import { COLOURS } from "../colours";
import { Canvas, INK } from "./canvas";

const TEXT_SIZE = 12;
const ROUND = 'stroke-linecap="round" stroke-linejoin="round"';

export function timelineSvg(picture: TimelinePicture, title: string): string {
  const canvas = new Canvas();
  const { end, cycle, width, height, plotHue = "B" } = picture;
  const [line, plot] = [`#${COLOURS.A}`, `#${COLOURS[plotHue]}`];
  const write = (labels: TimelinePicture["axis"], colour: string): void => {
    for (const { text, x, y, anchor } of labels) {
      const length = canvas.widthOf(codeTex(text)) * TEXT_SIZE;
      canvas.write(
        codeTex(text),
        x - { start: 0, middle: length / 2, end: length }[anchor],
        y,
        TEXT_SIZE,
        colour,
      );
    }
  };
  if (cycle)
    canvas.path(
      `M${cycle.x} 1h${cycle.width}v${height - 2}h${-cycle.width}z`,
      `#${COLOURS.X}`,
      1,
      'stroke-dasharray="4 3"',
    );
  canvas.path(picture.grid, "#DEDCD3", 0.6);
  canvas.path(picture.steps, line, 1.8, ROUND);
  canvas.path(picture.jumps, line, 1.2, `${ROUND} stroke-dasharray="2 4"`);
  // Some drawing programs drop a line of no length.
  canvas.path(picture.dots.replaceAll("h0", "h.01"), line, 7.5, ROUND);
  canvas.path(picture.plot, plot, 1.5, ROUND);
  if (picture.bands) {
    canvas.path(picture.bands.path, line, picture.bands.thickness, 'stroke-opacity="0.25"');
    write(picture.bands.rules, INK);
  }
  write(picture.axis, "#5D616B");
  write(picture.values, plot);
  if (end) {
    const colour = `#${end.good ? COLOURS.C : COLOURS.X}`;
    canvas.path(end.echo, colour, 1.2, 'stroke-dasharray="2 4"');
    canvas.path(`M${end.dotX} ${end.dotY}h.01`, colour, 10, ROUND);
    write([end], colour);
  }
  return canvas.finish(title, width, height, 1);
}
