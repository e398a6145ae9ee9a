import { LimitPassed, LIMITS } from "../limits";
import { grouped } from "../text/words";
import { holdsUnknown, type Value } from "../values/value";
import { literal } from "./build";
import { bytesMadeBy, termBytes } from "./bytes";
import type { Bindings, Call, Operation } from "./expression";
import type { Equation } from "./language";
import { Gap, type Interpreter, type Invocation, valueIn } from "./meaning";
import { fits } from "./patterns";
import { equationsFor, preparedFor } from "./prepared";
import { BOOL } from "./sort";
import { operated } from "./undecided";

/** A call of a file's own function takes about as long as this many goals. The others always end, and are free. */
const CALL_FUEL = 5;

/** The answer to a call that has yet to be made. */
const WAITING = new Gap("unbound", literal(false, BOOL));

/** Calls go this deep on JavaScript's stack before they turn back to ours. */
const NESTED = 40;

/** The values of an equation's metavariables, if it fits. A condition that is not defined does not hold. */
export function fitted(
  { patterns, conditions }: Equation,
  args: readonly Value[],
  interpreter: Interpreter,
): Bindings | Gap | undefined {
  const bindings: Bindings = new Map();
  for (let hole = 0; hole < patterns.length; hole++) {
    const fit = fits(patterns[hole], args[hole], bindings);
    if (!fit) return fit === undefined ? new Gap("undecided", patterns[hole]) : undefined;
  }
  for (const premise of conditions) {
    const value = valueIn(
      premise.kind === "test" ? premise.condition : premise.source,
      bindings,
      interpreter,
    );
    if (value instanceof Gap) return value.reason === "undefined" ? undefined : value;
    const holds =
      premise.kind === "bind"
        ? fits(premise.pattern, value, bindings)
        : holdsUnknown(value)
          ? undefined
          : value;
    if (!holds) return holds === undefined ? new Gap("undecided", premise.condition) : undefined;
  }
  return bindings;
}

interface Frame extends Invocation {
  call: Call;
  equations: Equation[];
  equation: number;
  /** Where the answers to its present equation's calls start. */
  base: number;
}

/**
 * Makes calls on a stack of its own. Where they go too deep, an equation is left at a call with no
 * answer yet, and gone through again from its start once there is one.
 */
export class Caller implements Interpreter {
  /** An estimate for the values that have been made. */
  bytes = 0;
  private readonly frames: Frame[] = [];
  private readonly answers: (Value | Gap)[] = [];
  private answered = 0;
  private next = 0;
  private nested = 0;
  /** Whether the equation has got past what it had done before. */
  private isNew = true;

  constructor(public fuel: number) {}

  run(call: Call, args: readonly Value[]): Value | Gap {
    const { frames } = this;
    if (frames.length > 0) frames.length = 0;
    this.answered = this.next = this.nested = 0;
    this.call(call, args);
    while (frames.length > 0) {
      if (this.fuel < 0) return new Gap("endless", call);
      this.finish(frames[frames.length - 1]);
    }
    this.isNew = true;
    return this.answers[0];
  }

  operate(operation: Operation, args: Value[]): Value | Gap {
    if (this.isNew) this.make(bytesMadeBy(operation)?.(args[0], args[1]) || 0);
    return operated(operation, args);
  }

  call(call: Call, args: readonly Value[]): Value | Gap {
    const place = this.next;
    if (place === this.answered && !this.answer(call, args)) return WAITING;
    this.next = place + 1;
    this.isNew = this.next === this.answered;
    return this.answers[place];
  }

  /** Whether it has the answer already, or must leave the call on the stack. */
  private answer(call: Call, args: readonly Value[]): boolean {
    const { callee } = call;
    const [prepared, subject] = [preparedFor(callee), args[callee.subject]];
    const last = typeof subject === "object" ? prepared.remembered.get(subject) : undefined;
    if (last?.args.every((arg, hole) => arg === args[hole])) {
      this.answers[this.answered++] = last.value;
      return true;
    }
    if (callee.origin === "own") this.fuel -= CALL_FUEL;
    const frame = {
      call,
      callee,
      args,
      equations: equationsFor(prepared, subject),
      equation: 0,
      base: this.answered,
    };
    if (this.frames.push(frame) > LIMITS.derivationDepth)
      throw new LimitPassed(
        `more than ${grouped(LIMITS.derivationDepth)} calls are in progress at once, the limit`,
      );
    if (this.nested === NESTED || this.fuel < 0) return false;
    this.nested++;
    const isFinished = this.finish(frame);
    this.nested--;
    return isFinished;
  }

  private finish(frame: Frame): boolean {
    const value = this.resume(frame);
    if (value === WAITING) return false;
    this.frames.pop();
    this.answers[frame.base] = value;
    this.answered = frame.base + 1;
    const { callee, args } = frame;
    const subject = args[callee.subject];
    const isWide = typeof subject === "object" && subject.width >= (args.length === 1 ? 16 : 256);
    if (isWide && !(value instanceof Gap)) preparedFor(callee).remembered.set(subject, { args, value });
    return true;
  }

  private resume(frame: Frame): Value | Gap {
    const { call, callee, args, equations, base } = frame;
    for (; frame.equation < equations.length; frame.equation++, this.answered = base) {
      const equation = equations[frame.equation];
      this.next = base;
      this.isNew = this.answered === base;
      const bindings = fitted(equation, args, this);
      if (!bindings) continue;
      const value = bindings instanceof Gap ? bindings : valueIn(equation.result, bindings, this);
      if (value instanceof Gap && value.reason === "undecided") return new Gap("undecided", call);
      if (bindings instanceof Gap) return bindings;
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
