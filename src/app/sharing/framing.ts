/** The page is an iframe, in slides or a course's site. */
export const isFramed = (window: Window): boolean => window.parent !== window;

/** Lets the slides around the frame have the next key. */
export function handKeysBack(window: Window): void {
  if (!isFramed(window)) return;
  (window.document.activeElement as HTMLElement | null)?.blur();
  window.parent.focus();
}
