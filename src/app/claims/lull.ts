/** In milliseconds: longer than the time between two keys, or two quick steps. */
const LULL = 400;

let lastInput = -Infinity;

for (const type of ["keydown", "pointerdown"])
  addEventListener(type, () => (lastInput = performance.now()), { capture: true, passive: true });

/** Waits until the user has stopped typing and stepping. With few cores, even a worker would slow those. */
export async function lull(): Promise<void> {
  const left = (): number => lastInput + LULL - performance.now();
  while (left() > 0) await new Promise((resolve) => setTimeout(resolve, left()));
}
