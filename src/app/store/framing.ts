/** The page is an iframe, in slides or a course's site. */
export const isFramed = parent !== window;

/** Lets the slides around the frame have the next key. */
export function handKeysBack(): void {
  if (!isFramed) return;
  (document.activeElement as HTMLElement | null)?.blur();
  parent.focus();
}
