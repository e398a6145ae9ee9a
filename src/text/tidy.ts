const INVISIBLE = /[\u00AD\u200B-\u200F\u2060\uFEFF]/g;

function plainCharacters(text: string): string {
  return text
    .replace(/[\u00A0\u2000-\u200A\u202F\u205F\u3000]/g, " ")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/[‘’′]/g, "'")
    .replaceAll("∗", "*")
    .replace(/[“”]/g, '"');
}

/** Undoes what word processors and PDFs put in. The length is kept, so offsets hold in the original. */
export function tidyProgram(text: string): string {
  const plain = plainCharacters(text)
    .replace(/[\u0085\u2028\u2029]/g, "\n")
    .replaceAll("—", "-");
  if (plain.search(INVISIBLE) < 0) return plain;
  return plain.replace(/[^ \t\r\n]+/g, (word) => word.replace(INVISIBLE, "").padEnd(word.length));
}

/** Spaces separate premises, so here invisible characters are dropped, not padded. */
export function tidyRuleLine(line: string): string {
  return plainCharacters(line).replace(INVISIBLE, "").replaceAll("″", "''");
}
