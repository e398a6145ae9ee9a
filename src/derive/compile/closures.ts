import { bytesMadeBy } from "../../kernel/evaluation/bytes";
import { meaningOf } from "../../kernel/evaluation/operators";
import { isUndecided } from "../../kernel/evaluation/undecided";
import type { Expression, Operation } from "../../kernel/expression";
import type { Constructor, ListSort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { unknownRest } from "../../kernel/values/list";
import { isEqualityOpen, unknownIn } from "../../kernel/values/unknowns";
import { holdsUnknown, List, Term, Unknown, type Value } from "../../kernel/values/value";
import { type Meter, partsVisitedBy } from "../meter";
import type { Hint } from "../outcome";
import type { Instruction } from "./instructions";

/** One instruction as a closure. A goal's slots start at `base`. Gives false if the rule fails here. */
export type Closure = (slots: Value[], base: number) => boolean;

/** Present only when the goal holds unknown values. A step that would have to look into one fails, and says so here. */
interface UnknownFlag {
  raised: boolean;
}

/** What steps report to. */
export interface Gauges {
  unknownFlag: UnknownFlag | undefined;
  memory: Meter;
  /** Functions are compiled to closures themselves, so they are a layer above. */
  evaluator: { closureOf(call: Instruction & { kind: "call" }, gauges: Gauges): Closure };
  /** Above 0 for a hint that has cut something off. */
  hints: Map<Hint, number>;
}

function unpack(pattern: Expression, from: number, to: number): Closure {
  if (pattern.kind !== "operation" || pattern.operator === "tuple") {
    const ctor = pattern.kind === "construction" ? pattern.ctor : undefined;
    // An unknown value has no constructor, so it fails the test too.
    const arity = pattern.kind === "literal" || pattern.kind === "variable" ? 0 : pattern.args.length;
    return (slots, base) => {
      const term = slots[base + from] as Term;
      if (term.ctor !== ctor) return false;
      const { args } = term;
      if (arity > 0) slots[base + to] = args[0];
      if (arity > 1) slots[base + to + 1] = args[1];
      for (let index = 2; index < arity; index++) slots[base + to + index] = args[index];
      return true;
    };
  }
  const { operator, args, sort } = pattern;
  if (operator === "add") {
    const offset = (args[1] as { value: Value }).value as bigint;
    const signed = sort.kind === "int";
    return (slots, base) => (slots[base + to] = (slots[base + from] as bigint) - offset) >= 0n || signed;
  }
  if (operator === "list") {
    const [first, stride] = (sort as ListSort).rightward ? [to + args.length - 1, -1] : [to, 1];
    return (slots, base) => {
      let list = slots[base + from] as List;
      if (list.length !== args.length || unknownRest(list)) return false;
      for (let slot = base + first; list.length > 0; list = list.tail, slot += stride)
        slots[slot] = list.head;
      return true;
    };
  }
  const [head, tail] = operator === "cons" ? [to, to + 1] : [to + 1, to];
  return (slots, base) => {
    const list = slots[base + from] as List;
    if (list.length === 0) return false;
    slots[base + head] = list.head;
    slots[base + tail] = list.tail;
    return true;
  };
}

/** A literal array has just the room that it needs, and `map` would need a closure each time. */
export function gathered(slots: Value[], base: number, from: number[]): Value[] {
  switch (from.length) {
    case 1:
      return [slots[base + from[0]]];
    case 2:
      return [slots[base + from[0]], slots[base + from[1]]];
    case 3:
      return [slots[base + from[0]], slots[base + from[1]], slots[base + from[2]]];
    case 4:
      return [slots[base + from[0]], slots[base + from[1]], slots[base + from[2]], slots[base + from[3]]];
    default:
      return from.map((slot) => slots[base + slot]);
  }
}

function construct(
  ctor: Constructor | undefined,
  { from, to, kept = false }: { from: number[]; to: number; kept?: boolean },
  bytes: number,
  memory: Meter,
): Closure {
  return (slots, base) => {
    memory.make(bytes, kept);
    slots[base + to] = new Term(ctor, gathered(slots, base, from));
    return true;
  };
}

function operate(operation: Operation, from: number[], to: number, meter: Meter): Closure {
  const [meaning, visits] = [meaningOf(operation), partsVisitedBy(operation)];
  if (visits)
    return (slots, base) => {
      const operands = gathered(slots, base, from);
      meter.visit(visits(operands));
      return (slots[base + to] = meaning(...operands)!) !== undefined;
    };
  const [a, b, c] = from;
  // An undefined result is stored too: the rule fails, so nothing reads it.
  switch (from.length) {
    case 1:
      return (slots, base) => (slots[base + to] = meaning(slots[base + a])!) !== undefined;
    case 2:
      return (slots, base) => (slots[base + to] = meaning(slots[base + a], slots[base + b])!) !== undefined;
    case 3:
      return (slots, base) =>
        (slots[base + to] = meaning(slots[base + a], slots[base + b], slots[base + c])!) !== undefined;
    default:
      return (slots, base) => (slots[base + to] = meaning(...gathered(slots, base, from))!) !== undefined;
  }
}

function plainClosure(instruction: Instruction, gauges: Gauges): Closure {
  const { memory, hints, unknownFlag } = gauges;
  switch (instruction.kind) {
    case "constant": {
      const { value, to } = instruction;
      return (slots, base) => {
        slots[base + to] = value;
        return true;
      };
    }
    case "construct":
      return construct(instruction.ctor, instruction, instruction.bytes, memory);
    case "operate": {
      const { operation, from, to, kept = false } = instruction;
      const [step, bytes] = [operate(operation, from, to, memory), bytesMadeBy(operation)];
      if (!bytes) return step;
      // States are mostly tuples, whose size does not depend on their parts.
      if (operation.operator === "tuple")
        return construct(undefined, instruction, bytes(false, false), memory);
      const [a, b = a] = from;
      return (slots, base) => {
        memory.make(bytes(slots[base + a], slots[base + b]), kept);
        return step(slots, base);
      };
    }
    case "call":
      return gauges.evaluator.closureOf(instruction, gauges);
    case "unless": {
      const { from, decisive, other, to } = instruction;
      const right = inTurn(instruction.right.map((one) => closureOf(one, gauges)));
      return (slots, base) => {
        const isDecided = slots[base + from] === decisive;
        if (!isDecided && right && !right(slots, base)) return false;
        const value = (slots[base + to] = isDecided ? decisive : slots[base + other]);
        if (!unknownFlag || value === decisive) return true;
        if (!holdsUnknown(value) && !holdsUnknown(slots[base + from])) return true;
        unknownFlag.raised = true;
        return false;
      };
    }
    case "tally": {
      const { hint, by } = instruction;
      return () => Boolean(hints.set(hint, (hints.get(hint) ?? 0) + by));
    }
    case "enumerate":
      return (slots, base) => {
        const source = slots[base + instruction.from];
        if (unknownFlag && (instruction.split ? holdsUnknown(source) : isUnknownList(source, Infinity)))
          unknownFlag.raised = true;
        return true;
      };
    case "rename": {
      const { renamed, from, to } = instruction;
      return (slots, base) => {
        slots[base + to] = renamed(gathered(slots, base, from));
        return true;
      };
    }
    case "unpack":
      return unpack(instruction.pattern, instruction.from, instruction.to);
    case "same": {
      const { from, other } = instruction;
      return (slots, base) => memory.equal(slots[base + from], slots[base + other]);
    }
    case "is": {
      const { from, value } = instruction;
      if (typeof value === "boolean") return (slots, base) => slots[base + from] === value;
      return (slots, base) => equal(slots[base + from], value);
    }
  }
}

/** Whether an instruction's result would depend on what an unknown value is. */
function unknownTestOf(instruction: Instruction): Closure | undefined {
  switch (instruction.kind) {
    case "same": {
      const { from, other, verbatim } = instruction;
      if (verbatim)
        return (slots, base) => holdsUnknown(slots[base + from]) || holdsUnknown(slots[base + other]);
      return (slots, base) => isEqualityOpen(slots[base + from], slots[base + other]);
    }
    case "is":
      return (slots, base) => unknownIn(slots[base + instruction.from]) !== undefined;
    case "rename":
      return (slots, base) => gathered(slots, base, instruction.from).some(holdsUnknown);
    case "unpack": {
      const { pattern, from } = instruction;
      const known = pattern.kind === "operation" && pattern.operator === "list" ? pattern.args.length : 0;
      return (slots, base) =>
        slots[base + from] instanceof Unknown || isUnknownList(slots[base + from], known);
    }
    case "operate": {
      const { operation, from, asserted } = instruction;
      return (slots, base) => isUndecided(operation, gathered(slots, base, from), asserted);
    }
    default:
      return undefined;
  }
}

/** A list whose rest is unknown after at most `known` items. */
function isUnknownList(value: Value, known: number): boolean {
  return value instanceof List && value.length <= known && unknownRest(value) !== undefined;
}

export function closureOf(instruction: Instruction, gauges: Gauges): Closure {
  const { unknownFlag } = gauges;
  const step = plainClosure(instruction, gauges);
  const meetsUnknown = unknownFlag && unknownTestOf(instruction);
  if (!unknownFlag || !meetsUnknown) return step;
  return (slots, base) => {
    if (!meetsUnknown(slots, base)) return step(slots, base);
    unknownFlag.raised = true;
    return false;
  };
}

/** Steps as one step; nothing if there are none, which saves a call. */
export function inTurn(steps: Closure[]): Closure | undefined {
  if (steps.length <= 1) return steps[0];
  const [first, second] = steps;
  if (steps.length === 2) return (slots, base) => first(slots, base) && second(slots, base);
  return (slots, base) => {
    for (let index = 0; index < steps.length; index++) if (!steps[index](slots, base)) return false;
    return true;
  };
}
