import { type Sort, sortKey } from "../../kernel/sort";
import { everyPart, namesInValues, Replacer, type Sorted } from "../../kernel/values/parts";
import { EMPTY_TABLE, lookUp, put } from "../../kernel/values/table";
import { asValueOf } from "../../kernel/values/unknowns";
import { holdsUnknown, Unknown, type Value } from "../../kernel/values/value";
import type { Goal } from "../../syntax/goal";
import { literalsIn } from "../../syntax/notation";
import { type LogicVariable, variableIn } from "./substitution";

export function givenValues({ inputs, results = [], parameters }: Goal): Value[] {
  return [...inputs, ...results.filter((one) => one !== undefined), ...parameters.values()];
}

/** The different values of a sort in some of a goal's holes, oldest first where those are in lists. */
export function valuesOfSort({ judgment }: Goal, holes: (Value | undefined)[], sort: Sort): Value[] {
  const given = holes.flatMap((value, hole): Sorted[] =>
    value === undefined ? [] : [[value, judgment.variables[hole].sort]],
  );
  const key = sortKey(sort);
  const found = [...everyPart(given)].filter(([value, one]) => sortKey(one) === key && !holdsUnknown(value));
  const values: Value[] = [];
  let seen = EMPTY_TABLE;
  for (const [value] of found.reverse()) {
    if (!lookUp(seen, value)) values.push(value);
    seen = put(seen, value, true);
  }
  return values;
}

export function namesInResults(goal: Goal, sort: Sort): Value[] {
  return valuesOfSort(goal, [...goal.inputs.map(() => undefined), ...(goal.results ?? [])], sort);
}

/** None of them names a state in a drawing. */
const LETTERS = [..."αβγδζν"];

/** A result that is yet to come has no letter. */
export const AWAITED = new Unknown("?");

/** The letters that mean nothing yet, to the goal or to its language. */
export function freeLetters(goal: Goal): string[] {
  const { variables, sorts } = goal.language;
  const taken = [
    ...variables.keys(),
    ...sorts.flatMap(({ constructors }) => constructors.flatMap((ctor) => literalsIn(ctor.parts))),
    ...namesInValues(givenValues(goal)),
  ];
  for (let length = 1; ; length++) {
    const letters = LETTERS.map((one) => one.repeat(length));
    const free = letters.filter((letter) => !taken.some((name) => name.replace(/\d+$/, "") === letter));
    if (free.length > 0) return free;
  }
}

/** Gives the search's unknowns letters, in the order of asking: α, β and so on, then α1. */
export class UnknownNames {
  private readonly unknowns = new Map<LogicVariable, Unknown>();
  private count = 0;

  constructor(private readonly letters: string[]) {}

  of(variable: LogicVariable): Unknown {
    const { unknowns, letters } = this;
    if (!unknowns.has(variable)) {
      const round = Math.floor(this.count / letters.length);
      unknowns.set(variable, new Unknown(letters[this.count++ % letters.length] + (round || "")));
    }
    return unknowns.get(variable)!;
  }

  noteAwaited(variable: LogicVariable): void {
    if (!this.unknowns.has(variable)) this.unknowns.set(variable, AWAITED);
  }

  /** Makes ordinary values, in which the unknowns that have no value by `valueOf` have their letters. */
  replacer(valueOf = (variable: LogicVariable): Value | undefined => variable.value): Replacer {
    return new Replacer((part) => {
      const variable = variableIn(part);
      return variable && (valueOf(variable) ?? asValueOf(variable.sort, this.of(variable)));
    });
  }
}
