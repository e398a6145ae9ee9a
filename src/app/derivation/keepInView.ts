/** Scrolls a box, and never the page, so that a part of it shows with `headroom` times its own height above it. */
export function keepInView(box: HTMLElement, selector: string, headroom: number): void {
  const part = box.querySelector(selector)?.getBoundingClientRect();
  const { top, bottom } = box.getBoundingClientRect();
  if (part && (part.top - headroom * part.height < top || part.bottom > bottom))
    box.scrollTop += part.top - (top + bottom) / 2;
}
