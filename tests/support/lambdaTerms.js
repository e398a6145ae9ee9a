import fc from "fast-check";

const form = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);

/** Terms as `oracles/deBruijn.js` writes them, with names from an arbitrary. */
export function termsOver(name, depth) {
  if (depth === 0) return form("var", name);
  const term = termsOver(name, depth - 1);
  return fc.oneof(
    form("var", name),
    form("lam", name, term),
    form("let", name, term, term),
    form("rec", name, name, term),
    form("app", term, term),
    form("app", term, term),
  );
}
