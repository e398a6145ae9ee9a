import type { Judgment } from "../../kernel/rules";
import type { Sort } from "../../kernel/sort";
import type { Language } from "../../syntax/language";
import { compacted, type Phrase, type Piece } from "../../syntax/print/phrase";
import { isWord, symbolSpellings } from "../../syntax/scanner";
import { TEX_COMMANDS } from "../../syntax/texCommands";
import { plainDigits } from "../../text/words";
import { BLANK_TEX } from "./texWidth";

/** Colours are named hueA to hueF in TeX; a page or a document says what they are. */
const HUES = ["A", "B", "C", "D", "E", "F"] as const;

/** X is for the part of a student's answer that is wrong. It is boxed too. */
export type Hue = (typeof HUES)[number] | "X";

/** Stands in a piece's `base` to give it that colour. */
export const FAULTY = "(faulty)";

/** The colour of a metavariable, by its declared name. */
export type Palette = (base: string | undefined) => Hue | undefined;

/** Whether a sort's values are the object language's own text, and not data. */
export function isProgramText(sort: Sort): boolean {
  return (
    sort.kind === "syntax" ||
    sort.kind === "name" ||
    (sort.kind === "list" && !sort.rightward && isProgramText(sort.element))
  );
}

/** Program text stays in ink, so that colour marks the values that change. */
export function paletteOf({ variables }: Language): Palette {
  const coloured = [...variables].filter(([, sort]) => !isProgramText(sort)).map(([base]) => base);
  return (base) => (base === FAULTY ? "X" : HUES[coloured.indexOf(base ?? "") % HUES.length]);
}

/** The name of a value that is left for the student to fill in. */
export const BLANK = "___";

const COMMAND_OF = new Map(
  [...TEX_COMMANDS].reverse().map(([command, { character }]) => [character, `\\${command} `]),
);
const OTHER_SIGNS = new Map([
  ["{", "\\{"],
  ["}", "\\}"],
  ["−", "-"],
  ["?", "{?}"],
  ["ℕ", "\\mathbb{N}"],
  ["ℤ", "\\mathbb{Z}"],
  ["′", "{}'"],
  ["…", "{\\ldots }"],
  ["⟦", "[\\!["],
  ["⟧", "]\\!]"],
]);

/** Any text as typewriter type. Nothing in it can act as TeX. */
export function codeTex(text: string): string {
  const runs = text.normalize().match(/[^\p{ASCII}]|\p{ASCII}+/gu) ?? [];
  return runs
    .map((run) => {
      const command = run.codePointAt(0)! > 127 ? COMMAND_OF.get(run) : undefined;
      if (command) return `{${command}}`;
      const escaped = run
        .replace(/[\p{Cc}\p{Cs}\p{M}\p{Zl}\p{Zp}]/gu, "?")
        .replace(/[\\{}$&#%_^~`]/g, (sign) => `\\char${sign.charCodeAt(0)}{}`)
        .replaceAll(" ", "\\ ");
      return `\\texttt{${escaped}}`;
    })
    .join("");
}

/** Greek letters by their names, as one would type them: `σ2` as `sigma2`. */
export function spelledLetters(text: string): string {
  return text.replace(
    /\p{Script=Greek}/gu,
    (letter) => COMMAND_OF.get(letter)?.replace(/^\\(var)?| $/g, "") ?? letter,
  );
}

/** Any text as running text. What pdflatex's roman type lacks, such as þ, is set as code. */
export function proseTex(written: string): string {
  const text = written.normalize();
  const plain = /[A-Za-z\d .,;:!?()'/+=À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ-]+/g;
  const others = text.split(plain);
  return [...text.matchAll(plain)].reduce(
    (tex, [run], index) => `${tex}\\text{${run}}${codeTex(others[index + 1])}`,
    codeTex(others[0]),
  );
}

function signTex(sign: string): string {
  if (sign === " ") return " ";
  return (
    OTHER_SIGNS.get(sign) ??
    (/[()[\]<>=+\-*/,.;:|!?]/.test(sign) ? sign : (COMMAND_OF.get(sign) ?? codeTex(sign)))
  );
}

function symbolTex(text: string): string {
  if (text === " ++ ") return "\\mathbin{{+}\\!\\!{+}}";
  if (text === " ::= ") return "\\mathrel{{:}{:}{=}}";
  if (text === " ∸ ") return "\\mathbin{\\dot{-}}";
  if (text === " mod ") return "\\mathbin{\\mathrm{mod}}";
  return [...text].map(signTex).join("");
}

function wordTex(word: string, font: string): string {
  if (/^[A-Za-z\d]+$/.test(word)) return font === "mathit" && word.length === 1 ? word : `\\${font}{${word}}`;
  return [...word].length === 1 ? signTex(word) : codeTex(word);
}

/** `st2'` as a letter or word, a subscript and primes; `σ₂.t` is a part of σ₂. */
function variableTex(name: string): string {
  if (name === BLANK) return BLANK_TEX;
  if (/^[^.]+\.[^.]+$/.test(name)) return name.split(".").map(variableTex).join(".");
  const [, base, subscript = "", primes] =
    /^(\p{L}+)(?:_?\{?([A-Za-z\d]+(?:[+-]1)?)\}?)?('*)$/u.exec(plainDigits(name)) ?? [];
  if (base === undefined) return codeTex(name);
  return `${wordTex(base, "mathit")}${primes}${subscript && `_{${subscript}}`}`;
}

function pieceTex({ role, text }: Piece): string {
  switch (role) {
    case "code":
      return codeTex(text);
    case "symbol":
      return symbolTex(text);
    case "word":
      return wordTex(text, "mathrm");
    case "number":
      return text.replace("-", "{-}");
    case "variable":
      return variableTex(text);
  }
}

/** `handle` may wrap the TeX of a piece that is short for something, so that it can be pointed at. */
export function phraseTex(
  phrase: Phrase,
  palette: Palette,
  handle?: (piece: Piece, tex: string) => string,
): string {
  const runs: { hue?: Hue; pieces: Piece[] }[] = [];
  for (const piece of compacted(phrase)) {
    const hue = palette(piece.base);
    if (runs.length === 0 || runs[runs.length - 1].hue !== hue) runs.push({ hue, pieces: [] });
    runs[runs.length - 1].pieces.push(piece);
  }
  return runs
    .map(({ hue, pieces }) => {
      const tex = pieces
        .map((piece) => (handle && piece.standsFor ? handle(piece, pieceTex(piece)) : pieceTex(piece)))
        .join("");
      return hue ? `\\textcolor{hue${hue}}{${hue === "X" ? `\\boxed{${tex}}` : tex}}` : tex;
    })
    .join("");
}

function literalTex(literal: string, angled: boolean): string {
  if (angled && (literal === "<" || literal === ">")) return signTex(literal === "<" ? "⟨" : "⟩");
  if (isWord(literal)) return wordTex(literal, "textrm");
  const [arrow, star] = /^(.+?)(\*?)$/u.exec(literal)!.slice(1);
  const sign = symbolSpellings(arrow)[0];
  if ([...sign].length === 1 && !star) return signTex(sign);
  return `\\mathrel{${[...sign].map((one) => `{${signTex(one)}}`).join("")}${star && "^{*}"}}`;
}

/** A judgment with the given TeX in its holes: by its `tex` clause, or else from its notation. */
export function judgmentTex({ tex, parts }: Judgment, holes: readonly string[]): string {
  if (tex) return tex.map((part) => (typeof part === "number" ? holes[part] : part)).join("");
  const angled = ["<", ">"].every((angle) =>
    parts.some((part) => "literal" in part && part.literal === angle),
  );
  const isOperand = (index: number): boolean => {
    const part = parts[index];
    return "hole" in part || isWord(part.literal) || /^[()[\]⟨⟩/|]$/.test(part.literal);
  };
  return parts
    .map((part, index) => {
      const gap = part.spaced && isOperand(index) && isOperand(index - 1) ? "\\;" : "";
      return gap + ("hole" in part ? holes[part.hole] : literalTex(part.literal, angled));
    })
    .join("");
}

/** The name of a sub-derivation, or dots for one that has none. In a column of premises it stands `beside` its judgment. */
export function derivationTex(number: number | undefined, beside = false): string {
  const name = number !== undefined ? `\\mathcal{D}_{${number}}` : beside ? "{\\cdots}" : "\\vdots";
  return beside ? `${name}\\,{:}{:}` : name;
}
