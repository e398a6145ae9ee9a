import { bytesMadeBy, termBytes } from "../language/bytes";
import { Caller } from "../language/calls";
import type { Expression, Operation } from "../language/expression";
import { Gap } from "../language/meaning";
import { meaningOf } from "../language/operators";
import type { Constructor, ListSort } from "../language/sort";
import { isUndecided } from "../language/undecided";
import { equal } from "../values/compare";
import { unknownRest } from "../values/list";
import { isEqualityOpen } from "../values/unknowns";
import { holdsUnknown, List, Term, Unknown, type Value } from "../values/value";
import type { Hint, Instruction } from "./instructions";
import type { Memory } from "./memory";

/** One instruction as a closure. A goal's slots start at `base`. Gives false if the rule fails here. */
export type Step = (slots: Value[], base: number) => boolean;

/** Present only when the goal holds unknown values. A step that would have to look into one fails, and says so here. */
interface UnknownFlag {
  raised: boolean;
}

/** What steps report to. */
export interface Gauges {
  unknownFlag: UnknownFlag | undefined;
  memory: Memory;
  /** Above 0 for a hint that has cut something off. */
  hints: Map<Hint, number>;
}

function unpack(pattern: Expression, from: number, to: number): Step {
  if (pattern.kind !== "operation" || pattern.operator === "tuple") {
    const former = pattern.kind === "construction" ? pattern.former : undefined;
    // An unknown value has no `former`, so it fails the test too.
    const arity = pattern.kind === "literal" || pattern.kind === "variable" ? 0 : pattern.args.length;
    return (slots, base) => {
      const term = slots[base + from] as Term;
      if (term.former !== former) return false;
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
function gathered(slots: Value[], base: number, from: number[]): Value[] {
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
  former: Constructor | undefined,
  { from, to, kept = false }: { from: number[]; to: number; kept?: boolean },
  bytes: number,
  memory: Memory,
): Step {
  return (slots, base) => {
    memory.make(bytes, kept);
    slots[base + to] = new Term(former, gathered(slots, base, from));
    return true;
  };
}

function operate(operation: Operation, from: number[], to: number): Step {
  const meaning = meaningOf(operation);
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

function plainStep(instruction: Instruction, gauges: Gauges): Step {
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
      return construct(instruction.former, instruction, termBytes(instruction.from.length), memory);
    case "operate": {
      const { operation, from, to, kept = false } = instruction;
      const [step, bytes] = [operate(operation, from, to), bytesMadeBy(operation)];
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
    case "call": {
      const { call, from, to, kept = false } = instruction;
      return (slots, base) => {
        const caller = new Caller(Infinity);
        slots[base + to] = caller.run(call, gathered(slots, base, from)) as Value;
        memory.make(caller.bytes, kept);
        return true;
      };
    }
    case "unless": {
      const { from, decisive, other, to } = instruction;
      const right = inTurn(instruction.right.map((one) => stepOf(one, gauges)));
      return (slots, base) => {
        const isDecided = slots[base + from] === decisive;
        if (!isDecided && right && !right(slots, base)) return false;
        slots[base + to] = isDecided ? decisive : slots[base + other];
        return true;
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
    case "unpack":
      return unpack(instruction.pattern, instruction.from, instruction.to);
    case "same": {
      const { from, other } = instruction;
      return (slots, base) => equal(slots[base + from], slots[base + other]);
    }
    case "is": {
      const { from, value } = instruction;
      if (typeof value === "boolean") return (slots, base) => slots[base + from] === value;
      return (slots, base) => equal(slots[base + from], value);
    }
  }
}

/** Whether an instruction's result would depend on what an unknown value is. */
function unknownTestOf(instruction: Instruction): Step | undefined {
  switch (instruction.kind) {
    case "same":
      return (slots, base) => isEqualityOpen(slots[base + instruction.from], slots[base + instruction.other]);
    case "is":
      return (slots, base) =>
        typeof instruction.value === "object" && isUnknownList(slots[base + instruction.from], 0);
    case "unpack": {
      const { pattern, from } = instruction;
      const known = pattern.kind === "operation" && pattern.operator === "list" ? pattern.args.length : 0;
      return (slots, base) =>
        slots[base + from] instanceof Unknown || isUnknownList(slots[base + from], known);
    }
    case "call":
      return (slots, base) => {
        const args = instruction.from.map((slot) => slots[base + slot]);
        return args.some(holdsUnknown) && new Caller(Infinity).run(instruction.call, args) instanceof Gap;
      };
    case "operate": {
      const { operation, from, asserted } = instruction;
      return (slots, base) =>
        isUndecided(
          operation,
          from.map((slot) => slots[base + slot]),
          asserted,
        );
    }
    default:
      return undefined;
  }
}

/** A list whose rest is unknown after at most `known` items. */
function isUnknownList(value: Value, known: number): boolean {
  return value instanceof List && value.length <= known && unknownRest(value) !== undefined;
}

export function stepOf(instruction: Instruction, gauges: Gauges): Step {
  const { unknownFlag } = gauges;
  const step = plainStep(instruction, gauges);
  const meetsUnknown = unknownFlag && unknownTestOf(instruction);
  if (!unknownFlag || !meetsUnknown) return step;
  return (slots, base) => {
    if (!meetsUnknown(slots, base)) return step(slots, base);
    unknownFlag.raised = true;
    return false;
  };
}

/** Steps as one step; nothing if there are none, which saves a call. */
export function inTurn(steps: Step[]): Step | undefined {
  if (steps.length <= 1) return steps[0];
  const [first, second] = steps;
  if (steps.length === 2) return (slots, base) => first(slots, base) && second(slots, base);
  return (slots, base) => {
    for (let index = 0; index < steps.length; index++) if (!steps[index](slots, base)) return false;
    return true;
  };
}
