import { CELL, termBytes } from "../../kernel/evaluation/bytes";
import type { Binder } from "../../kernel/sort";
import { EMPTY_TABLE, keysOf, lookUp, put, remove, setOf } from "../../kernel/values/table";
import { List, partsOf, type Table, Term, type Value } from "../../kernel/values/value";
import type { Meter } from "../meter";

// The engine's own `FV(t)` and `[x ↦ s]t`, for values with no unknown in them. They follow the
// constructors' binders and not the generated equations, which the kernel runs, so each checks the other.

/** What is known of a value this wide is remembered. A narrower one is gone through again. */
const WIDE = 160;
/** A narrow value is looked into on JavaScript's stack, but only this far. */
const SHALLOW = 60;
const NO_BINDERS: Binder[] = [];

/** A table never holds a variable. */
const hasParts = (value: Value): value is Term | List =>
  value instanceof Term || (value instanceof List && value.length > 0);
const bindersOf = (value: Term | List): Binder[] =>
  (value instanceof Term && value.ctor?.binders) || NO_BINDERS;

function isVariable(value: Term | List): value is Term {
  return value instanceof Term && value.ctor !== undefined && value.ctor === value.ctor.sort.variable;
}

function binds(binders: Binder[], parts: readonly Value[], name: Value, inner: number): boolean {
  for (const { hole, scope } of binders) if (parts[hole] === name && scope.includes(inner)) return true;
  return false;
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
        if (value.width >= WIDE || path.length === 0) this.free.set(value, inner);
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
    const first = { name, by, done: undefined };
    let made = this.replacedAtOnce(whole, first);
    if (made !== undefined) return made;
    const path = [this.begun(whole as Term | List, whole as Term | List, first)];
    for (;;) {
      const top = path[path.length - 1];
      const { whole, parts, next, replacement, renaming } = top;
      if (next < parts.length) {
        const [part, pass] = [parts[next], renaming ?? replacement];
        const isReached = renaming
          ? renaming.scope.includes(next)
          : !binds(bindersOf(whole), parts, pass.name, next);
        made = isReached ? this.replacedAtOnce(part, pass) : part;
        if (made !== undefined) parts[top.next++] = made;
        else this.requireDepth(path.push(this.begun(part as Term | List, part as Term | List, pass)));
        continue;
      }
      path.pop();
      this.meter.make(whole instanceof Term ? termBytes(2) : CELL, true);
      made = whole instanceof Term ? new Term(whole.ctor, parts) : new List(parts[0], parts[1] as List);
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
    return isVariable(value) ? put(EMPTY_TABLE, value.args[0], true) : this.free.get(value);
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
    if (isVariable(value)) return value.args[0] === name;
    if (value.width >= WIDE || depth === SHALLOW) return lookUp(this.freeIn(value), name) !== undefined;
    const [parts, binders] = [partsOf(value), bindersOf(value)];
    for (let hole = 0; hole < parts.length; hole++)
      if (!binds(binders, parts, name, hole) && this.isFree(name, parts[hole], depth + 1)) return true;
    return false;
  }

  private replacedAtOnce(value: Value, { name, by, done }: Replacement): Value | undefined {
    if (!this.isFree(name, value)) return value;
    const term = value as Term | List;
    if (!isVariable(term)) return done?.get(value);
    if (typeof by === "string") return new Term(term.ctor, [by]);
    return (by as Term).ctor!.sort === term.ctor!.sort ? by : value;
  }

  /** `now` is `whole` with the binders that have been renamed so far. The last one that would capture is next. */
  private begun(whole: Term | List, now: Term | List, replacement: Replacement): Rebuilding {
    const { name, by } = replacement;
    const [parts, binders] = [partsOf(now).slice(), bindersOf(now)];
    for (let index = binders.length - 1; index >= 0; index--) {
      const { hole, scope } = binders[index];
      const bound = parts[hole] as string;
      if (bound === name || !(bound === by || this.isFree(bound, by))) continue;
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
