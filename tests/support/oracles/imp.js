// A plain interpreter for the IMP family. Terms are arrays, such as ["+", ["num", 1n], ["id", "X"]].

export class Stuck extends Error {}
export class TooLong extends Error {}

export class Imp {
  constructor({ state = {}, integers = false, choices = [] } = {}) {
    this.state = new Map(Object.entries(state));
    this.integers = integers;
    this.choices = [...choices];
    this.rounds = 0;
  }

  value([kind, left, right]) {
    if (kind === "num") return left;
    if (kind === "id") return this.state.get(left) ?? 0n;
    if (kind === "any") return this.choices.shift() ?? 0n;
    if (kind === "true" || kind === "false") return kind === "true";
    if (kind === "~") return !this.value(left);
    const [a, b] = [this.value(left), this.value(right)];
    if (kind === "/" && (b === 0n || a % b !== 0n)) throw new Stuck();
    const result = {
      "+": () => a + b,
      "-": () => (this.integers || a > b ? a - b : 0n),
      "*": () => a * b,
      "/": () => a / b,
      "=": () => a === b,
      "<>": () => a !== b,
      "<=": () => a <= b,
      "<": () => a < b,
      ">=": () => a >= b,
      ">": () => a > b,
      "&&": () => a && b,
      "||": () => a || b,
    }[kind]();
    if (String(result).length > 500) throw new TooLong();
    return result;
  }

  /** Gives whether a break is under way. */
  run([kind, first, second, third]) {
    if (kind === ":=") this.state.set(first, this.value(second));
    if (kind === ";") return this.run(first) || this.run(second);
    if (kind === "if") return this.run(this.value(first) ? second : third);
    while (kind === "while" && this.value(first)) {
      if (++this.rounds > 100) throw new TooLong();
      if (this.run(second)) break;
    }
    return kind === "break";
  }

  /** The stack is written top first. */
  execute(code, start) {
    const stack = [...start];
    for (const [name, operand] of code) {
      const operator = { SPlus: "+", SMinus: "-", SMult: "*" }[name];
      if (operator && stack.length < 2) throw new Stuck();
      const [top, second] = operator ? stack.splice(0, 2) : [];
      stack.unshift(
        this.value(
          operator ? [operator, ["num", second], ["num", top]] : [name === "SPush" ? "num" : "id", operand],
        ),
      );
    }
    return stack;
  }
}

export function optimize(term) {
  const [kind, left, right] = term;
  if (kind === "num" || kind === "id") return term;
  return kind === "+" && left[0] === "num" && left[1] === 0n
    ? optimize(right)
    : [kind, optimize(left), optimize(right)];
}

export function compile([kind, left, right]) {
  if (kind === "num" || kind === "id") return [[kind === "num" ? "SPush" : "SLoad", left]];
  return [...compile(left), ...compile(right), [{ "+": "SPlus", "-": "SMinus", "*": "SMult" }[kind]]];
}

export const hasLoop = (term) => Array.isArray(term) && (term[0] === "while" || term.some(hasLoop));
