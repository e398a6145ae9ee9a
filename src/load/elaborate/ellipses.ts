import { comparison, literal, operation, variable } from "../../kernel/build";
import { IN_ROUND } from "../../kernel/evaluation/ellipses";
import {
  type Expression,
  isMadeUp,
  type Operation,
  primesOf,
  replaced,
  type Variable,
  variablesOf,
} from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import { type Chain, expressionsOf, type Family, type Repetition } from "../../kernel/rules";
import { INT, isNumeric, type ListSort, NAT, type Sort, sortName } from "../../kernel/sort";
import { expressionText } from "../../syntax/print/printExpression";
import { Elaborator } from "./elaborator";
import type { WrittenPremise } from "./premiseReader";
import { isRepeated, isSequence } from "./splices";
import { type EllipsisPattern, familyName, indexOf, type Running, templateOf } from "./template";

const listSort = (element: Sort): Sort => ({ kind: "list", element });
const lengthOf = (list: Expression): Expression => operation("length", NAT, list);

/** What a repetition has besides the metavariables that run in its template. */
type Extras = Partial<Pick<Repetition, "given" | "found" | "chains" | "ends">>;

/** The ellipses of one rule. `e_1, ..., e_k` is a list with a made-up name, and all else is a repetition over such lists. */
export class Ellipses {
  /** The lists that have values, by family, each with the letter of its last index. */
  private readonly lists = new Map<string, { list: Variable; letter: string }>();
  /** By family, as the rule writes them. */
  private readonly ends = new Map<string, Variable[]>();
  private readonly picked = new Set<string>();
  private readonly computedLists = new Map<string, Expression>();
  private readonly stem: string;
  private prefixes = 0;

  /** `written` are all the metavariables in the rule. */
  constructor(
    private readonly rule: Elaborator,
    private readonly written: Variable[],
  ) {
    let stem = "i";
    while (written.some(({ name }) => name.includes(`_${stem}`))) stem += "i";
    this.stem = stem;
  }

  /** Whether a metavariable stands for elements of a list that has a value. */
  has(one: Variable): boolean {
    const index = isMadeUp(one) ? undefined : indexOf(one);
    return (
      this.lists.has(familyName(one)) &&
      index !== undefined &&
      (index.letter !== undefined || index.number > 0)
    );
  }

  /** Ties the metavariables that pick an element, as `v_j` does, to their lists. */
  pick(variables: Variable[]): void {
    const { rule } = this;
    for (const one of variables) {
      if (!this.has(one) || this.picked.has(one.name)) continue;
      this.picked.add(one.name);
      const { list } = this.lists.get(familyName(one))!;
      const { letter, number } = indexOf(one)!;
      if (rule.scope.knows(one)) rule.require(comparison("member", one, list));
      const shifted = (offset: number): Expression => {
        if (!letter) return literal(BigInt(offset), INT);
        const index = this.indexNamed(letter, list);
        return offset === 0
          ? index
          : operation(offset > 0 ? "add" : "subtract", INT, index, literal(BigInt(Math.abs(offset)), INT));
      };
      const [low, high] = [
        comparison("atMost", literal(1n, INT), shifted(number)),
        comparison("atMost", shifted(number), lengthOf(list)),
      ];
      rule.require(letter ? comparison("chain", low, high) : high);
      rule.equate(one, operation("item", one.sort, list, shifted(number - 1)));
    }
  }

  /** A metavariable to match in place of `a, ..., b`, and what to do once it has its value. */
  matched(sequence: Expression): [Variable, () => void] {
    const { rule } = this;
    const template = this.templateIn(sequence);
    const [element] = template.parts;
    const [{ item }] = template.running;
    if (this.isPlain(sequence, template) && !rule.subsets.has(item.base))
      return [this.listFor(sequence, item), () => this.note(template, true)];
    const whole = rule.standIn(sequence.sort, sequence);
    const then = (): void => {
      const sort = element.sort.kind === "nat" ? (sequence.sort as ListSort).element : element.sort;
      const each = this.itemFor(element, sort);
      const list = this.leftToRight(whole);
      this.repeat(template, (round) => round.equate(element, each), { given: [{ list, item: each }] });
    };
    return [whole, then];
  }

  /** A metavariable with the value of `a, ..., b` or `m[…, ..., …]`. */
  computed(sequence: Expression): Expression {
    const key = `${sortName(sequence.sort)} ${expressionText(sequence)}`;
    if (!this.computedLists.has(key))
      this.computedLists.set(
        key,
        isSequence(sequence) ? this.computedList(sequence) : this.computedMap(sequence as Operation),
      );
    return this.computedLists.get(key)!;
  }

  /** The premises `first ... last`. */
  premises(ends: [WrittenPremise, WrittenPremise]): void {
    // An ellipsis inside both ends is the same in every round.
    const [firsts, lasts] = ends.map((end) =>
      expressionsOf(end).map((part) =>
        replaced(part, (one) => (isRepeated(one) ? this.computed(one) : undefined)),
      ),
    );
    const template = this.templateOf(firsts, lasts);
    const [[first], args] = [ends, template.parts];
    const add = (round: Elaborator): void =>
      first.kind === "judgment" ? round.assertion({ ...first, args }) : round.condition(args[0], false);
    this.repeat(template, add, { ends });
  }

  private computedList(sequence: Operation): Expression {
    const { rule } = this;
    const template = this.templateIn(sequence);
    const [element] = template.parts;
    const [{ item, first }] = template.running;
    if (this.isPlain(sequence, template)) {
      if (!this.lists.has(familyName(item))) rule.scope.use(first);
      return this.listFor(sequence, item);
    }
    const { element: sort, rightward } = sequence.sort as ListSort;
    const each = this.itemFor(element, sort);
    const list = rule.standIn(rightward ? listSort(sort) : sequence.sort, sequence);
    this.requireLists(template);
    this.repeat(template, (round) => round.equate(each, round.computed(element)), {
      found: [{ list, item: each }],
    });
    if (!rightward) return list;
    const whole = rule.standIn(sequence.sort, sequence);
    rule.equate(whole, operation("reverse", sequence.sort, list));
    return whole;
  }

  private computedMap(updates: Operation): Expression {
    const { sort, args } = updates;
    const template = this.templateOf(args.slice(1, 3), args.slice(3));
    const [before, after] = ["map", "map_next"].map((name) => variable(this.prefix() + name, sort, ""));
    const chain = {
      first: this.rule.computed(args[0]),
      before,
      after,
      last: this.rule.standIn(sort, updates),
      from: 0,
    };
    this.requireLists(template);
    const update = operation("update", sort, before, ...template.parts);
    this.repeat(template, (round) => round.equate(after, round.computed(update)), { chains: [chain] });
    return chain.last;
  }

  private requireLists({ running }: EllipsisPattern): void {
    const missing = running.find(({ item }) => !this.lists.has(familyName(item)));
    if (missing) this.rule.scope.use(missing.first);
  }

  private templateIn(sequence: Expression): EllipsisPattern {
    const [first, last] = ((sequence as Operation).args[0] as Operation).args;
    return this.templateOf([first], [last]);
  }

  /** Whether a sequence is just one family's list. */
  private isPlain({ sort }: Expression, { parts: [element], running }: EllipsisPattern): boolean {
    return (
      element.kind === "variable" &&
      running[0].offset === 0 &&
      sortName(sort) === sortName(listSort(element.sort))
    );
  }

  private listOf(item: Variable): Variable {
    const { base, sort } = item;
    const ends = this.ends.get(familyName(item))!;
    const written = operation("list", listSort(sort), operation("ellipsis", sort, ...ends));
    return { ...variable(`#${base}s${primesOf(item)}`, listSort(sort), base), written };
  }

  /** A family's list, in the place of a sequence that is just that. */
  private listFor(sequence: Expression, item: Variable): Variable {
    return { ...this.listOf(item), sort: sequence.sort, written: sequence };
  }

  private itemFor(element: Expression, sort: Sort): Variable {
    return { ...variable(`${this.prefix()}item`, sort, ""), written: element };
  }

  /** Unrolled, all of a rule's rounds share one scope, so no two may make up the same name. */
  private prefix(): string {
    return `${IN_ROUND}${++this.prefixes}:`;
  }

  private templateOf(firsts: Expression[], lasts: Expression[]): EllipsisPattern {
    const template = templateOf(firsts, lasts, this.stem);
    for (const { item, first, last } of template.running) this.ends.set(familyName(item), [first, last]);
    return template;
  }

  private leftToRight(list: Variable): Variable {
    const { rightward, element } = list.sort as ListSort;
    if (!rightward) return list;
    const reversed = this.rule.standIn(listSort(element), list.written);
    this.rule.equate(reversed, operation("reverse", reversed.sort, list));
    return reversed;
  }

  /** The number that a letter stands for: a list's length if it ends one, and else any place in `list`. */
  private indexNamed(letter: string, list: Variable): Variable {
    const { rule } = this;
    const namesake = this.written.find(({ name }) => name === letter);
    const index =
      namesake && isNumeric(namesake.sort) ? namesake : variable(namesake ? `${letter}_index` : letter, NAT);
    if (rule.scope.knows(index)) return index;
    const ended = [...this.lists.values()].find((one) => one.letter === letter);
    if (ended) rule.equate(index, lengthOf(ended.list));
    else {
      const places = operation(
        "range",
        { kind: "set", element: index.sort },
        literal(1n, index.sort),
        lengthOf(list),
      );
      rule.scope.match([index]);
      rule.premises.push({
        kind: "each",
        condition: comparison("member", index, places),
        hint: false,
        implicit: true,
        pattern: index,
        source: places,
      });
    }
    return index;
  }

  /** Notes that a template's lists have values. Lists that end in one letter have one length, which may need a test. */
  private note(
    { running, letter }: Pick<EllipsisPattern, "running" | "letter">,
    isLengthOpen: boolean,
  ): void {
    const { rule, lists } = this;
    const added = running.filter(({ item }) => !lists.has(familyName(item)));
    if (added.length === 0) return;
    const [list, earlier] = [
      this.listOf(added[0].item),
      [...lists.values()].find((one) => one.letter === letter),
    ];
    for (const { item } of added) lists.set(familyName(item), { list: this.listOf(item), letter });
    const count = this.written.find(({ name, sort }) => name === letter && isNumeric(sort));
    if (earlier && isLengthOpen) rule.require(comparison("equal", lengthOf(list), lengthOf(earlier.list)));
    if (!earlier && count) rule.equate(count, lengthOf(list));
    this.pick(this.written.filter((one) => rule.scope.knows(one)));
  }

  /** A family that stands at two neighbouring indexes is handed from each round to the next. */
  private chainsIn({ running }: EllipsisPattern): Chain[] {
    return running.flatMap(({ first, item: before, offset }) => {
      const from = offset + 1;
      const next = running.find((one) => familyName(one.item) === familyName(before) && one.offset === from);
      return next
        ? { first: this.rule.computed(first), before, after: next.item, last: next.last, from }
        : [];
    });
  }

  private repeat(template: EllipsisPattern, elaborate: (round: Elaborator) => void, extras: Extras): void {
    const { rule, lists } = this;
    const chains = [...this.chainsIn(template), ...(extras.chains ?? [])];
    const running = template.running.filter(
      ({ item }) => !chains.some(({ before, after }) => item === before || item === after),
    );
    const stray = running.find(({ offset }) => offset !== 0);
    if (stray)
      throw new Mistake(
        `an ellipsis runs from 1 to ${template.letter}; write ${stray.first.name} apart from it`,
        stray.first,
      );
    const familyOf = ({ item }: Running): Family => ({ list: this.listOf(item), item });
    const isKnown = ({ item }: Running): boolean => lists.has(familyName(item));
    const given = [...(extras.given ?? []), ...running.filter(isKnown).map(familyOf)];
    const found = [...running.filter((one) => !isKnown(one)).map(familyOf), ...(extras.found ?? [])];
    const counted = [...lists.values()].find(({ letter }) => letter === template.letter)?.list;
    if (given.length === 0 && counted)
      given.push({
        list: counted,
        item: variable(`${this.prefix()}any`, (counted.sort as ListSort).element, ""),
      });
    if (given.length === 0) rule.scope.use((running[0] ?? template.running[0]).last);

    const shared = template.parts
      .flatMap(variablesOf)
      .filter((one) => !template.running.some(({ item }) => item.name === one.name));
    this.pick(shared);
    rule.guess(shared);
    const open = shared.find((one) => !rule.scope.knows(one));
    if (open)
      throw new Mistake(
        `${open.name} is the same all along this ellipsis, so it needs a value before it`,
        open,
      );
    const scope = rule.scope.inner([...given.map(({ item }) => item), ...chains.map(({ before }) => before)]);
    const round = new Elaborator(scope, rule.subsets, { prefix: this.prefix() });
    elaborate(round);
    rule.premises.push({ kind: "repeat", ends: extras.ends, body: round.premises, given, found, chains });
    rule.scope.match([...found.map(({ list }) => list), ...chains.map(({ last }) => last)]);
    this.note({ running, letter: template.letter }, extras.given !== undefined && !running.some(isKnown));
  }
}
