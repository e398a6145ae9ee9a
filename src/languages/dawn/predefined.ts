const FIXED = new Map([
  ["false", "[drop]"],
  ["true", "[swap drop]"],
  ["or", "clone apply"],
  ["quote1", "quote"],
  ["compose2", "compose"],
  ["n0", "[drop]"],
  ["succ", "quote [apply] compose [[clone]] swap clone [[compose]] swap [apply] compose5"],
  ["add", "[succ] swap apply"],
  ["mul", "n0 rotate3 quote [add] compose rotate3 apply"],
]);

/** The text that a predefined name stands for. The numerals go up to n999. */
export function predefined(name: string): string | undefined {
  const [, family, digits] = /^(quote|rotate|compose|n)([1-9]\d{0,2})$/.exec(name) ?? [];
  if (FIXED.has(name) || family === undefined) return FIXED.get(name);
  const less = Number(digits) - 1;
  if (family === "n") return `[[clone] n${less} apply [compose] n${less} apply apply]`;
  if (less < 1 || less > 8) return undefined;
  if (family === "quote") return `quote${less} swap quote swap compose`;
  return family === "rotate" ? `quote${less} swap quote compose apply` : `compose compose${less}`;
}
