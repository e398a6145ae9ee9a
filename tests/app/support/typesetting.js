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
    const room = figure
      .closest(".stack, .tree-canvas, .board, .worksheet, .fitted-rule, .reference, .question, .exhibit")
      ?.getBoundingClientRect();
    const outside = pieces.filter(
      ({ left, right }) => room && (left < room.left - 0.4 * em || right > room.right + 0.4 * em),
    );
    faults.push(...outside.map(({ text }) => `${text} is cut off`));
  }
  return faults;
}

/** Runs in the page. The smallest type and rule name in a view, in pixels, and the premises that could be read as a chain. */
export function legibility(selector) {
  const area = document.querySelector(selector);
  const least = (kind) =>
    Math.round(
      Math.min(
        ...[...area.querySelectorAll(kind)].map((element) => parseFloat(getComputedStyle(element).fontSize)),
      ),
    );
  const chained = [...area.querySelectorAll(".figure")].flatMap((figure) => {
    const boxes = (kind) =>
      [...figure.querySelectorAll(kind)].map((element) =>
        Object.assign(element.getBoundingClientRect(), { element, node: Number(element.dataset.node) }),
      );
    const across = (a, b) => a.left < b.right - 2 && b.left < a.right - 2;
    const [, ...premises] = boxes(".judgment");
    return premises.flatMap((premise) => {
      const under = boxes(".bar").filter(
        (bar) => bar.node < premise.node && across(bar, premise) && bar.bottom > premise.bottom - 3,
      );
      const floor = Math.min(...under.map(({ bottom }) => bottom));
      const between = (box) =>
        across(box, premise) &&
        box.bottom < floor - 3 &&
        (box.node === premise.node || box.bottom > premise.bottom - 3);
      return floor > premise.bottom + 3 && boxes(".bar, .elision").some(between)
        ? [premise.element.textContent]
        : [];
    });
  });
  return { type: least(".judgment .katex"), label: least(".label"), chained };
}
