import { variablesOf } from "../../kernel/expression";
import type { Sort } from "../../kernel/sort";
import { namesInValues } from "../../kernel/values/parts";
import type { Goal } from "../../syntax/goal";
import { expressionsOfRule } from "../../syntax/language";
import { literalsIn } from "../../syntax/notation";

const GREEK = [..."σρμηθτκωξψφχ"];
/** Without D, which is for derivations, and those that look like digits. */
const CAPITALS = [..."SPQRTUVWLMNKHGFECBAJZYX"];

/** `x` of `x`, `x1` and `x'`. */
const stemOf = (name: string): string => name.replace(/(?:[\d₀-₉]+|_.*)?'*$/u, "");

/** Hands out letters that mean nothing yet: not to the program, the rules, or an earlier caller. */
export class Letters {
  private constructor(
    private readonly taken: Set<string>,
    /** Never handed out unasked. A rule file may ask for one that is not `taken`, as those that the rules number are. */
    private readonly metavariables: ReadonlySet<string>,
  ) {}

  static of(goal: Goal): Letters {
    const { variables, sorts, rules } = goal.language;
    const literals = sorts.flatMap(({ constructors }) =>
      constructors.flatMap(({ parts }) => literalsIn(parts)),
    );
    const numbered = rules
      .flatMap(expressionsOfRule)
      .flatMap(variablesOf)
      .filter(({ name }) => /\d/.test(name));
    const taken = new Set(
      [
        ...namesInValues([...goal.inputs, ...goal.parameters.values()]),
        ...literals,
        ...numbered.map(({ base }) => base),
        "D",
      ].map(stemOf),
    );
    return new Letters(taken, new Set(variables.keys()));
  }

  copy(): Letters {
    return new Letters(new Set(this.taken), this.metavariables);
  }

  /** A Greek letter for a state, and else a capital, after `hint` if that is free. */
  take(sort: Sort, hint: string, isState: boolean): string {
    const asked = "letter" in sort && sort.letter && !this.taken.has(sort.letter) ? sort.letter : undefined;
    const capitals = [hint[0].toUpperCase(), ...CAPITALS].filter((one) => CAPITALS.includes(one));
    const pool = isState ? [...GREEK, ...capitals] : [...capitals, ...GREEK];
    let letter = asked;
    for (let length = 1; letter === undefined; length++)
      letter = pool
        .map((one) => one.repeat(length))
        .find((one) => !this.taken.has(one) && !this.metavariables.has(one));
    this.taken.add(letter);
    return letter;
  }
}
