import { literal } from "../build";
import type { Bindings, Call, Operation } from "../expression";
import { grouped, LimitPassed, VALUE_LIMITS } from "../limits";
import type { DefinedFunction, Equation } from "../rules";
import { BOOL } from "../sort";
import { holdsUnknown, Term, type Value } from "../values/value";
import { bytesMadeBy, termBytes } from "./bytes";
import { type Interpreter, type Invocation, NoValue, valueIn } from "./meaning";
import { fits, learnSharedNames } from "./patterns";
import { operated } from "./undecided";

/** A call of a file's own function takes about as long as this many goals. The others always end, and are free. */
export const CALL_FUEL = 5;

/** The answer to a call that has yet to be made. */
const WAITING = new NoValue("unbound", literal(false, BOOL));

/** Calls go this deep on JavaScript's stack before they turn back to ours. */
const NESTED = 40;

/** The values of an equation's metavariables, if it fits. A condition that is not defined does not hold. */
export function fitted(
  { patterns, conditions }: Equation,
  args: readonly Value[],
  interpreter: Interpreter,
): Bindings | NoValue | undefined {
  const bindings: Bindings = new Map();
  learnSharedNames(patterns, args, bindings);
  for (let hole = 0; hole < patterns.length; hole++) {
    const fit = fits(patterns[hole], args[hole], bindings, patterns);
    if (!fit) return fit === undefined ? new NoValue("undecided", patterns[hole]) : undefined;
  }
  for (const premise of conditions) {
    const value = valueIn(
      premise.kind === "test" ? premise.condition : premise.source,
      bindings,
      interpreter,
    );
    if (value instanceof NoValue) return value.reason === "undefined" ? undefined : value;
    if (premise.kind === "bind") learnSharedNames([premise.pattern], [value], bindings);
    const holds =
      premise.kind === "bind"
        ? fits(premise.pattern, value, bindings)
        : holdsUnknown(value)
          ? undefined
          : value;
    if (!holds) return holds === undefined ? new NoValue("undecided", premise.condition) : undefined;
  }
  return bindings;
}

interface CallFrame extends Invocation {
  call: Call;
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
  private readonly frames: CallFrame[] = [];
  private readonly answers: (Value | NoValue)[] = [];
  private answered = 0;
  private next = 0;
  private nested = 0;
  /** Whether the equation has got past what it had done before. */
  private isNew = true;
  /** Each function's last call on each wide term, so that no shared part is visited twice. */
  private readonly lastCalls = new Map<
    DefinedFunction,
    WeakMap<object, { args: readonly Value[]; value: Value }>
  >();

  constructor(public fuel: number) {}

  run(call: Call, args: readonly Value[]): Value | NoValue {
    const { frames } = this;
    if (frames.length > 0) frames.length = 0;
    this.answered = this.next = this.nested = 0;
    this.call(call, args);
    while (frames.length > 0) {
      if (this.fuel < 0) return new NoValue("endless", call);
      this.finish(frames[frames.length - 1]);
    }
    this.isNew = true;
    return this.answers[0];
  }

  operate(operation: Operation, args: Value[]): Value | NoValue {
    if (this.isNew) this.make(bytesMadeBy(operation)?.(args[0], args[1]) || 0);
    return operated(operation, args);
  }

  call(call: Call, args: readonly Value[]): Value | NoValue {
    const place = this.next;
    if (place === this.answered && !this.answer(call, args)) return WAITING;
    this.next = place + 1;
    this.isNew = this.next === this.answered;
    return this.answers[place];
  }

  /** Whether it has the answer already, or must leave the call on the stack. */
  private answer(call: Call, args: readonly Value[]): boolean {
    const { callee } = call;
    const subject = args[callee.subject];
    const last = typeof subject === "object" ? this.lastCalls.get(callee)?.get(subject) : undefined;
    if (last?.args.every((arg, hole) => arg === args[hole])) {
      this.answers[this.answered++] = last.value;
      return true;
    }
    if (callee.origin === "own") this.fuel -= CALL_FUEL;
    const frame = { call, callee, args, equation: 0, base: this.answered };
    if (this.frames.push(frame) > VALUE_LIMITS.derivationDepth)
      throw new LimitPassed(
        `more than ${grouped(VALUE_LIMITS.derivationDepth)} calls are in progress at once, the limit`,
      );
    if (this.nested === NESTED || this.fuel < 0) return false;
    this.nested++;
    const isFinished = this.finish(frame);
    this.nested--;
    return isFinished;
  }

  private finish(frame: CallFrame): boolean {
    const value = this.resume(frame);
    if (value === WAITING) return false;
    this.frames.pop();
    this.answers[frame.base] = value;
    this.answered = frame.base + 1;
    const { callee, args } = frame;
    const subject = args[callee.subject];
    const isWide = typeof subject === "object" && subject.width >= (args.length === 1 ? 16 : 256);
    if (!isWide || value instanceof NoValue) return true;
    if (!this.lastCalls.has(callee)) this.lastCalls.set(callee, new WeakMap());
    this.lastCalls.get(callee)!.set(subject, { args, value });
    return true;
  }

  private resume(frame: CallFrame): Value | NoValue {
    const { call, callee, args, base } = frame;
    const { equations, subject } = callee;
    for (; frame.equation < equations.length; frame.equation++, this.answered = base) {
      const equation = equations[frame.equation];
      const [pattern, term] = [equation.patterns[subject], args[subject]];
      if (pattern.kind === "construction" && term instanceof Term && term.ctor !== pattern.ctor) continue;
      this.next = base;
      this.isNew = this.answered === base;
      const bindings = fitted(equation, args, this);
      if (!bindings) continue;
      const value = bindings instanceof NoValue ? bindings : valueIn(equation.result, bindings, this);
      if (value instanceof NoValue && value.reason === "undecided") return new NoValue("undecided", call);
      if (bindings instanceof NoValue) return bindings;
      if (value instanceof NoValue && value !== WAITING)
        return new NoValue(
          "undefined",
          call,
          value.cause ?? { callee, args, within: { noValue: value, bindings } },
        );
      if (value !== WAITING && equation.result.kind === "construction") this.make(termBytes(2));
      return value;
    }
    return new NoValue("undefined", call, { callee, args });
  }

  private make(bytes: number): void {
    if ((this.bytes += bytes) > VALUE_LIMITS.callBytes)
      throw new LimitPassed(
        `one call makes more than ${grouped(VALUE_LIMITS.callBytes / 1e6)} MB of values, the limit`,
      );
  }
}
