// Milner's algorithm J, for the terms of functional.js. A type is "int", "bool", [from, to], or a cell.

class Untypable extends Error {}

const resolved = (type) => (type.is ? resolved(type.is) : type);

function cellsOf(type) {
  const own = resolved(type);
  return typeof own === "string" ? [] : Array.isArray(own) ? own.flatMap(cellsOf) : [own];
}

function unify(first, second) {
  const [a, b] = [first, second].map(resolved);
  if (a === b) return;
  if (Array.isArray(a) && Array.isArray(b)) return a.forEach((part, index) => unify(part, b[index]));
  const [cell, other] = cellsOf(a)[0] === a ? [a, b] : [b, a];
  if (cellsOf(cell)[0] !== cell || cellsOf(other).includes(cell)) throw new Untypable();
  cell.is = other;
}

function instanceOf({ bound, type }, copies = new Map(bound.map((cell) => [cell, {}]))) {
  const own = resolved(type);
  return Array.isArray(own)
    ? own.map((part) => instanceOf({ type: part }, copies))
    : (copies.get(own) ?? own);
}

/** The most general type, with each of its variables written `?`; or `stuck`. */
export function typeOf(program, { polymorphic }) {
  const infer = ([form, a, b, c], env) => {
    const expect = (term, type) => (unify(infer(term, env), type), type);
    const fresh = {};
    if (form === "num") return "int";
    if (form === "var") return instanceOf(env[a]);
    if (form === "fun") return [fresh, infer(b, { ...env, [a]: { bound: [], type: fresh } })];
    if (form === "app") return expect(a, [infer(b, env), fresh])[1];
    if (form === "if") return (expect(a, "bool"), expect(b, infer(c, env)));
    if (form !== "let") return (expect(a, "int"), expect(b, "int"), form === "<" ? "bool" : "int");
    const type = infer(b, env);
    const held = Object.values(env).flatMap((scheme) => cellsOf(scheme.type));
    const bound = polymorphic ? cellsOf(type).filter((cell) => !held.includes(cell)) : [];
    return infer(c, { ...env, [a]: { bound, type } });
  };
  const text = (type, isOperand) => {
    const own = resolved(type);
    if (!Array.isArray(own)) return typeof own === "string" ? own : "?";
    const arrow = `${text(own[0], true)} -> ${text(own[1])}`;
    return isOperand ? `(${arrow})` : arrow;
  };
  try {
    return text(infer(program, {}));
  } catch (error) {
    if (error instanceof Untypable) return "stuck";
    throw error;
  }
}
