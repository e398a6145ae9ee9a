import { createHash } from "node:crypto";

/** `SEED=7 RUNS=5000 npx vitest run --project node` searches further. */
export const SEED = Number(process.env.SEED ?? 2020);

/** Whether nothing is sampled. A script cannot set a variable in the same way in every shell, but npm gives its name. */
export const IS_WHOLE = process.env.npm_lifecycle_event === "test:whole" || process.env.WHOLE === "1";

const SHARE = 1 / 8;

/** The languages that a slow sweep visits. Its name and the seed choose them, so each sweep has others. */
export function sampled(sweep, names) {
  if (IS_WHOLE) return names;
  const rank = (name) => createHash("sha256").update(`${SEED} ${sweep} ${name}`).digest().readUInt32BE();
  return names.toSorted((a, b) => rank(a) - rank(b)).slice(0, Math.ceil(SHARE * names.length));
}
