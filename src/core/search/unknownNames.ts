import type { Goal } from "../goal";
import { literalsIn } from "../language/sort";
import { namesInValues } from "../values/names";
import { Replacer } from "../values/replace";
import { asValueOf } from "../values/unknowns";
import { Unknown, type Value } from "../values/value";
import { givenValues } from "./givenValues";
import { type LogicVariable, variableIn } from "./substitution";

/** None of them names a state in a drawing. */
const LETTERS = [..."αβγδζν"];

/** A result that is yet to come has no letter. */
export const AWAITED = new Unknown("?");

/** The letters that mean nothing yet, to the goal or to its language. */
export function freeLetters(goal: Goal): string[] {
  const { variables, sorts } = goal.language;
  const taken = [
    ...variables.keys(),
    ...sorts.flatMap(({ constructors }) => constructors.flatMap((former) => literalsIn(former.parts))),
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
