import type { Display } from "./store";

/** Fetches what it will draw at a step, and gives a function that puts that in place. */
type Preparer = (next: Display) => Promise<(() => void) | undefined>;

const preparers = new Set<Preparer>();

/** Gives a function that ends it. */
export function prepareForSteps(preparer: Preparer): () => void {
  preparers.add(preparer);
  return () => void preparers.delete(preparer);
}

/** Call the result as the step is shown. Words and drawing then change together, in one layout and one paint. */
export async function prepared(next: Display): Promise<() => void> {
  const shows = await Promise.all([...preparers].map((prepare) => prepare(next)));
  return () => shows.forEach((show) => show?.());
}
