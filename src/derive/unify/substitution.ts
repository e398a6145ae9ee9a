import { isNumeric, type Sort } from "../../kernel/sort";
import { isBinding, Pairs } from "../../kernel/values/equality";
import { Replacer, withBoundName } from "../../kernel/values/parts";
import { asValueOf, unknownIn } from "../../kernel/values/unknowns";
import { holdsUnknown, List, partsOf, Table, Term, Unknown, type Value } from "../../kernel/values/value";
import type { Meter } from "../meter";

/** A change that backtracking takes back. */
export interface Change {
  undo(): void;
}

/** Something that is told when an unknown is decided. */
export interface Watcher {
  notice(): void;
}

export interface Linked<T> {
  first: T;
  rest: Linked<T> | undefined;
}

/** With no `base`, the number is the offset itself. */
interface Offset {
  base: LogicVariable | undefined;
  offset: bigint;
}

/** An unknown that the search may decide. Values around it keep their hashes, so it is never left in a derivation. */
export class LogicVariable extends Unknown implements Change {
  value: Value | undefined = undefined;
  /** The same with no unknown left in it, once that has been seen. */
  ground: Value | undefined = undefined;
  /** The moment at which a person who writes the derivation decides it. */
  decidedAt = 0;
  watchers: Linked<Watcher> | undefined = undefined;
  /** What the sums that wait imply: it is an older number plus an offset. */
  implied: Offset | undefined = undefined;

  constructor(
    readonly sort: Sort,
    serial: number,
    readonly madeAt: number,
  ) {
    super("", serial);
  }

  undo(): void {
    if (this.ground === undefined) this.value = undefined;
    this.ground = undefined;
  }
}

export function variableIn(value: Value): LogicVariable | undefined {
  const inner = value instanceof List && value.length === 0 ? value.head : value;
  return inner instanceof LogicVariable ? inner : undefined;
}

/** A value's outermost form as it stands now. */
export function current(start: Value): Value {
  let value = start;
  while (holdsUnknown(value) && !(value instanceof Term)) {
    const variable = variableIn(value);
    if (variable?.value === undefined) break;
    value = variable.ground ?? variable.value;
  }
  return value;
}

/** A walk this long starts to remember where it has been, since parts may be shared. */
const SHORT_WALK = 200;
const GLANCE = 60;

/** The unknowns' values so far, and the trail by which they are taken back. */
export class Substitution {
  readonly trail: Change[] = [];
  /** The parts that have been looked at. */
  work = 0;
  /** The present moment of the derivation. */
  time = 0;
  /** Something was given up that might have held: for some value of the goal's own unknowns, or of one that nothing decided. */
  isDoubtful = false;
  /** The innermost parts that the last unification failed at. */
  clash: [Value, Value] | undefined;
  /** Whether a number is refused at once if the sums that wait would refuse it in the end. */
  looksAhead = true;
  private serial = 0;

  constructor(readonly meter: Meter) {}

  fresh(sort: Sort): Value {
    return asValueOf(sort, new LogicVariable(sort, ++this.serial, this.time));
  }

  undoTo(mark: number): void {
    const { trail } = this;
    while (trail.length > mark) trail.pop()!.undo();
  }

  /** If it fails, some unknowns may be left decided. */
  unify(first: Value, second: Value): boolean {
    return this.walk(first, second, true);
  }

  /** False also where a short look does not show it. */
  isIdentical(first: Value, second: Value): boolean {
    return this.walk(first, second, false);
  }

  /** `value` must be `current`, and not the variable itself. One that `isNew` cannot be inside it. */
  bind(variable: LogicVariable, value: Value, isNew = false): boolean {
    const other = variableIn(value);
    if (other) {
      // A Nat says more than an Int. Else the older one stays, and so does its letter.
      const stays =
        variable.sort.kind === other.sort.kind
          ? variable.serial < other.serial
          : variable.sort.kind === "nat";
      if (stays) return this.assign(other, asValueOf(variable.sort, variable));
    } else if (
      typeof value === "bigint"
        ? value < 0n && variable.sort.kind === "nat"
        : !isNew && this.occurs(variable, value)
    )
      return this.fail(asValueOf(variable.sort, variable), value);
    return this.assign(variable, value);
  }

  /**
   * Notes that `sum = part + offset`, and says whether that can be. A chain of such sums is then refuted
   * at its end, without waking each link: it is a union-find structure, with offsets on its edges.
   */
  relate(sum: Value, part: Value, offset: bigint): boolean {
    const [left, right] = [this.offsetOf(sum), this.offsetOf(part)];
    if (!left || !right || !this.looksAhead) return true;
    const difference = right.offset + offset - left.offset;
    if (left.base === right.base) return difference === 0n;
    const isLeftYounger = (left.base?.serial ?? 0) > (right.base?.serial ?? 0);
    const younger = (isLeftYounger ? left : right).base!;
    younger.implied = isLeftYounger
      ? { base: right.base, offset: difference }
      : { base: left.base, offset: -difference };
    this.trail.push({ undo: () => (younger.implied = undefined) });
    return true;
  }

  /** With every decided unknown replaced. */
  resolved(value: Value): Value {
    if (!holdsUnknown(value)) return value;
    const replacer = new Replacer((part) => (current(part) === part ? undefined : current(part)));
    const result = replacer.of(value);
    this.work += 4 * replacer.work;
    return result;
  }

  /** The same, if a look that goes `depth` deep finds no unknown left. It is remembered, so that results which hold results stay cheap. */
  grounded(start: Value, depth = 4): Value | undefined {
    const value = current(start);
    if (!holdsUnknown(value)) return value;
    if (depth === 0 || !(value instanceof Term || (value instanceof List && value.length > 0)))
      return undefined;
    const parts: Value[] = [];
    for (const part of partsOf(value)) {
      const known = this.grounded(part, depth - 1);
      if (known === undefined) return undefined;
      parts.push(known);
    }
    const ground = value instanceof Term ? new Term(value.ctor, parts) : new List(parts[0], parts[1] as List);
    const variable = variableIn(start);
    if (variable) {
      variable.ground = ground;
      this.trail.push(variable);
    }
    return ground;
  }

  /** The undecided unknowns in some values, from left to right. */
  variablesIn(values: readonly Value[]): LogicVariable[] {
    const found = new Set<LogicVariable>();
    this.search(values.toReversed(), (variable) => !found.add(variable));
    return [...found];
  }

  private occurs(variable: LogicVariable, value: Value): boolean {
    return holdsUnknown(value) && this.search([value], (other) => other === variable);
  }

  private search(pending: Value[], isWanted: (variable: LogicVariable) => boolean): boolean {
    let seen: Set<Value> | undefined;
    for (let steps = 0; pending.length > 0; steps++, this.work++) {
      const value = current(pending.pop()!);
      if (!holdsUnknown(value) || seen?.has(value)) continue;
      if (steps > SHORT_WALK) (seen ??= new Set()).add(value);
      if (value instanceof LogicVariable && isWanted(value)) return true;
      const parts = partsOf(value);
      for (let at = parts.length - 1; at >= 0; at--) if (holdsUnknown(parts[at])) pending.push(parts[at]);
    }
    return false;
  }

  private offsetOf(number: Value): Offset | undefined {
    if (typeof number === "bigint") return { base: undefined, offset: number };
    if (!(number instanceof LogicVariable)) return undefined;
    const found: Offset = { base: number, offset: 0n };
    for (let link = number.implied; link; link = link.base?.implied, this.work++) {
      found.base = link.base;
      found.offset += link.offset;
    }
    return found;
  }

  private assign(variable: LogicVariable, value: Value): boolean {
    if (variable.watchers && isNumeric(variable.sort) && !this.relate(variable, value, 0n))
      return this.fail(variable, value);
    variable.value = value;
    variable.decidedAt = this.time;
    this.trail.push(variable);
    for (let chain = variable.watchers; chain; chain = chain.rest, this.work++) chain.first.notice();
    return true;
  }

  private fail(left: Value, right: Value): false {
    this.clash = [left, right];
    return false;
  }

  private walk(first: Value, second: Value, decides: boolean): boolean {
    let pending: Value[] | undefined;
    let pairs: Pairs | undefined;
    for (let steps = 0, one = first, other = second; ; steps++, this.work++) {
      if (!decides && steps > GLANCE) return false;
      const [left, right] = [current(one), current(other)];
      if (!holdsUnknown(left) && !holdsUnknown(right)) {
        if (!(decides ? this.meter.equal(left, right) : this.meter.identical(left, right)))
          return decides && this.fail(left, right);
      } else if (left !== right && !(steps > SHORT_WALK && (pairs ??= new Pairs(0)).isOld(left, right))) {
        const [leftVariable, rightVariable] = [variableIn(left), variableIn(right)];
        if (leftVariable || rightVariable) {
          if (leftVariable !== rightVariable && !decides) return false;
          if (
            leftVariable !== rightVariable &&
            !this.bind((leftVariable ?? rightVariable)!, leftVariable ? right : left)
          )
            return false;
        } else if (haveOneForm(left, right)) {
          const renamed = decides && isBinding(left) && this.withSameBinders(left, right as Term);
          if (renamed === undefined) return this.fail(left, right);
          const leftParts = partsOf(renamed ? renamed[0] : left);
          const rightParts = partsOf(renamed ? renamed[1] : right);
          pending ??= [];
          for (let at = leftParts.length - 1; at >= 0; at--) pending.push(rightParts[at], leftParts[at]);
        } else if (!this.meter.equal(left, right)) return decides && this.differ(left, right);
      }
      if (!pending?.length) return true;
      one = pending.pop()!;
      other = pending.pop()!;
    }
  }

  /** Two binding forms, with one renamed to the other's bound names. That takes one with no unknown in it. */
  private withSameBinders(left: Term, right: Term): Term[] | undefined {
    let sides = [left, right];
    for (const { hole } of left.ctor!.binders) {
      const names = sides.map(({ args }) => current(args[hole]));
      if (names[0] === names[1] || names.some(holdsUnknown)) continue;
      sides = sides.map((side) => this.resolved(side) as Term);
      const known = sides.findLastIndex((side) => !side.hasUnknown);
      const renamed = known < 0 ? undefined : withBoundName(sides[known], hole, names[1 - known]);
      // A third name, or other values of the unknowns, might have done.
      if (!renamed) return void (this.isDoubtful ||= sides.some((side) => side.hasUnknown));
      sides[known] = renamed;
    }
    return sides;
  }

  /** Notes that two values have different forms. */
  private differ(left: Value, right: Value): false {
    this.isDoubtful ||= unknownIn(left) !== undefined || unknownIn(right) !== undefined;
    return this.fail(left, right);
  }
}

/** Whether two values that have parts are equal if those are. Tables with the same keys have the same shape. */
function haveOneForm(left: Value, right: Value): boolean {
  if (left instanceof Term) return right instanceof Term && left.ctor === right.ctor;
  if (left instanceof List) return right instanceof List && left.length > 0 && right.length > 0;
  return left instanceof Table && right instanceof Table && left.count > 0 && left.count === right.count;
}
