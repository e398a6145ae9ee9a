/** Runs in the page. Lists TeX errors, and pieces of a figure that overlap or leave their room. */
export function typesettingFaults() {
  const faults = [...document.querySelectorAll(".katex-error")].map(({ title }) => title);
  for (const figure of document.querySelectorAll(".figure")) {
    const em = parseFloat(getComputedStyle(figure).fontSize);
    const pieces = [...figure.querySelectorAll(".box .katex-html, .label, .elision > *")].map((piece) => {
      const { left, right, top, bottom } = piece.getBoundingClientRect();
      const middle = (top + bottom) / 2;
      const half = piece.matches(".label") ? 0.25 * em : 0.42 * em;
      return { text: piece.textContent, left, right, top: middle - half, bottom: middle + half };
    });
    pieces.forEach((a, index) => {
      const hit = pieces
        .slice(index + 1)
        .find((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
      if (hit) faults.push(`${a.text} overlaps ${hit.text}`);
    });
    const room = figure.closest(".stack, .fitted")?.getBoundingClientRect();
    const outside = pieces.filter(
      ({ left, right }) => room && (left < room.left - 0.4 * em || right > room.right + 0.4 * em),
    );
    faults.push(...outside.map(({ text }) => `${text} is cut off`));
  }
  return faults;
}
