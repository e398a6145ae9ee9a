import { TEX_COMMANDS } from "../../syntax/texCommands";

// Computer Modern's widths for A to Z and a to z, in hundredths of an em.
const ITALIC = [
  75, 81, 79, 86, 80, 79, 79, 92, 52, 66, 93, 69, 108, 92, 80, 79, 80, 77, 68, 73, 80, 81, 109, 91, 81, 76,
  53, 43, 44, 53, 47, 60, 52, 58, 35, 47, 56, 32, 88, 61, 49, 51, 49, 48, 47, 37, 58, 53, 75, 58, 53, 51,
];
const ROMAN = [
  75, 71, 73, 77, 69, 66, 79, 75, 37, 52, 78, 63, 92, 75, 78, 69, 78, 74, 56, 73, 75, 77, 105, 75, 78, 62, 50,
  56, 45, 56, 45, 39, 52, 56, 28, 31, 53, 28, 84, 56, 50, 56, 53, 40, 40, 39, 56, 55, 74, 53, 55, 45,
];
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/** In em: any letter of typewriter type. */
export const TYPEWRITER = 0.525;
const BOX = 0.7;
/** A space to write in, which a worksheet defines, and its width. */
export const BLANK_TEX = "\\bigstepblank ";
export const BLANK_WIDTH = 2.2;
const SPACE_AROUND = { relation: 0.56, operator: 0.45, punctuation: 0.17, ordinary: 0 };

const SIGNS: [string, number, keyof typeof SPACE_AROUND][] = [
  ["=<>", 0.78, "relation"],
  [":", 0.28, "relation"],
  ["+-", 0.78, "operator"],
  ["*", 0.5, "operator"],
  [",;", 0.28, "punctuation"],
  ["()", 0.39, "ordinary"],
  ["[].|!'", 0.28, "ordinary"],
  ["0123456789/?", 0.5, "ordinary"],
];

const TOKEN =
  /\\(?:textcolor|htmlData)\{[\w=,]+\}|\\char\d+\{\}|\{(?:[-=<>:+*]|\\[A-Za-z]+ )\}|\\[A-Za-z]+ ?|\\.|[^]/gu;

interface Style {
  font: string;
  scale: number;
}

function atomWidth(written: string, { font, scale }: Style): number {
  // A sign that is alone in braces has no space around it.
  const isAlone = written.length > 1 && written.startsWith("{");
  const token = isAlone ? written.slice(1, -1) : written;
  if (token === BLANK_TEX) return BLANK_WIDTH;
  if (isAlone && token === "\\ldots ") return 1.2;
  const spaced = (width: number, kind: keyof typeof SPACE_AROUND): number =>
    width + (scale === 1 && !isAlone && !font.startsWith("text") ? SPACE_AROUND[kind] : 0);
  const isWide = token.codePointAt(0)! > 0x24f;
  if (font === "text" && /^[^A-Za-z\d ]$/.test(token)) return /[.,;:!'-]/.test(token) ? 0.33 : 0.78;
  if (font === "texttt" || (font === "mathtt" && /^\w$/.test(token))) return isWide ? 1.1 : TYPEWRITER;
  if (token === " ") return font.startsWith("text") ? 0.33 : 0;
  const command = token.startsWith("\\")
    ? TEX_COMMANDS.get(token.length > 2 ? token.slice(1).trimEnd() : token[1])
    : undefined;
  if (command) return spaced(command.width, command.kind);
  const letter = LETTERS.indexOf(token);
  const stretch = /bf|cal|bb/.test(font) ? 1.2 : /it/.test(font) ? 1.08 : 1;
  if (letter >= 0) return ((font === "" ? ITALIC : ROMAN)[letter] / 100) * stretch;
  const sign = SIGNS.find(([characters]) => characters.includes(token));
  return sign ? spaced(sign[1], sign[2]) : 1.1;
}

/** Whether a token is followed by its argument. */
export function takesArgument(token: string): boolean {
  return token.length === 1
    ? token === "_" || token === "^"
    : /^\\(math|text|html|overline|boxed|dot)/.test(token);
}

/** Goes through our TeX, giving each token with the width that it adds. */
export function measureTex(tex: string, visit: (token: string, width: number) => void): void {
  const styles: Style[] = [{ font: "", scale: 1 }];
  let next: Style | undefined;
  for (const token of tex.match(TOKEN) ?? []) {
    const style = next ?? styles[styles.length - 1];
    let width = 0;
    next = undefined;
    if (token === "{") styles.push(style);
    else if (token === "}") styles.pop();
    else if (!takesArgument(token)) width = atomWidth(token, style) * style.scale;
    else if (token.length === 1)
      [next, width] = [{ font: style.font, scale: style.scale === 1 ? 0.7 : 0.5 }, 0.05];
    else if (token === "\\mathrel" || token === "\\mathbin") width = SPACE_AROUND.relation;
    else if (token === "\\boxed") width = BOX;
    else next = /^\\(math|text(?!color))/.test(token) ? { font: token.slice(1), scale: style.scale } : style;
    visit(token, width);
  }
}

/**
 * How wide our TeX sets, in em, erring on the wide side. It lets a tree be laid out without
 * typesetting what is out of view, and without a browser.
 */
export function texWidth(tex: string): number {
  let sum = 0;
  measureTex(tex, (_, width) => void (sum += width));
  return sum;
}
