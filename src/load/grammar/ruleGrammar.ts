import { comparison, construction, literal, operation } from "../../kernel/build";
import { type OperatorName, OPERATORS } from "../../kernel/evaluation/operators";
import type { Expression, Variable } from "../../kernel/expression";
import type { Span } from "../../kernel/limits";
import type { Assertion, DefinedFunction, Judgment } from "../../kernel/rules";
import {
  ATOM_LEVEL,
  BOOL,
  INT,
  isNumeric,
  type ListSort,
  type MapSort,
  NAME,
  NAT,
  type Sort,
  sortName,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { EMPTY_TABLE } from "../../kernel/values/table";
import { Term, type Value } from "../../kernel/values/value";
import type { Spelling } from "../../syntax/language";
import { describeSort, holesIn, isBracketed, isInjection, sortsOf } from "../../syntax/notation";
import { DIALECT_FORM, signCost } from "../../syntax/parse/costs";
import {
  type Build,
  type Cost,
  Grammar,
  type GrammarSymbol,
  type Nonterminal,
  same,
} from "../../syntax/parse/grammar";
import { judgmentLiteral } from "../../syntax/parse/judgmentGrammar";
import { shortForms, type Writing } from "../../syntax/parse/shortForms";
import { matchPattern, skipSpace, spellingsOf } from "../../syntax/scanner";
import { remembered } from "../../text/collections";
import { defineCalls } from "./callGrammar";
import { definePolymorphism } from "./polymorphism";
import { VARIABLE_TOKEN, variableOf } from "./variables";
import { defineWiderList, defineWiderMap, partsOf } from "./wideGrammar";

export type Reading = Expression | (Assertion & Span & { kind: "assertion" });

export type RuleSymbols = (GrammarSymbol<Reading> | string)[];

/** Int and Nat share their notation; `fitSort` tells them apart afterwards. */
export const familyOf = remembered((sort: Sort): string => sortName(sort).replace(/\bNat\b/g, "Int"));

const ORDERINGS: [OperatorName, string][] = [
  ["less", "<"],
  ["atMost", "≤"],
  ["greater", ">"],
  ["atLeast", "≥"],
];

/** All that a file has declared for its rules to use. */
export interface Vocabulary {
  variables: Map<string, Sort>;
  sorts: SyntaxSort[];
  judgments: Judgment[];
  functions: DefinedFunction[];
  spelling: Spelling;
}

/** The grammar of a rule's lines: the file's notations, with metavariables and operators in their holes. */
export class RuleGrammar {
  readonly grammar: Grammar<Reading>;
  readonly assertion: Nonterminal<Reading>;
  readonly premise: Nonterminal<Reading>;
  readonly anything: Nonterminal<Reading>;
  /** While set, a metavariable of any sort fits anywhere, and takes the sort of its place. */
  lenient = false;
  /** For each of the file's functions: a call and its value, which may also be of another sort. */
  readonly equations = new Map<DefinedFunction, Record<"exact" | "loose", Nonterminal<Reading>>>();
  private readonly plains = new Map<string, Nonterminal<Reading>>();
  private readonly variables: Map<string, Sort>;
  private readonly familyOfBase: Map<string, string>;
  private lastPlace?: { text: string; at: number; found: Variable | undefined };

  /** A `wide` grammar has more ways to write. It is for the lines that the other refuses, so it changes no line's meaning. */
  constructor(
    { variables, sorts: declared, judgments, functions, spelling }: Vocabulary,
    private readonly wide: boolean,
  ) {
    this.variables = variables;
    this.familyOfBase = new Map([...variables].map(([base, sort]) => [base, familyOf(sort)]));
    const grammar = (this.grammar = new Grammar<Reading>(skipSpace([], false), (text) =>
      spellingsOf(text, spelling),
    ));
    this.assertion = grammar.phrase("a judgment", "a judgment");
    this.premise = grammar.phrase("a premise", "a judgment or a side condition");
    this.anything = grammar.phrase("a value", "a value");
    const computed = functions.flatMap((one) => [one, ...one.variables]).map(({ sort }) => sort);
    const reached = [...sortsReachedFrom([INT, BOOL, NAME, ...variables.values(), ...declared, ...computed])];
    const sets = reached.map((sort): Sort => ({
      kind: "set",
      element: sort.kind === "map" ? sort.key : INT,
    }));
    const collections = (wide ? reached : []).flatMap((element): Sort[] => [
      { kind: "list", element },
      { kind: "set", element },
    ]);
    const sorts = [
      ...new Map(
        [...sets, ...reached, ...collections].reverse().map((sort) => [familyOf(sort), sort]),
      ).values(),
    ];
    for (const sort of sorts) this.defineAtoms(sort);
    for (const sort of sorts) this.defineOperators(sort, reached);
    defineCalls(this, functions, spelling);
    if (wide) definePolymorphism(this, reached, [...functions, ...judgments]);
    for (const sort of wide ? declared : []) grammar.allowTrailing(familyOf(sort), DIALECT_FORM);
    for (const judgment of judgments) this.defineJudgment(judgment);
    grammar.add(this.premise, [this.assertion]);
    grammar.add(this.premise, [this.phrase(BOOL)]);
    const equations = [...this.equations.values()].flatMap(({ exact, loose }) => [exact, loose]);
    grammar.finish([
      this.assertion,
      this.premise,
      this.anything,
      ...equations,
      ...sorts.map((sort) => this.phrase(sort)),
    ]);
  }

  /** The phrases that can stand for a term of another sort: metavariables, literals and calls. */
  plain(sort: Sort): Nonterminal<Reading> {
    return this.plains.get(familyOf(sort))!;
  }

  phrase(sort: Sort, level = 0): Nonterminal<Reading> {
    return this.grammar.phrase(familyOf(sort), isNumeric(sort) ? "a number" : describeSort(sort), level);
  }

  /** What is built stands where its text does. */
  add(
    head: Nonterminal<Reading>,
    body: RuleSymbols,
    build: (args: Expression[], span: Span) => Expression,
    cost?: Cost,
  ): void {
    this.grammar.add(head, body, (args, span) => ({ ...build(args as Expression[], span), ...span }), cost);
  }

  /** Adds an operator. The sorts in `form` are its operands. */
  operator(operator: OperatorName, sort: Sort, form: (Sort | RuleSymbols[number])[]): void {
    const { level, operands = [] } = OPERATORS[operator];
    let index = 0;
    const body = form.map((part) => {
      if (typeof part === "string" || part.kind === "terminal" || part.kind === "nonterminal") return part;
      const operandLevel = operands[index++] ?? 0;
      // A term of the object language needs no parentheses here.
      return this.phrase(part, part.kind === "syntax" ? 0 : operandLevel);
    });
    this.add(this.phrase(sort, level), body, (args) => operation(operator, sort, ...args));
  }

  /** `open a, b, c close`, as one operation on all the items. */
  private collection(operator: OperatorName, sort: Sort, element: Sort, open: string, close: string): void {
    const item = this.phrase(element);
    const items = this.grammar.phrase({}, item.label);
    this.add(items, [item], ([first]) => operation(operator, sort, first));
    this.add(items, [items, this.grammar.literal(",", ";"), item], ([before, last]) =>
      operation(operator, sort, ...partsOf(before), last),
    );
    this.add(this.phrase(sort, ATOM_LEVEL), [open, items, close], same);
  }

  /** Each sort's terminal asks in turn about the same place. */
  private variableAt(text: string, at: number): Variable | undefined {
    if (this.lastPlace?.at !== at || this.lastPlace.text !== text) {
      const end = matchPattern(VARIABLE_TOKEN, text, at);
      const found =
        end > 0 ? variableOf(this.variables, { text: text.slice(at, end), start: at, end }) : undefined;
      this.lastPlace = { text, at, found };
    }
    return this.lastPlace.found;
  }

  /** Metavariables, literals and parentheses. */
  private defineAtoms(sort: Sort): void {
    const { grammar } = this;
    const family = familyOf(sort);
    const plain = grammar.phrase({}, this.phrase(sort).label);
    this.plains.set(family, plain);
    grammar.add(this.phrase(sort, ATOM_LEVEL), [plain]);
    grammar.add(this.phrase(sort, ATOM_LEVEL), ["(", this.phrase(sort), ")"]);
    grammar.add(this.anything, [this.phrase(sort)]);

    const fits = ({ base }: Variable): boolean => this.familyOfBase.get(base) === family;
    const variable = grammar.token(
      plain.label,
      (text, at) => {
        const found = this.variableAt(text, at);
        return found && (this.lenient || fits(found)) ? found.end : -1;
      },
      (text, span) => {
        const found = variableOf(this.variables, { text, ...span })!;
        return fits(found) ? found : { ...found, sort };
      },
    );
    grammar.add(plain, [variable]);

    const token = (pattern: RegExp, read: (text: string) => Expression): void =>
      this.add(plain, [grammar.pattern(plain.label, pattern, read)], same);
    const constant = (value: Value, ...bodies: string[][]): void =>
      bodies.forEach((body) => this.add(plain, body, () => literal(value, sort)));
    if (family === "Int")
      token(/-?\d+(?![\p{L}\d_])/uy, (text) => literal(BigInt(text), text[0] === "-" ? INT : NAT));
    else if (sort.kind === "name")
      token(/"[\p{L}_][\p{L}\p{N}_']*"/uy, (text) => literal(text.slice(1, -1), sort));
    else if (sort.kind === "bool") for (const truth of [true, false]) constant(truth, [String(truth)]);
    else if (sort.kind === "list") constant(EMPTY_LIST, ["[", "]"], ["ε"]);
    else if (sort.kind === "set" || sort.kind === "map") constant(EMPTY_TABLE, ["{", "}"], ["∅"]);
  }

  private defineOperators(sort: Sort, reached: Sort[]): void {
    const { grammar } = this;
    this.operator("equal", BOOL, [sort, "=", sort]);
    this.operator("unequal", BOOL, [sort, "≠", sort]);
    if (sort.kind === "list" || sort.kind === "set") {
      this.operator("member", BOOL, [sort.element, grammar.literal("∈", "in"), sort]);
      this.operator("notMember", BOOL, [sort.element, "not", "in", sort]);
      this.operator("notMember", BOOL, [sort.element, "∉", sort]);
    }
    if (["list", "set", "map"].includes(sort.kind)) this.operator("length", NAT, ["length", "(", sort, ")"]);
    switch (sort.kind) {
      case "int":
      case "nat":
        return this.defineNumbers();
      case "bool":
        this.operator("or", BOOL, [BOOL, grammar.literal("∨", "or"), BOOL]);
        this.operator("and", BOOL, [BOOL, grammar.literal("∧", "and"), BOOL]);
        return this.operator("not", BOOL, [
          grammar.literal("¬", "not"),
          this.phrase(BOOL, OPERATORS.not.level),
        ]);
      case "list":
        if (this.wide)
          defineWiderList(
            this,
            sort,
            reached.filter((one) => familyOf(one) === familyOf(sort)) as ListSort[],
          );
        return this.defineList(sort);
      case "set":
        this.collection("set", sort, sort.element, "{", "}");
        if (familyOf(sort.element) === "Int") this.operator("range", sort, ["{", INT, "..", INT, "}"]);
        this.operator("union", sort, [sort, grammar.literal("∪", "+"), sort]);
        return this.operator("without", sort, [sort, grammar.literal("-", "∖"), sort]);
      case "map":
        if (this.wide) defineWiderMap(this, sort);
        return this.defineMap(sort);
      case "tuple":
        return this.operator("tuple", sort, [
          "(",
          ...sort.parts.flatMap((part) => [",", part]).slice(1),
          ")",
        ]);
      case "syntax":
        return this.defineSyntax(sort);
    }
  }

  private defineNumbers(): void {
    const infix: [OperatorName, string][] = [
      ["add", "+"],
      ["subtract", "-"],
      ["monus", "∸"],
      ["multiply", "×"],
      ["divide", "/"],
      ["modulo", "mod"],
    ];
    for (const [operator, sign] of infix) this.operator(operator, INT, [INT, sign, INT]);
    if (this.wide) this.operator("multiply", INT, [INT, this.grammar.literal("·", "⋆"), INT]);
    for (const operator of ["min", "max"] as const)
      this.operator(operator, INT, [operator, "(", INT, ",", INT, ")"]);
    this.add(this.phrase(INT, OPERATORS.negate.level), ["-", this.phrase(INT, ATOM_LEVEL)], ([arg]) =>
      arg.kind === "literal" ? literal(-(arg.value as bigint), INT) : operation("negate", INT, arg),
    );
    const number = this.phrase(INT, OPERATORS.add.level);
    for (const [first, sign] of ORDERINGS) {
      this.operator(first, BOOL, [INT, sign, INT]);
      const chain = this.phrase(BOOL, OPERATORS.chain.level);
      for (const [second, nextSign] of ORDERINGS)
        this.add(chain, [number, sign, number, nextSign, number], ([a, b, c], span) =>
          comparison(
            "chain",
            { ...comparison(first, a, b), ...span },
            { ...comparison(second, b, c), ...span },
          ),
        );
    }
  }

  private defineList(sort: ListSort): void {
    const { element } = sort;
    this.operator("item", element, [sort, "[", INT, "]"]);
    this.operator("withItem", sort, [sort, "[", INT, "↦", element, "]"]);
    if (sort.rightward) return this.operator("push", sort, [sort, this.grammar.literal("·", ","), element]);
    if (!this.wide) this.collection("list", sort, element, "[", "]");
    this.operator("cons", sort, [element, "::", sort]);
    this.operator("append", sort, [sort, "++", sort]);
  }

  private defineMap(sort: MapSort): void {
    const { key, value } = sort;
    this.operator("lookUp", value, [sort, "(", key, ")"]);
    this.operator("update", sort, [sort, "[", key, "↦", value, "]"]);
    this.operator("domain", { kind: "set", element: key }, ["dom", "(", sort, ")"]);
  }

  private defineSyntax(sort: SyntaxSort): void {
    this.operator("unknown", BOOL, ["unknown", "(", sort, ")"]);
    for (const ctor of sort.constructors) {
      const body = ctor.parts.map((part, index) => {
        if ("literal" in part) return part.literal;
        const hole = ctor.holes[part.hole];
        if (hole.kind === "syntax") return this.phrase(hole, ctor.holeLevels[part.hole]);
        // Otherwise `n1 + n2` could be one numeral as well as a sum of two.
        if (isInjection(ctor)) return this.plain(hole);
        const isBare = this.wide && hole.kind === "list" && hole.separator !== undefined;
        return this.phrase(hole, isBare || isBracketed(ctor.parts, index) ? 0 : ATOM_LEVEL);
      });
      this.addNotation(this.phrase(sort, ctor.level), ctor, {
        body,
        build: (args, span) => ({ ...construction(ctor, ...(args as Expression[])), ...span }),
        cost: signCost(ctor),
      });
    }
  }

  private addNotation(
    head: Nonterminal<Reading>,
    notation: Parameters<typeof shortForms>[0],
    full: Writing<Reading>,
  ): void {
    const filler = (value: Value, sort: Sort): Reading =>
      value instanceof Term ? construction(value.ctor!) : literal(value, sort);
    for (const { body, build, cost } of this.wide ? shortForms(notation, full, filler, true) : [full])
      this.grammar.add(head, body, build, cost);
  }

  private defineJudgment(judgment: Judgment): void {
    const holes = holesIn(judgment.parts);
    const sorts = sortsOf(judgment.variables);
    const body = judgment.parts.map((part) =>
      "hole" in part ? this.phrase(sorts[part.hole]) : judgmentLiteral(this.grammar, part.literal),
    );
    const build: Build<Reading> = (written, span) => {
      const args = sorts.map((_, hole) => written[holes.indexOf(hole)] as Expression);
      return { kind: "assertion", judgment, args, ...span };
    };
    this.addNotation(this.assertion, { parts: judgment.parts, holes: sorts }, { body, build });
  }
}
