import { LimitPassed, LIMITS } from "../limits";
import { grouped } from "../text/words";
import { type Value, widthOf } from "../values/value";
import { literal } from "./build";
import { bytesMadeBy, termBytes } from "./bytes";
import type { Bindings, Call, Operation } from "./expression";
import type { DefinedFunction, Equation } from "./language";
import { Gap, type Interpreter, type Invocation, valueIn } from "./meaning";
import { meaningOf } from "./operators";
import { fits } from "./patterns";
import { BOOL } from "./sort";

/** A call of a file's own function takes about as long as this many goals. The others always end, and are free. */
const CALL_FUEL = 5;

/** The answer to a call that has yet to be made. */
const WAITING = new Gap("unbound", literal(false, BOOL));

/** Each function's last call on a term, so that no shared part is visited twice, and `FV` takes constant time. */
const remembered = new WeakMap<DefinedFunction, WeakMap<object, { args: readonly Value[]; value: Value }>>();

function recalled(callee: DefinedFunction, args: readonly Value[]): Value | undefined {
  const key = args[callee.subject];
  const last = typeof key === "object" ? remembered.get(callee)?.get(key) : undefined;
  return last?.args.every((arg, index) => arg === args[index]) ? last.value : undefined;
}

function remember({ callee, args }: Invocation, value: Value): void {
  const key = args[callee.subject];
  if (typeof key !== "object" || widthOf(key) < (args.length === 1 ? 16 : 256)) return;
  if (!remembered.has(callee)) remembered.set(callee, new WeakMap());
  remembered.get(callee)!.set(key, { args, value });
}

/** The values of an equation's metavariables, if it fits. A condition that is not defined does not hold. */
export function fitted(
  { patterns, conditions }: Equation,
  args: readonly Value[],
  interpreter: Interpreter,
): Bindings | Gap | undefined {
  if (!patterns.every((pattern, index) => fits(pattern, args[index]))) return undefined;
  const bindings: Bindings = new Map();
  if (!patterns.every((pattern, index) => fits(pattern, args[index], bindings))) return undefined;
  for (const premise of conditions) {
    const value = valueIn(
      premise.kind === "test" ? premise.condition : premise.source,
      bindings,
      interpreter,
    );
    if (value instanceof Gap) return value.reason === "undefined" ? undefined : value;
    if (premise.kind === "test" ? !value : !fits(premise.pattern, value, bindings)) return undefined;
  }
  return bindings;
}

interface Frame extends Invocation {
  call: Call;
  equation: number;
  /** Where the answers to its present equation's calls start. */
  base: number;
}

/**
 * Makes calls on a stack of its own. An equation is gone through until it meets a call with no answer
 * yet, and again from its start once there is one.
 */
export class Caller implements Interpreter {
  /** An estimate for the values that have been made. */
  bytes = 0;
  private readonly frames: Frame[] = [];
  private readonly answers: (Value | Gap)[] = [];
  private next = 0;
  /** Whether the equation has got past what it had done before. */
  private isNew = true;

  constructor(public fuel: number) {}

  run(call: Call, args: readonly Value[]): Value | Gap {
    const { frames, answers } = this;
    frames.length = answers.length = this.next = 0;
    const known = this.call(call, args);
    if (known !== WAITING) return known;
    while (frames.length > 0) {
      if (this.fuel < 0) return new Gap("endless", call);
      const frame = frames[frames.length - 1];
      const answer = this.resume(frame);
      if (answer === WAITING) continue;
      frames.pop();
      answers.length = frame.base;
      answers.push(answer);
      if (!(answer instanceof Gap)) remember(frame, answer);
    }
    this.isNew = true;
    return answers[0];
  }

  operate(operation: Operation, args: Value[]): Value | Gap {
    if (this.isNew) this.make(bytesMadeBy(operation)?.(args[0], args[1]) ?? 0);
    return meaningOf(operation)(...args) ?? new Gap("undefined", operation);
  }

  call(call: Call, args: readonly Value[]): Value | Gap {
    const { answers } = this;
    const { callee } = call;
    if (this.next === answers.length) {
      const value = recalled(callee, args);
      if (value === undefined) return this.enter(call, args);
      answers.push(value);
    }
    this.isNew = this.next + 1 === answers.length;
    return answers[this.next++];
  }

  private enter(call: Call, args: readonly Value[]): Gap {
    const { callee } = call;
    if (callee.origin === "own") this.fuel -= CALL_FUEL;
    if (
      this.frames.push({ call, callee, args, equation: 0, base: this.answers.length }) >
      LIMITS.derivationDepth
    )
      throw new LimitPassed(
        `more than ${grouped(LIMITS.derivationDepth)} calls are in progress at once, the limit`,
      );
    return WAITING;
  }

  private resume(frame: Frame): Value | Gap {
    const { call, callee, args, base } = frame;
    for (; frame.equation < callee.equations.length; frame.equation++, this.answers.length = base) {
      const equation = callee.equations[frame.equation];
      this.next = base;
      this.isNew = this.answers.length === base;
      const bindings = fitted(equation, args, this);
      if (bindings instanceof Gap) return bindings;
      if (!bindings) continue;
      const value = valueIn(equation.result, bindings, this);
      if (value instanceof Gap && value !== WAITING)
        return new Gap("undefined", call, value.cause ?? { callee, args, within: { gap: value, bindings } });
      if (value !== WAITING && equation.result.kind === "construction") this.make(termBytes(2));
      return value;
    }
    return new Gap("undefined", call, { callee, args });
  }

  private make(bytes: number): void {
    if ((this.bytes += bytes) > LIMITS.callBytes)
      throw new LimitPassed(
        `one call makes more than ${grouped(LIMITS.callBytes / 1e6)} MB of values, the limit`,
      );
  }
}
