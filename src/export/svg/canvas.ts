import { MathJaxTexFont } from "@mathjax/mathjax-tex-font/js/svg.js";
import type { LiteElement } from "@mathjax/src/js/adaptors/lite/Element.js";
import { liteAdaptor } from "@mathjax/src/js/adaptors/liteAdaptor.js";
import { RegisterHTMLHandler } from "@mathjax/src/js/handlers/html.js";
import { TeX } from "@mathjax/src/js/input/tex.js";
import "@mathjax/src/js/input/tex/ams/AmsConfiguration.js";
import "@mathjax/src/js/input/tex/color/ColorConfiguration.js";
import { mathjax } from "@mathjax/src/js/mathjax.js";
import { SVG } from "@mathjax/src/js/output/svg.js";
import type { Hue } from "../../view/formula/tex";
import { COLOURS } from "../colours";

export const INK = "#1D1E22";

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N} .,;:!?()-]/gu, (sign) =>
    /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u.test(sign) ? "?" : `&#${sign.codePointAt(0)};`,
  );
export const round = (length: number): string => String(Math.round(length * 1000) / 1000);

/** MathJax takes the text in `\texttt` as it stands, but for a backslash before these four. Its font lacks `\models`, and its typewriter space is half as wide as a letter. */
function forMathJax(tex: string): string {
  return tex
    .replaceAll("\\models", "\\vDash")
    .replace(/\\texttt\{(?:[^{}]|\{\})*\}/g, (code) => code.replaceAll("\\ ", "\\ \\ "))
    .replace(/\\char(\d+)\{\}|\\ |\\textcolor\{hue(.)\}/g, (_, code?: string, hue?: Hue) => {
      if (hue) return `\\textcolor{#${COLOURS[hue]}}`;
      return code ? String.fromCharCode(Number(code)).replace(/[\\{}$]/, "\\$&") : "\u00A0";
    });
}

/** An SVG picture whose text is outlines, so that it needs no font. Each glyph is defined once. */
export class Canvas {
  private readonly body: string[] = [];
  private readonly glyphs = new Map<string, string>();
  private readonly formulas = new Map<string, { markup: string; width: number }>();
  private readonly document = mathjax.document("", {
    InputJax: new TeX({
      packages: ["base", "ams", "color"],
      maxBuffer: 1e6,
      formatError: (_: unknown, error: Error) => {
        throw new Error(error.message);
      },
    }),
    OutputJax: new SVG({
      fontData: MathJaxTexFont,
      fontCache: "local",
      localID: "g",
      linebreaks: { inline: false },
    }),
  });

  /** In em. */
  widthOf(tex: string): number {
    return this.set(tex).width;
  }

  /** `y` is the baseline, and `size` the length of an em. */
  write(tex: string, x: number, y: number, size: number, colour = INK): void {
    this.body.push(
      `<g transform="translate(${round(x)} ${round(y)}) scale(${size / 1000})" fill="${colour}">${this.set(tex).markup}</g>`,
    );
  }

  path(d: string, colour: string, width: number, extra = ""): void {
    if (d !== "")
      this.body.push(
        `<path d="${d}" fill="none" stroke="${colour}" stroke-width="${width}"${extra && ` ${extra}`}/>`,
      );
  }

  /** The picture from (0, 0) to (width, height), at `pixels` to the unit. */
  finish(title: string, width: number, height: number, pixels: number): string {
    const size = `width="${Math.ceil(width * pixels)}" height="${Math.ceil(height * pixels)}" viewBox="0 0 ${round(width)} ${round(height)}"`;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${size}>`,
      `<title>${escaped(title)}</title>`,
      `<defs>${[...this.glyphs.values()].join("\n")}</defs>`,
      `<rect width="${round(width)}" height="${round(height)}" fill="#fff"/>`,
      ...this.body,
      "</svg>\n",
    ].join("\n");
  }

  private set(tex: string): { markup: string; width: number } {
    const known = this.formulas.get(tex);
    if (known) return known;
    const svg = adaptor.firstChild(
      this.document.convert(forMathJax(tex), { display: false }) as LiteElement,
    ) as LiteElement;
    const parts = adaptor.childNodes(svg) as LiteElement[];
    for (const glyph of parts
      .filter(({ kind }) => kind === "defs")
      .flatMap((defs) => adaptor.childNodes(defs) as LiteElement[])) {
      this.glyphs.set(adaptor.getAttribute(glyph, "id"), adaptor.serializeXML(glyph));
    }
    // Text has `<` escaped, so these patterns see only tags.
    const markup = adaptor
      .serializeXML(parts[parts.length - 1])
      .replace(/<[^<>"]*(?:"[^"]*"[^<>"]*)*>/g, (tag) =>
        tag.replace(/ (?:data-[\w-]+|stroke|stroke-width)="[^"]*"| fill="currentColor"/g, ""),
      );
    const made = { markup, width: Number(adaptor.getAttribute(svg, "viewBox").split(" ")[2]) / 1000 };
    this.formulas.set(tex, made);
    return made;
  }
}
