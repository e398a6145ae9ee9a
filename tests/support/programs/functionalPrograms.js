import fc from "fast-check";

export const name = fc.constantFrom("x", "y");
export const form = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);

/** Closed terms that mostly give numbers. `more` adds a language's own forms. */
export function functionalPrograms(more) {
  const termsAt = (depth) => {
    const leaf = fc.oneof(form("num", fc.nat(3)), form("var", name));
    if (depth === 0) return leaf;
    const term = termsAt(depth - 1);
    const shared = [
      form("+", term, term),
      form("let", name, term, term),
      form("app", form("fun", name, term), term),
    ];
    const called = form(
      "let",
      fc.constant("g"),
      form("fun", name, term),
      form("let", name, term, form("app", fc.constant(["var", "g"]), term)),
    );
    return fc.oneof(leaf, ...shared, called, ...more(term));
  };
  return termsAt(3).map((body) => ["let", "x", ["num", 1], ["let", "y", ["num", 0], body]]);
}
