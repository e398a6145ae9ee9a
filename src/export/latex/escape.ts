// What pdflatex can set in its default fonts: these letters, and these accents on any ASCII letter.
const LETTERS = "ßæÆøØœŒ";
const ACCENTED = /^[A-Za-z][\u0300-\u0304\u0306\u0308\u030A\u030C\u0327]$/;

/** Our TeX has characters outside ASCII only in text. One that pdflatex lacks is written as its code. */
export function forPdflatex(tex: string): string {
  return tex.replace(/[^\p{ASCII}]/gu, (character) =>
    LETTERS.includes(character) || ACCENTED.test(character.normalize("NFD"))
      ? character
      : `<U+${character.codePointAt(0)!.toString(16).toUpperCase()}>`,
  );
}
