import { CALL_FUEL } from "../../kernel/evaluation/calls";
import { type Invocation, NoValue } from "../../kernel/evaluation/meaning";
import { type Ways, waysOf } from "../../kernel/evaluation/ways";
import { type Call, type Expression, variablesOf } from "../../kernel/expression";
import { grouped, LimitPassed, VALUE_LIMITS } from "../../kernel/limits";
import type { DefinedFunction, Equation, Split } from "../../kernel/rules";
import type { Constructor } from "../../kernel/sort";
import { holdsUnknown, Term, type Value } from "../../kernel/values/value";
import type { Language } from "../../syntax/language";
import { remembered } from "../../text/collections";
import { type Closure, closureOf, gathered, type Gauges } from "../compile/closures";
import { type Instruction, translateEquation } from "../compile/instructions";
import { Meter, workFor } from "../meter";
import { Binders } from "./binders";

/** Equations as a graph. A step runs a closure, or calls a routine, or else returns the slot `to`. No step means no value. */
class EquationStep {
  constructor(
    readonly run: Closure | undefined,
    readonly next: EquationStep | undefined,
    readonly otherwise: EquationStep | undefined,
    readonly to = 0,
    readonly routine: Routine | undefined = undefined,
    readonly from: number[] = [],
    /** Where the routine's slots start, past those of the equation that calls it. */
    readonly top = 0,
  ) {}
}

interface Code {
  first: EquationStep | undefined;
  slotCount: number;
}

/** A function, compiled as far as it has been needed. */
interface Routine {
  callee: DefinedFunction;
  /** Gives the value without the equations, if it can. The arguments are the slots from `base` on. */
  shortcut: ((slots: Value[], base: number) => Value | undefined) | undefined;
  /** By the subject's constructor, from 1 on: for plain values, and for those with unknowns. */
  codes: [Code[], Code[]];
  /** Its last call on each wide term, so that no shared part is visited twice. */
  last: WeakMap<object, { args: Value[]; value: Value }>;
}

/** What a search lends to its calls. */
export interface CallBudget {
  /** What is left. It is below 0 if it did not last. */
  fuel: number;
  /** The outermost call that it did not last for. */
  endless: Invocation | undefined;
}

const mayFit = ({ patterns }: Equation, subject: number, ctor: Constructor | undefined): boolean =>
  !ctor || patterns[subject].kind !== "construction" || patterns[subject].ctor === ctor;

/** Whether all terms of one form are in a sort within a sort, or none are; nothing if their parts decide. */
function isFormIn({ equations }: DefinedFunction, ctor: Constructor): boolean | undefined {
  for (const { patterns, conditions, result } of equations.filter((one) => mayFit(one, 0, ctor))) {
    const [pattern] = patterns;
    const parts = pattern.kind === "construction" ? pattern.args : patterns;
    if (parts.some(({ kind }) => kind !== "variable")) return undefined;
    const isMet = conditions.map(({ condition }) =>
      pattern.kind === "variable" && condition.kind === "call" ? isFormIn(condition.callee, ctor) : undefined,
    );
    if (isMet.includes(undefined)) return undefined;
    if (!isMet.includes(false)) return result.kind === "literal" && result.value === true;
  }
  return undefined;
}

/** By constructor. */
const formsIn = remembered((test: DefinedFunction): (boolean | undefined)[] => {
  const { sort } = test.variables[0];
  return test.origin === "subset" && sort.kind === "syntax"
    ? sort.constructors.map((ctor) => isFormIn(test, ctor))
    : [];
});

const isRemembered = (subject: Value, arity: number): subject is Term =>
  typeof subject === "object" && subject.width >= (arity === 1 ? 16 : 256);

class CallMeter extends Meter {
  bytes = 0;

  make(bytes: number): void {
    this.work += bytes;
    if ((this.bytes += bytes) > VALUE_LIMITS.callBytes)
      throw new LimitPassed(
        `one call makes more than ${grouped(VALUE_LIMITS.callBytes / 1e6)} MB of values, the limit`,
      );
  }
}

/** The engine's calls of a language's functions. They have the values, the fuel and the limits that the kernel gives them. */
export class Evaluator {
  private readonly slots: Value[] = [];
  /** The steps whose calls are in progress. */
  private readonly calls: EquationStep[] = [];
  private readonly meter = new CallMeter();
  private readonly unknownFlag = { raised: false };
  private readonly binders = new Binders(this.meter, (depth) => this.requireDepth(depth));
  private readonly routineOf = remembered((callee: DefinedFunction) => this.routine(callee));
  private readonly entriesOf = remembered<Expression | DefinedFunction, Code[]>(() => []);

  /** An expression's value, given its metavariables' in the order of writing. Its work is added to `meter`'s. */
  computed(expression: Expression, values: Value[], budget: CallBudget, meter: Meter): Value | NoValue {
    const wary = Number(values.some(holdsUnknown));
    const code = (this.entriesOf(expression)[wary] ??= this.compiled(
      // A metavariable that is written twice is given twice, and the two need no comparing.
      [{ patterns: distinct(variablesOf(expression)), conditions: [], result: expression }],
      wary,
    ));
    return this.metered(expression, code, values, wary, budget, meter);
  }

  called(call: Call, args: Value[], budget: CallBudget, meter: Meter, isKept = true): Value | NoValue {
    const wary = Number(args.some(holdsUnknown));
    const code = (this.entriesOf(call.callee)[0] ??= this.entry(call.callee));
    return this.metered(call, code, args, wary, budget, meter, isKept);
  }

  /** A rule's call of a generated function, which fails only where it needs the value of an unknown. */
  closureOf({ call, from, to, kept }: Instruction & { kind: "call" }, gauges: Gauges): Closure {
    const { memory, unknownFlag } = gauges;
    const budget = { fuel: Infinity, endless: undefined };
    const general: Closure = (slots, base) => {
      const value = this.called(call, gathered(slots, base, from), budget, memory, kept === true);
      if (value instanceof NoValue) unknownFlag!.raised = true;
      else slots[base + to] = value;
      return !(value instanceof NoValue);
    };
    const [forms, [subject]] = [formsIn(call.callee), from];
    if (forms.length === 0 || unknownFlag) return general;
    return (slots, base) =>
      (slots[base + to] = forms[(slots[base + subject] as Term).ctor!.id]!) !== undefined ||
      general(slots, base);
  }

  /** As `waysOf`, with a context's tests made here. */
  ways(split: Split | undefined, source: Value, meter: Meter): Ways {
    const budget = { fuel: Infinity, endless: undefined };
    return waysOf(split, source, (test, args) => this.called(test, args, budget, meter, false));
  }

  private metered(
    expression: Expression,
    code: Code,
    values: Value[],
    wary: number,
    budget: CallBudget,
    outer: Meter,
    isKept?: boolean,
  ): Value | NoValue {
    const { slots, calls, meter } = this;
    meter.bytes = meter.work = 0;
    this.unknownFlag.raised = false;
    while (slots.length < code.slotCount) slots.push(false);
    for (let slot = 0; slot < values.length; slot++) slots[slot] = values[slot];
    try {
      const value = this.executed(code.first, wary, budget);
      outer.work += meter.work - meter.bytes;
      outer.make(meter.bytes, isKept ?? typeof value === "object");
      if (value !== undefined) return value;
      const reason = budget.endless ? "endless" : this.unknownFlag.raised ? "undecided" : "undefined";
      return new NoValue(reason, expression);
    } finally {
      if (calls.length > 0) calls.length = 0;
      // What a long call leaves there is garbage.
      if (slots.length > 1000) slots.length = 0;
    }
  }

  private executed(first: EquationStep | undefined, wary: number, budget: CallBudget): Value | undefined {
    const { slots, calls, meter, unknownFlag } = this;
    const mostWork = workFor(budget.fuel);
    for (let step = first, base = 0; ;) {
      if (step?.run) {
        if (step.run(slots, base)) step = step.next;
        else if (unknownFlag.raised) return undefined;
        else step = step.otherwise;
      } else if (step?.routine) {
        const { routine, from } = step;
        const { callee } = routine;
        const top = base + step.top;
        while (slots.length < top + from.length) slots.push(false);
        for (let at = 0; at < from.length; at++) slots[top + at] = slots[base + from[at]];
        const known = this.known(routine, top, from.length);
        if (known !== undefined) {
          slots[base + step.to] = known;
          step = step.next;
          continue;
        }
        calls.push(step);
        this.requireDepth(0);
        meter.visit(4);
        if (callee.origin === "own" && ((budget.fuel -= CALL_FUEL) < 0 || meter.work > mostWork))
          return this.runOut(budget);
        const code = this.codeOf(routine, slots[top + callee.subject], wary);
        while (slots.length < top + code.slotCount) slots.push(false);
        [step, base] = [code.first, top];
      } else {
        const value: Value | undefined = step && slots[base + step.to];
        const caller = calls.pop();
        if (!caller) return value;
        const { callee, last } = caller.routine!;
        const subject = slots[base + callee.subject];
        if (value !== undefined && isRemembered(subject, caller.from.length))
          last.set(subject, { args: slots.slice(base, base + caller.from.length), value });
        base -= caller.top;
        if (value !== undefined) slots[base + caller.to] = value;
        step = value === undefined ? caller.otherwise : caller.next;
      }
    }
  }

  private known({ callee, shortcut, last }: Routine, base: number, arity: number): Value | undefined {
    const { slots } = this;
    const [quick, subject] = [shortcut?.(slots, base), slots[base + callee.subject]];
    if (quick !== undefined || !isRemembered(subject, arity)) return quick;
    const earlier = last.get(subject);
    return earlier?.args.every((arg, hole) => arg === slots[base + hole]) ? earlier.value : undefined;
  }

  private runOut(budget: CallBudget): undefined {
    const [{ routine, top, from }] = this.calls;
    budget.fuel = Math.min(budget.fuel, -1);
    budget.endless = { callee: routine!.callee, args: this.slots.slice(top, top + from.length) };
    return undefined;
  }

  private requireDepth(more: number): void {
    if (this.calls.length + more > VALUE_LIMITS.derivationDepth)
      throw new LimitPassed(
        `more than ${grouped(VALUE_LIMITS.derivationDepth)} calls are in progress at once, the limit`,
      );
  }

  private routine(callee: DefinedFunction): Routine {
    const [{ binders }, forms] = [this, formsIn(callee)];
    let shortcut: Routine["shortcut"];
    if (forms.length > 0) shortcut = (slots, base) => forms[(slots[base] as Term).ctor?.id ?? forms.length];
    else if (callee.origin === "binders" && callee.variables.length === 1)
      shortcut = (slots, base) => (holdsUnknown(slots[base]) ? undefined : binders.freeIn(slots[base]));
    else if (callee.origin === "binders")
      shortcut = (slots, base) =>
        holdsUnknown(slots[base]) || holdsUnknown(slots[base + 1]) || holdsUnknown(slots[base + 2])
          ? undefined
          : binders.substituted(slots[base], slots[base + 1], slots[base + 2]);
    return { callee, shortcut, codes: [[], []], last: new WeakMap() };
  }

  private entry(callee: DefinedFunction): Code {
    const from = callee.variables.map((_, slot) => slot);
    const [to, done] = [from.length, new EquationStep(undefined, undefined, undefined, from.length)];
    const first = new EquationStep(undefined, done, undefined, to, this.routineOf(callee), from, to + 1);
    return { first, slotCount: to + 1 };
  }

  private codeOf({ callee, codes }: Routine, subject: Value, wary: number): Code {
    const ctor = subject instanceof Term ? subject.ctor : undefined;
    return (codes[wary][ctor ? ctor.id + 1 : 0] ??= this.compiled(
      callee.equations.filter((one) => mayFit(one, callee.subject, ctor)),
      wary,
    ));
  }

  /** An equation that does not fit leads to the next. One that fits, but whose result has no value, ends the call. */
  private compiled(equations: Equation[], wary: number): Code {
    const unknownFlag = wary ? this.unknownFlag : undefined;
    const gauges: Gauges = { unknownFlag, memory: this.meter, hints: new Map(), evaluator: this };
    const code: Code = { first: undefined, slotCount: 0 };
    for (const equation of equations.toReversed()) {
      const { tests, work, result, slotCount } = translateEquation(equation);
      const linked = (all: Instruction[], last: EquationStep, otherwise?: EquationStep): EquationStep =>
        all.reduceRight((next, one): EquationStep => {
          if (one.kind === "call")
            return new EquationStep(
              undefined,
              next,
              otherwise,
              one.to,
              this.routineOf(one.call.callee),
              one.from,
              slotCount,
            );
          if (one.kind !== "unless") return new EquationStep(closureOf(one, gauges), next, otherwise);
          const { from, decisive, right } = one;
          const joined = new EquationStep(closureOf({ ...one, right: [] }, gauges), next, otherwise);
          const isDecided: Closure = (slots, base) => slots[base + from] === decisive;
          return new EquationStep(isDecided, joined, linked(right, joined, otherwise));
        }, last);
      const done = new EquationStep(undefined, undefined, undefined, result);
      code.first = linked(tests, linked(work, done), code.first);
      code.slotCount = Math.max(code.slotCount, slotCount);
    }
    return code;
  }
}

function distinct(variables: ReturnType<typeof variablesOf>): Expression[] {
  return variables.map((one, at) =>
    variables.findIndex(({ name }) => name === one.name) === at ? one : { ...one, name: `#again${at}` },
  );
}

const evaluatorFor = remembered<Language["functions"], Evaluator>(() => new Evaluator());

/** One serves all the runs in a language, since a call is never left half done. */
export const evaluatorOf = ({ functions }: Language): Evaluator => evaluatorFor(functions);
