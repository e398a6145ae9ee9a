import { CELL, termBytes } from "../../kernel/evaluation/bytes";
import type { Binder } from "../../kernel/sort";
import { isOccurrence } from "../../kernel/values/equality";
import { EMPTY_TABLE, keysOf, lookUp, put, remove, setOf } from "../../kernel/values/table";
import { hashOf, List, mix, partsOf, type Table, Term, type Value, widthOf } from "../../kernel/values/value";
import type { Meter } from "../meter";

// The engine's own `FV(t)` and `[x ↦ s]t`, for values with no unknown in them. They follow the
// constructors' binders and not the generated equations, which the kernel runs, so each checks the other.

/** A narrower value is simply gone through, on JavaScript's stack as far as that is `SHALLOW`. Of a wider one, the free variables say where to go. */
const WIDE = 600;
const SHALLOW = 80;
/** The free variables of a narrower value are quicker to find again than to remember. */
const REMEMBERED = 48;
const RECENT = 256;
const NO_BINDERS: Binder[] = [];

/** A table never holds a variable. */
const hasParts = (value: Value): value is Term | List =>
  value instanceof Term || (value instanceof List && value.length > 0);
const bindersOf = (value: Term | List): Binder[] =>
  (value instanceof Term && value.ctor?.binders) || NO_BINDERS;

function binds(binders: Binder[], parts: readonly Value[], name: Value, inner: number): boolean {
  for (const { hole, scope } of binders) if (parts[hole] === name && scope.includes(inner)) return true;
  return false;
}

/** Whether two values are one but for their outermost object, so that even their bound names and places are. */
function isCopy(first: Value, second: Value): boolean {
  if (first === second || !(first instanceof Term && second instanceof Term)) return first === second;
  const isSameForm = first.ctor === second.ctor && first.start === second.start && first.end === second.end;
  return isSameForm && first.args.every((arg, hole) => arg === second.args[hole]);
}

function replacedVariable(variable: Term, by: Value): Value {
  if (typeof by === "string") return new Term(variable.ctor, [by]);
  return (by as Term).ctor!.sort === variable.ctor!.sort ? by : variable;
}

/** Puts a term for the variables of its sort that have a name; or a name, for those of any sort. */
interface Replacement {
  name: Value;
  by: Value;
  /** The wide parts that it has been through. */
  done: Map<Value, Value> | undefined;
}

/** A value whose parts from `next` on are yet to be replaced. */
interface Rebuilding {
  whole: Term | List;
  parts: Value[];
  next: number;
  replacement: Replacement;
  /** A binder that would capture is renamed first, in a pass of its own. */
  renaming: (Replacement & Binder) | undefined;
}

export class Binders {
  private readonly free = new WeakMap<object, Table>();
  /** A recursive function is put into its own body at each call, and arguments come up again. So recent results are kept by hash, and a derivation shares them. */
  private readonly recent = new Array<Record<"name" | "by" | "whole" | "result", Value> | undefined>(RECENT);

  /** `requireDepth` is told how many parts are in progress at once. */
  constructor(
    private readonly meter: Meter,
    private readonly requireDepth: (depth: number) => void,
  ) {}

  freeIn(whole: Value): Table {
    const known = this.freeAtOnce(whole);
    if (known) return known;
    const path = [{ value: whole as Term | List, parts: partsOf(whole), next: 0, names: EMPTY_TABLE }];
    for (let inner: Table | undefined; ;) {
      const top = path[path.length - 1];
      const { value, parts, next } = top;
      if (next === parts.length) {
        inner = path.pop()!.names;
        if (value.width >= REMEMBERED) this.free.set(value, inner);
        if (path.length === 0) return inner;
      } else if ((inner ??= this.freeAtOnce(parts[next]))) {
        for (const { hole, scope } of bindersOf(value))
          if (scope.includes(next) && lookUp(inner, parts[hole])) inner = remove(inner, parts[hole]);
        top.names = this.union(top.names, inner);
        top.next++;
        inner = undefined;
      } else {
        const part = parts[next] as Term | List;
        this.requireDepth(path.push({ value: part, parts: partsOf(part), next: 0, names: EMPTY_TABLE }));
      }
    }
  }

  substituted(name: Value, by: Value, whole: Value): Value {
    const place = mix(hashOf(whole), hashOf(by)) % RECENT;
    const recent = this.recent[place];
    if (recent?.whole === whole && recent.name === name && isCopy(recent.by, by)) return recent.result;
    const result = this.replaced(whole, { name, by, done: undefined }, 0) ?? whole;
    if (widthOf(result) < WIDE) this.recent[place] = { name, by, whole, result };
    return result;
  }

  /** Nothing if the name is not free in the value. */
  private replaced(value: Value, replacement: Replacement, depth: number): Value | undefined {
    if (!hasParts(value)) return undefined;
    const { name, by } = replacement;
    if (isOccurrence(value)) return value.args[0] === name ? replacedVariable(value, by) : undefined;
    const parts = partsOf(value);
    const binders = bindersOf(value);
    let isPlain = value.width < WIDE && depth < SHALLOW;
    for (let at = 0; isPlain && at < binders.length; at++)
      isPlain = !this.captures(parts[binders[at].hole], replacement);
    if (!isPlain) return this.isFree(name, value) ? this.rebuilt(value, replacement, depth + 1) : undefined;
    let changed: Value[] | undefined;
    for (let hole = 0; hole < parts.length; hole++) {
      if (typeof parts[hole] !== "object" || binds(binders, parts, name, hole)) continue;
      const part = this.replaced(parts[hole], replacement, depth + 1);
      if (part !== undefined) (changed ??= parts.slice())[hole] = part;
    }
    return changed && this.made(value, changed);
  }

  /** The same on a stack of its own, for a value in which the name is free. */
  private rebuilt(start: Term | List, first: Replacement, depth: number): Value {
    const path = [this.begun(start, start, first)];
    for (;;) {
      const top = path[path.length - 1];
      const { whole, parts, next, replacement, renaming } = top;
      if (next < parts.length) {
        const [part, pass] = [parts[next], renaming ?? replacement];
        const isReached = renaming
          ? renaming.scope.includes(next)
          : !binds(bindersOf(whole), parts, pass.name, next);
        const known = isReached ? this.replacedAtOnce(part, pass, depth) : part;
        if (known !== undefined) parts[top.next++] = known;
        else this.requireDepth(path.push(this.begun(part as Term | List, part as Term | List, pass)));
        continue;
      }
      path.pop();
      const made = this.made(whole, parts);
      if (renaming) path.push(this.begun(whole, made, replacement));
      else {
        if (whole.width >= WIDE) (replacement.done ??= new Map()).set(whole, made);
        if (path.length === 0) return made;
        const outer = path[path.length - 1];
        outer.parts[outer.next++] = made;
      }
    }
  }

  private freeAtOnce(value: Value): Table | undefined {
    this.meter.visit(1);
    if (!hasParts(value)) return EMPTY_TABLE;
    return isOccurrence(value) ? put(EMPTY_TABLE, value.args[0], true) : this.free.get(value);
  }

  private union(first: Table, second: Table): Table {
    if (first.count < second.count) return this.union(second, first);
    if (second.count === 0 || first === second) return first;
    const added = keysOf(second).filter((name) => !lookUp(first, name));
    this.meter.visit(second.count);
    this.meter.make(CELL * added.length * Math.ceil(Math.log2(first.count + 1)), false);
    return setOf(added, first);
  }

  private isFree(name: Value, value: Value, depth = 0): boolean {
    if (!hasParts(value)) return false;
    if (isOccurrence(value)) return value.args[0] === name;
    if (value.width >= WIDE || depth === SHALLOW) return lookUp(this.freeIn(value), name) !== undefined;
    const parts = partsOf(value);
    const binders = bindersOf(value);
    for (let hole = 0; hole < parts.length; hole++)
      if (!binds(binders, parts, name, hole) && this.isFree(name, parts[hole], depth + 1)) return true;
    return false;
  }

  private replacedAtOnce(value: Value, replacement: Replacement, depth: number): Value | undefined {
    if (!hasParts(value) || isOccurrence(value) || (value.width < WIDE && depth < SHALLOW))
      return this.replaced(value, replacement, depth) ?? value;
    return this.isFree(replacement.name, value) ? replacement.done?.get(value) : value;
  }

  private made(like: Term | List, parts: Value[]): Term | List {
    this.meter.make(like instanceof Term ? termBytes(2) : CELL, true);
    return like instanceof Term ? new Term(like.ctor, parts) : new List(parts[0], parts[1] as List);
  }

  private captures(bound: Value, { name, by }: Replacement): boolean {
    return bound !== name && (bound === by || this.isFree(bound, by));
  }

  /** `now` is `whole` with the binders that have been renamed so far. The last one that would capture is next. */
  private begun(whole: Term | List, now: Term | List, replacement: Replacement): Rebuilding {
    const { name, by } = replacement;
    const [parts, binders] = [partsOf(now).slice(), bindersOf(now)];
    for (let index = binders.length - 1; index >= 0; index--) {
      const { hole, scope } = binders[index];
      const bound = parts[hole] as string;
      if (!this.captures(bound, replacement)) continue;
      // With several binders, one may hide another, and then both must be renamed.
      if (binders.length === 1 && !scope.some((inner) => this.isFree(name, parts[inner]))) continue;
      const isTaken = (fresh: string): boolean =>
        fresh === by ||
        (binders.length > 1 && (fresh === name || binders.some((other) => parts[other.hole] === fresh))) ||
        [by, ...scope.map((inner) => parts[inner])].some((part) => this.isFree(fresh, part));
      let count = 1;
      while (isTaken(bound + count)) count++;
      this.meter.visit(count);
      parts[hole] = bound + count;
      const renaming = { name: bound, by: parts[hole], done: undefined, hole, scope };
      return { whole, parts, next: 0, replacement, renaming };
    }
    return { whole, parts, next: 0, replacement, renaming: undefined };
  }
}
