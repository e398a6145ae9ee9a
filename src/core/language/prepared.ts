import { remembered } from "../remembered";
import { Term, type Value } from "../values/value";
import type { Expression } from "./expression";
import type { DefinedFunction, Equation } from "./language";

/** A function, made ready for many calls. */
export interface Prepared {
  /** The equations that can fit, by the constructor of the argument that they take apart. */
  indexed: Equation[][] | undefined;
  all: Equation[];
  /** Its last call on each term, so that no shared part is visited twice, and `FV` takes constant time. */
  remembered: WeakMap<object, { args: readonly Value[]; value: Value }>;
}

const FIELDS = "kind sort start end args name base written value former operator bare spelled callee parts";
const BLANK = Object.fromEntries(FIELDS.split(" ").map((field) => [field, undefined]));

/** Going through expressions is several times faster when all have one hidden class. */
function uniform(expression: Expression): Expression {
  const copy: Expression = Object.assign({ ...BLANK }, expression);
  return Object.assign(copy, { args: "args" in expression ? expression.args.map(uniform) : [] });
}

function prepare({ equations, variables, subject }: DefinedFunction): Prepared {
  const all = equations.map(({ patterns, conditions, result }): Equation => ({
    patterns: patterns.map(uniform),
    conditions: conditions.map((one) =>
      one.kind === "test"
        ? { ...one, condition: uniform(one.condition) }
        : { ...one, source: uniform(one.source) },
    ),
    result: uniform(result),
  }));
  const { sort } = variables[subject];
  const indexed =
    sort.kind === "syntax"
      ? sort.constructors.map((former) =>
          all.filter(
            ({ patterns: { [subject]: pattern } }) =>
              pattern.kind !== "construction" || pattern.former === former,
          ),
        )
      : undefined;
  return { indexed, all, remembered: new WeakMap() };
}

export const preparedFor = remembered(prepare);

export function equationsFor({ indexed, all }: Prepared, subject: Value): Equation[] {
  return indexed && subject instanceof Term ? indexed[subject.former!.id] : all;
}
