// Terms are ["var", x], ["lam", x, body], ["let", x, bound, body], ["rec", f, x, body] and ["app", a, b].

export function termText([form, ...parts]) {
  const [a, b, c] = parts.map((part) => (Array.isArray(part) ? `(${termText(part)})` : part));
  return {
    var: a,
    lam: `λ${a}. ${b}`,
    let: `let ${a} = ${b} in ${c}`,
    rec: `rec ${a} ${b}. ${c}`,
    app: `${a} ${b}`,
  }[form];
}

/** A bound variable is the number of binders between it and its own; a free one keeps its name. */
export function nameless([form, a, b, c], bound = []) {
  if (form === "var") return bound.includes(a) ? bound.indexOf(a) : a;
  if (form === "lam") return [form, nameless(b, [a, ...bound])];
  if (form === "let") return [form, nameless(b, bound), nameless(c, [a, ...bound])];
  if (form === "rec") return [form, nameless(c, [b, a, ...bound])];
  return [form, nameless(a, bound), nameless(b, bound)];
}

/** Nothing can be captured, since no binder has a name. */
export function substituted(name, replacement, term) {
  if (!Array.isArray(term)) return term === name ? replacement : term;
  return [term[0], ...term.slice(1).map((part) => substituted(name, replacement, part))];
}

export function freeNames(term) {
  if (Array.isArray(term)) return [...new Set(term.slice(1).flatMap(freeNames))].sort();
  return typeof term === "string" ? [term] : [];
}
