import type { HtmlTagDescriptor, Plugin } from "vite";

/** Nearly every first picture has these. A browser would ask for each only once it has laid its text out. */
const FIRST_FONTS =
  /\/(KaTeX_(Main-(Regular|Bold|Italic)|Math-Italic|(Typewriter|Caligraphic)-Regular)|(inter|jetbrains-mono)-latin-wght-normal)-.*woff2$/;

/** Names in the page all that its first picture needs, so that nothing is fetched in turn. */
export function preloads(): Plugin {
  return {
    name: "preloads",
    apply: "build",
    transformIndexHtml(html, { bundle = {} }) {
      const link = (file: string, attrs: Record<string, string>): HtmlTagDescriptor => ({
        tag: "link",
        attrs: { ...attrs, crossorigin: true, href: `./${file}` },
        injectTo: "head",
      });
      const drawing = Object.values(bundle).flatMap((one) =>
        one.type === "chunk" && one.name === "draw" ? [one.fileName, ...one.imports] : [],
      );
      const fonts = Object.keys(bundle).filter((file) => FIRST_FONTS.test(file));
      return [
        ...drawing.filter((file) => !html.includes(file)).map((file) => link(file, { rel: "modulepreload" })),
        ...fonts.map((file) => link(file, { rel: "preload", as: "font", type: "font/woff2" })),
      ];
    },
  };
}
