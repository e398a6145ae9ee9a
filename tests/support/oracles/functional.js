// One interpreter, by environments, for the lambda calculus and ML. A term is its form's name and its parts.

const FORMS = {
  var: (x) => x,
  num: (n) => String(n),
  fun: (x, body) => `fun ${x} -> ${body}`,
  rec: (f, x, body) => `rec ${f} ${x} -> ${body}`,
  let: (x, a, b) => `let ${x} = ${a} in ${b}`,
  try: (a, x, b) => `try ${a} with ${x} -> ${b}`,
  if: (a, b, c) => `if ${a} then ${b} else ${c}`,
  if0: (a, b, c) => `if0 ${a} then ${b} else ${c}`,
  app: (a, b) => `${a} ${b}`,
};

export function functionalText([form, ...parts]) {
  const texts = parts.map((part) => (Array.isArray(part) ? `(${functionalText(part)})` : part));
  return FORMS[form]?.(...texts) ?? (texts.length === 1 ? `${form} ${texts[0]}` : texts.join(` ${form} `));
}

class Ending {
  constructor(status, raised) {
    Object.assign(this, { status, raised });
  }
}

const ARITHMETIC = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "<": (a, b) => a < b };

/** Gives `stuck`, a result in words, or nothing if it takes long. An environment holds thunks. */
export function runFunctional(program, { byName = false } = {}) {
  const store = [];
  let steps = 0;
  const need = (holds, value) => {
    if (!holds) throw new Ending("stuck");
    return value;
  };
  const number = (value) => need(typeof value === "bigint", value);
  const cell = (value) => need(value.cell !== undefined, value.cell);
  const run = ([form, a, b, c], env) => {
    if (++steps > 400) throw new Ending("long");
    const delayed = (term) => {
      const value = byName ? undefined : run(term, env);
      return () => value ?? run(term, env);
    };
    switch (form) {
      case "var":
        return need(a in env, env[a])();
      case "num":
        return BigInt(a);
      case "fun":
        return (argument) => run(b, { ...env, [a]: argument });
      case "rec": {
        const self = (argument) => run(c, { ...env, [a]: () => self, [b]: argument });
        return self;
      }
      case "let":
        return run(c, { ...env, [a]: delayed(b) });
      case "app": {
        const [callee, argument] = [run(a, env), delayed(b)];
        return need(typeof callee === "function", callee)(argument);
      }
      case "if0":
        return run(number(run(a, env)) === 0n ? b : c, env);
      case "if": {
        const truth = run(a, env);
        return run(need(typeof truth === "boolean", truth) ? b : c, env);
      }
      case ";":
        return (run(a, env), run(b, env));
      case "ref":
        return { cell: store.push(run(a, env)) - 1 };
      case "!":
        return store[cell(run(a, env))];
      case ":=":
        store[cell(run(a, env))] = run(b, env);
        return "()";
      case "raise":
        throw new Ending("raised", run(a, env));
      case "try":
        try {
          return run(a, env);
        } catch (ending) {
          if (ending.status !== "raised") throw ending;
          return run(c, { ...env, [b]: () => ending.raised });
        }
      default:
        return ARITHMETIC[form](number(run(a, env)), number(run(b, env)));
    }
  };
  const text = (value) =>
    typeof value === "function" ? "a function" : value.cell === undefined ? String(value) : `@${value.cell}`;
  try {
    return text(run(program, {}));
  } catch (ending) {
    if (!(ending instanceof Ending)) throw ending;
    return { stuck: "stuck", raised: ending.raised !== undefined && `raise ${text(ending.raised)}` }[
      ending.status
    ];
  }
}
