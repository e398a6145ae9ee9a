/** Runs in the page. Lists formulas that wrap, and tables that scroll, although they fit. */
export function fittingFaults() {
  const wrapped = [...document.querySelectorAll(".katex-base")].filter((formula) => {
    if (getComputedStyle(formula).whiteSpace !== "normal") return false;
    const drawn = formula.getBoundingClientRect();
    formula.style.cssText = "white-space: nowrap; max-width: none";
    const unbroken = formula.getBoundingClientRect();
    formula.style.cssText = "";
    return (
      drawn.height > unbroken.height + 5 && unbroken.width < formula.closest("p, ul, ol, div").clientWidth / 2
    );
  });
  const scrolling = [...document.querySelectorAll(".names")].filter(
    (names) => names.scrollHeight > names.clientHeight && names.scrollHeight < names.clientHeight + 4,
  );
  return [
    ...wrapped.map(({ textContent }) => `${textContent} wraps`),
    ...scrolling.map(({ textContent }) => `${textContent} scrolls`),
  ];
}
