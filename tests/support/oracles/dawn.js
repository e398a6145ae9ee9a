// A plain Dawn interpreter. An expression is an array of words and quotations, which are arrays too.

export const dawnText = (expression) =>
  expression.map((item) => (Array.isArray(item) ? `[${dawnText(item)}]` : item)).join(" ");

const ARITY = { swap: 2, clone: 1, drop: 1, quote: 1, compose: 2, apply: 1 };

/** The final stack, bottom first; "stuck"; or nothing if it takes too long. */
export function runDawn(expression, start) {
  const stack = [...start];
  const pending = [...expression];
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps > 200 || dawnText(stack).length > 5000) return undefined;
    const item = pending.shift();
    if (Array.isArray(item)) stack.push(item);
    else if (!(stack.length >= ARITY[item])) return "stuck";
    else {
      const [a, b] = stack.splice(-ARITY[item]);
      if (item === "apply") pending.unshift(...a);
      else if (item === "compose") stack.push([...a, ...b]);
      else stack.push(...{ swap: [b, a], clone: [a, a], drop: [], quote: [[a]] }[item]);
    }
  }
  return stack;
}
