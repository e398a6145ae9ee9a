import { type OperatorName, OPERATORS } from "../../kernel/evaluation/operators";
import {
  addsAtHead,
  type Call,
  callsOf,
  type Compound,
  type Expression,
  type Operation,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { BOOL, INT, isNumeric, type ListSort, type MapSort, type Sort, sortsInside } from "../../kernel/sort";
import { operandSorts } from "../../load/grammar/fitSort";
import { leavesUnknowns } from "../../syntax/goal";
import { mayHoldUnknowns } from "../../syntax/language";
import { holdsBinders } from "./boundNames";
import {
  appended,
  applied,
  atom,
  consed,
  type CoqCondition,
  type CoqTerm,
  infix,
  listed,
  tupled,
} from "./code";
import {
  canFail,
  type Demands,
  failuresOf,
  Guards,
  layered,
  mayDivideByZero,
  type Partiality,
  undefinedResult,
} from "./failures";
import type { Values } from "./values";
import { type CoqVocabulary, numberType } from "./vocabulary";

/** Where Coq has a function and a notation for an operation on numbers. */
type CoqNotation = readonly [name: string, symbol?: string, level?: number];

const RELATION = 70;

const ARITHMETIC: Partial<Record<OperatorName, CoqNotation>> = {
  add: ["add", "+", 50],
  subtract: ["sub", "-", 50],
  monus: ["sub", "-", 50],
  multiply: ["mul", "*", 40],
  divide: ["div", "/", 40],
  modulo: ["modulo", "mod", 40],
  negate: ["opp"],
  min: ["min"],
  max: ["max"],
};

/** On closed numbers a strict order computes to an equation, and a weak one to a disequation. */
const ORDERINGS: Partial<Record<OperatorName, { name: string; symbol: string; tactic: string }>> = {
  less: { name: "lt", symbol: "<", tactic: "reflexivity" },
  greater: { name: "gt", symbol: ">", tactic: "reflexivity" },
  atMost: { name: "le", symbol: "<=", tactic: "discriminate" },
  atLeast: { name: "ge", symbol: ">=", tactic: "discriminate" },
};

const equation = (left: CoqTerm, right: CoqTerm): CoqCondition => ({
  code: infix(left, "=", right, RELATION),
  tactic: "reflexivity",
});

/** `discriminate` is slow to reduce a term by itself, so the condition is computed first if need be. */
function computing({ code, tactic }: CoqCondition, operands: Expression[]): CoqCondition {
  // A function must not be computed further than is needed.
  if (operands.flatMap(callsOf).length > 0) return { code, tactic: `lazy; ${tactic}` };
  const isSlow = tactic === "discriminate" && operands.some(({ kind }) => kind === "operation");
  return { code, tactic: isSlow ? `compute; ${tactic}` : tactic };
}

const disequation = (left: CoqTerm, right: CoqTerm): CoqCondition => ({
  code: infix(left, "<>", right, RELATION),
  tactic: "discriminate",
});

const comparedSort = ({ args }: Operation): Sort => (args[1].sort.kind === "int" ? INT : args[0].sort);

/** The variables around an expression: what its metavariables are written as, and the names that are in use. */
export interface CoqScope {
  code: (variable: Variable) => CoqTerm;
  taken: ReadonlySet<string>;
}

/** Writes a rule's expressions as terms, and its side conditions as propositions. */
export class Expressions {
  constructor(
    private readonly vocabulary: CoqVocabulary,
    private readonly values: Values,
    private readonly demands: Demands,
    private readonly scope: CoqScope,
  ) {}

  failuresOf(expression: Expression): Partiality {
    return failuresOf(expression, this.vocabulary.failures);
  }

  /** As what a computation gives, which can fail in those ways. */
  result(expression: Expression, wanted: Sort, failures: Partiality): CoqTerm {
    const own = this.failuresOf(expression);
    const isAlike = canFail(own) && own.fuelled === failures.fuelled && own.partial === failures.partial;
    if (isAlike && expression.sort.kind === wanted.kind) return this.option(expression as Operation | Call);
    return layered(this.vocabulary.names.library("Some"), this.term(expression, wanted), failures);
  }

  /** That an expression which may have no value has this one. */
  gives(expression: Operation | Call, value: CoqTerm, option = this.option(expression)): CoqCondition {
    const { vocabulary } = this;
    const { sort } = expression;
    const failures = this.failuresOf(expression);
    const result = layered(vocabulary.names.library("Some"), this.equated(value, sort), failures);
    const erase = (): CoqTerm => layered("Datatypes.option_map", vocabulary.nameless(sort), failures);
    const own = vocabulary.renames && holdsBinders(sort) ? applied(erase().text, option) : option;
    return computing(equation(own, result), [expression]);
  }

  term(expression: Expression, wanted: Sort = expression.sort): CoqTerm {
    if (expression.kind === "literal") return this.values.code(expression.value, wanted);
    if (expression.kind === "operation" && expression.operator === "length")
      return applied(`${numberType(wanted)}.of_nat`, applied("List.length", this.typed(expression.args[0])));
    const code = this.exactTerm(expression);
    return wanted.kind === "int" && expression.sort.kind === "nat" ? applied("Z.of_N", code) : code;
  }

  condition(expression: Expression): CoqCondition {
    const { vocabulary } = this;
    const [yes, no] = [true, false].map((truth) => vocabulary.truth(truth));
    if (expression.kind === "call") return this.gives(expression, yes);
    if (expression.kind !== "operation") return equation(this.term(expression), yes);
    const { operator, args } = expression;
    const ordering = ORDERINGS[operator];
    if (ordering) {
      const { name, symbol, tactic } = ordering;
      return computing(
        { code: this.numeric([name, symbol, RELATION], comparedSort(expression), args), tactic },
        args,
      );
    }
    switch (operator) {
      case "and":
      case "chain": {
        const [left, right] = args.map((arg) => this.condition(arg));
        const tactic = left.tactic === right.tactic ? left.tactic : `[${left.tactic} | ${right.tactic}]`;
        const isPlain = !tactic.startsWith("split");
        return {
          code: infix(left.code, "/\\", right.code, 80, "right"),
          tactic: `split; ${isPlain ? tactic : `(${tactic})`}`,
        };
      }
      case "equal":
      case "unequal": {
        const sort = comparedSort(expression);
        const side = args.findIndex((arg) => this.isOptional(arg) && arg.sort.kind === sort.kind);
        if (operator === "equal" && side >= 0) {
          const option = this.option(args[side] as Operation | Call);
          return this.gives(args[side] as Operation | Call, this.term(args[1 - side], sort), option);
        }
        const left =
          variablesOf(expression).length > 0 ? this.term(args[0], sort) : this.typed(args[0], sort);
        const right = this.term(args[1], sort);
        if (operator === "equal")
          return computing(equation(this.equated(left, sort), this.equated(right, sort)), args);
        const differs = disequation(vocabulary.upToNames(left, sort), vocabulary.upToNames(right, sort));
        return holdsBinders(sort) ? { ...differs, tactic: "lazy; discriminate" } : computing(differs, args);
      }
      case "member": {
        const { sort } = args[1];
        if (sort.kind !== "list") break;
        if (!mayHoldUnknowns(vocabulary.language, sort) && !leavesUnknowns(vocabulary.goal)) break;
        // Unknown elements cannot be compared by computing.
        const code = applied(
          "List.In",
          this.equated(this.term(args[0], sort.element), sort.element),
          this.equated(this.term(args[1]), sort),
        );
        return { code, tactic: "(cbv; repeat first [left; reflexivity | right])" };
      }
      case "notMember":
        return computing(equation(this.membership(args), no), args);
      case "not":
        return computing(equation(this.term(args[0]), no), args);
    }
    return this.isOptional(expression)
      ? this.gives(expression, yes)
      : computing(equation(this.term(expression, BOOL), yes), args);
  }

  private equated(side: CoqTerm, sort: Sort): CoqTerm {
    return this.vocabulary.renames ? this.vocabulary.upToNames(side, sort) : side;
  }

  /** Whether Coq computes an option for it. */
  private isOptional(expression: Expression): boolean {
    return canFail(this.failuresOf(expression));
  }

  /** With its type, where Coq may have nothing to infer that from, as in `length([])`. */
  private typed(expression: Expression, sort: Sort = expression.sort): CoqTerm {
    const code = this.term(expression, sort);
    return code.text.includes("[]") ? atom(`(${code.text} : ${this.vocabulary.type(sort).text})`) : code;
  }

  private exactTerm(expression: Variable | Compound): CoqTerm {
    const { names } = this.vocabulary;
    if (expression.kind === "variable") return this.scope.code(expression);
    if (expression.kind === "construction") {
      const { ctor, args } = expression;
      return applied(names.of(ctor), ...args.map((arg, hole) => this.term(arg, ctor.holes[hole])));
    }
    const { args, sort } = expression;
    if (this.isOptional(expression))
      return this.demands.resultOf(expression, this.option(expression), this.failuresOf(expression));
    if (expression.kind === "call") return this.option(expression);
    const arithmetic = ARITHMETIC[expression.operator];
    if (!arithmetic) return this.test(expression) ?? this.compound(expression);
    if (mayDivideByZero(expression)) {
      const [divisor, zero] = [this.term(args[1], sort), this.vocabulary.number(0n, sort)];
      const isZero = applied(`${numberType(sort)}.eqb`, divisor, zero);
      this.demands.nonzero(computing(disequation(divisor, zero), [args[1]]), isZero);
    }
    return this.numeric(arithmetic, sort, args);
  }

  private numeric([name, symbol, level = 0]: CoqNotation, sort: Sort, args: Expression[]): CoqTerm {
    const codes = args.map((arg) => this.term(arg, sort));
    // Coq's library has no `>?` or `>=?` on N.
    if (numberType(sort) === "N" && (name === "gtb" || name === "geb"))
      return this.numeric([name.replace("g", "l"), symbol!.replace(">", "<"), level], sort, [
        args[1],
        args[0],
      ]);
    if (!symbol || numberType(sort) !== this.vocabulary.scope)
      return applied(`${numberType(sort)}.${name}`, ...codes);
    return infix(codes[0], symbol, codes[1], level, level < RELATION ? "left" : undefined);
  }

  /** An operation that compares or combines into a `bool`. */
  private test(operation: Operation): CoqTerm | undefined {
    const { vocabulary } = this;
    const { operator, args } = operation;
    const negated = (code: CoqTerm): CoqTerm => applied(vocabulary.names.library("negb"), code);
    const ordering = ORDERINGS[operator];
    if (ordering)
      return this.numeric(
        [`${ordering.name}b`, `${ordering.symbol}?`, RELATION],
        comparedSort(operation),
        args,
      );
    switch (operator) {
      case "or":
        return infix(this.term(args[0]), "||", this.term(args[1]), 50, "left");
      case "and":
      case "chain":
        return infix(this.term(args[0]), "&&", this.term(args[1]), 40, "left");
      case "not":
        return negated(this.term(args[0]));
      case "equal":
      case "unequal": {
        const sort = comparedSort(operation);
        const code = isNumeric(sort)
          ? this.numeric(["eqb", "=?", RELATION], sort, args)
          : vocabulary.call("equal_by", vocabulary.order(sort), ...args.map((arg) => this.term(arg)));
        return operator === "equal" ? code : negated(code);
      }
      case "member":
        return this.membership(args);
      case "notMember":
        return negated(this.membership(args));
      default:
        return undefined;
    }
  }

  private membership([element, collection]: Expression[]): CoqTerm {
    const [sort] = sortsInside(collection.sort);
    return this.vocabulary.call(
      "is_in",
      this.vocabulary.order(sort),
      this.term(element, sort),
      this.term(collection),
    );
  }

  /** An operation on lists, sets, maps or tuples that is defined everywhere. */
  private compound(operation: Operation): CoqTerm {
    const { vocabulary } = this;
    const { operator, args, sort } = operation;
    const sorts = operandSorts(operation, sort);
    const codes = args.map((arg, index) => this.term(arg, sorts[index]));
    const keyOrder = (table: Sort): CoqTerm => vocabulary.order(sortsInside(table)[0]);
    const fromHead = (sort as ListSort).rightward ? codes.toReversed() : codes;
    switch (operator) {
      case "list":
        return listed(fromHead);
      case "cons":
      case "push":
        return addsAtHead(operation)
          ? consed(fromHead[0], fromHead[1])
          : appended(fromHead[0], listed([fromHead[1]]));
      case "append":
        return appended(fromHead[0], fromHead[1]);
      case "reverse":
        return applied("List.rev", codes[0]);
      case "fresh":
        return this.fresh(operation, codes);
      case "set":
        return codes.length === 1 ? listed(codes) : vocabulary.call("set_of", keyOrder(sort), listed(codes));
      case "range":
        return vocabulary.call(`${numberType(sorts[0])}_range`, ...codes);
      case "union":
        return vocabulary.call("set_plus", keyOrder(sort), ...codes);
      case "without":
        return vocabulary.call(sort.kind === "map" ? "map_minus" : "set_minus", keyOrder(sort), ...codes);
      case "lookUp": {
        const map = args[0].sort as MapSort;
        return vocabulary.call(
          "map_get",
          keyOrder(map),
          this.values.code(map.fallback!, map.value),
          ...codes,
        );
      }
      case "update": {
        const { total, fallback, value } = sort as MapSort;
        if (total === undefined) return vocabulary.call("map_put", keyOrder(sort), ...codes);
        const given = [keyOrder(sort), vocabulary.order(value), this.values.code(fallback!, value)];
        return vocabulary.call("map_set", ...given, ...codes);
      }
      case "domain":
        return vocabulary.call("map_keys", this.typed(args[0]));
      case "entries":
        return codes[0];
      case "tuple":
        return tupled(codes);
      default:
        throw new Error(`no Coq term for the operator ${operator}`);
    }
  }

  private fresh({ args, sort }: Operation, [stem, ...collections]: CoqTerm[]): CoqTerm {
    const used = collections
      .map((code, index) =>
        sortsInside(args[index + 1].sort)[0].kind === "nat"
          ? applied("List.map", atom("Z.of_N"), code)
          : code,
      )
      .reduceRight((rest, code) => appended(code, rest));
    if (sort.kind === "name") return this.vocabulary.call("fresh_name", stem, used);
    const number = this.vocabulary.call("fresh_number", used);
    return sort.kind === "int" ? applied("Z.of_N", number) : number;
  }

  /** A truth value as an option, with its demands met inside the term and not by hypotheses. */
  private guarded(expression: Expression, failures: Partiality): string {
    const { names } = this.vocabulary;
    const taken = new Set(this.scope.taken);
    const guards = new Guards(names, taken);
    const inner = new Expressions(this.vocabulary, this.values, guards, { ...this.scope, taken });
    const result = inner.result(expression, BOOL, failures);
    const lines = guards.around([result.text], () => [undefinedResult(failures, names).text]);
    return lines.map((line) => line.trim()).join(" ");
  }

  /** As Coq computes it, with an option for each way that it can fail. */
  private option(expression: Operation | Call): CoqTerm {
    const { vocabulary } = this;
    const { names } = vocabulary;
    const failures = this.failuresOf(expression);
    if (expression.kind === "call") {
      const { callee, args } = expression;
      const codes = args.map((arg, hole) => this.term(arg, callee.variables[hole].sort));
      return applied(names.of(callee), ...(failures.fuelled ? [atom(names.fuel)] : []), ...codes);
    }
    const { operator, args } = expression;
    const { decisive } = OPERATORS[operator];
    if (decisive !== undefined) {
      const left = this.term(args[0]).text;
      const decided = layered(names.library("Some"), vocabulary.truth(decisive), failures).text;
      const branches = [decided, `(${this.guarded(args[1], failures)})`];
      if (!decisive) branches.reverse();
      return atom(`(if ${left} then ${branches[0]} else ${branches[1]})`);
    }
    const whole = this.typed(args[0]);
    const [inner] = sortsInside(args[0].sort);
    if (operator === "lookUp")
      return vocabulary.call("map_find", vocabulary.order(inner), whole, this.term(args[1], inner));
    const kind = (args[0].sort as ListSort).rightward ? "rightward" : "list";
    const index = this.term(args[1], INT);
    return operator === "item"
      ? vocabulary.call(`${kind}_item`, whole, index)
      : vocabulary.call(`${kind}_update`, whole, index, this.term(args[2], inner));
  }
}
