import { type Operation, operationsOf } from "../../kernel/expression";
import type { ListSort, Sort } from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { itemsOf, listOf, unknownRest } from "../../kernel/values/list";
import { namesInValues, Replacer } from "../../kernel/values/parts";
import type { List, Value } from "../../kernel/values/value";
import { type TypeVariables, typeVariablesOf } from "../../load/grammar/polymorphism";
import type { Goal } from "../../syntax/goal";
import { expressionsOfRule, type Language } from "../../syntax/language";
import { remembered } from "../../text/collections";
import type { LogicVariable, Substitution } from "./substitution";
import { givenValues } from "./unknownNames";

const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

/** By the sort of types. */
const typeVariablesIn = remembered(({ rules }: Language) => {
  const ways = new Map<Sort, TypeVariables>();
  for (const { operator, args, sort } of rules.flatMap(expressionsOfRule).flatMap(operationsOf)) {
    if (operator !== "generalize" && operator !== "instantiate") continue;
    const [list, type] = operator === "generalize" ? [sort, args[0].sort] : [args[0].sort, sort];
    ways.set(type, typeVariablesOf((list as ListSort).element, type)!);
  }
  return ways;
});

/** The hints of let-polymorphism, which turn unknowns into type variables and back. */
export class Polymorphism {
  private readonly ways: Map<Sort, TypeVariables>;
  /** The goal's own names. */
  private readonly taken: Set<string>;
  private named = 0;

  constructor(
    goal: Goal,
    private readonly substitution: Substitution,
  ) {
    this.ways = typeVariablesIn(goal.language);
    this.taken = new Set(this.ways.size > 0 ? namesInValues(givenValues(goal)) : []);
  }

  /** Makes a new type variable of each unknown that is in the type and not in the context, and lists those. */
  generalize({ args, sort }: Operation, type: Value, context: Value): Value {
    const { substitution } = this;
    const own = substitution.variablesIn([type]).filter((one) => one.sort === args[0].sort);
    const fixed = new Set(own.length > 0 ? substitution.variablesIn([context]) : []);
    const made = own.filter((one) => !fixed.has(one)).map((one) => this.name(one));
    return listOf((sort as ListSort).rightward ? made.reverse() : made);
  }

  /** The type with a new unknown for each of the variables. Nothing if those are not known yet. */
  instantiate({ sort }: Operation, variables: Value, type: Value): Value | undefined {
    const { substitution } = this;
    const list = substitution.resolved(variables) as List;
    if (list.hasUnknown || unknownRest(list)) return undefined;
    if (list.length === 0) return type;
    const pairs = itemsOf(list).map((one) => [this.ways.get(sort)!.asType(one), substitution.fresh(sort)]);
    const replacer = new Replacer(
      (part) => pairs.find(([variable]) => equal(variable, part))?.[1],
      (part) => typeof part === "object",
    );
    const instance = replacer.of(substitution.resolved(type));
    substitution.work += replacer.work * pairs.length;
    return instance;
  }

  /** When nothing else is left to decide the types that conditions wait for, any will do. Says whether there were some. */
  close(awaited: LogicVariable[]): boolean {
    return awaited.filter(({ sort }) => this.ways.has(sort)).map((one) => this.name(one)).length > 0;
  }

  private name(unknown: LogicVariable): Value {
    const { substitution, named } = this;
    substitution.trail.push({ undo: () => (this.named = named) });
    let name: string;
    do name = ALPHABET[this.named % 26] + (Math.floor(this.named++ / 26) || "");
    while (this.taken.has(name));
    const way = this.ways.get(unknown.sort)!;
    const variable = way.named(name);
    substitution.bind(unknown, way.asType(variable));
    return variable;
  }
}
