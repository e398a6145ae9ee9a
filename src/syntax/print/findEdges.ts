import {
  type Constructor,
  type Edges,
  type Neighbour,
  type Sort,
  sortName,
  sortsReachedFrom,
  type SyntaxSort,
} from "../../kernel/sort";
import { groupedBy, remembered } from "../../text/collections";
import type { Spelling } from "../language";
import { isBracketed, isInjection, literalsIn } from "../notation";
import { usualSpelling } from "../scanner";

// Levels rank the forms of one sort. A term can also run into its neighbours through a hole of
// another sort, a form with no level, an optional `else`, or a sign that two forms share. This finds
// where. It may ask for parentheses that one term does not need, but none that no term would.

export const HOLE = "_";

/** 0 is a form's start, and -1 its end. */
type Side = 0 | -1;

/** Holes side by side all count as one neighbour. */
const shapeAfter = (signs: string[]): string => (signs[0] === HOLE ? HOLE : signs.join(" "));
const shapeBefore = (signs: string[]): string => (signs.at(-1) === HOLE ? HOLE : signs.join(" "));

/** A form's text before its last hole, as a sign that is told from those after a first hole. */
const prefixSign = (signs: string[]): string => `${shapeBefore(signs.slice(0, -1))} …`;

/** The sign between the elements of a list that has no brackets. */
export function bareSeparator(sort: Sort): string | undefined {
  return sort.kind === "list" && sort.separator !== undefined && !sort.text
    ? sort.separator || HOLE
    : undefined;
}

/** Those of a form's lists that stand in no brackets of the form's either. */
export function openSeparators({ parts, holes }: Constructor): string[] {
  return parts.flatMap((part, index) =>
    "hole" in part && !isBracketed(parts, index) ? (bareSeparator(holes[part.hole]) ?? []) : [],
  );
}

export function separatorNeighbours(sign: string): { before: Neighbour; after: Neighbour } {
  return {
    before: { shape: shapeBefore([HOLE, sign]), isOperator: true },
    after: { shape: shapeAfter([sign, HOLE]), isOperator: true },
  };
}

function holeAt({ parts, holes, holeLevels }: Constructor, index: number): [Sort, number] | undefined {
  const part = parts.at(index);
  return part && "hole" in part ? [holes[part.hole], holeLevels[part.hole]] : undefined;
}

/** The forms whose text can start (or end) a phrase of the sort and level. */
function formsAtEdge(phrase: [Sort, number], side: Side): Set<Constructor> {
  const forms = new Set<Constructor>();
  const add = ([sort, level]: [Sort, number]): void => {
    if (sort.kind === "list" && sort.separator !== undefined) add([sort.element, 0]);
    if (sort.kind === "syntax") for (const one of sort.constructors) if (one.level >= level) forms.add(one);
  };
  add(phrase);
  for (const form of forms) {
    const hole = holeAt(form, side);
    if (hole) add(hole);
  }
  return forms;
}

/** For each sort, those that hold it: itself, and others by injections. */
function hostsAmong(forms: Constructor[]): (sort: Sort) => Set<Sort> {
  const injections = groupedBy(forms.filter(isInjection), ({ holes }) => holes[0]);
  return remembered((sort: Sort) => {
    const hosts = new Set([sort]);
    for (const host of hosts) for (const injection of injections.get(host) ?? []) hosts.add(injection.sort);
    return hosts;
  });
}

/** Whether a sort is only signs of its own that stand between two operands, as Op is in `Exp Op Exp`. */
function isOperatorSort(sort: SyntaxSort, forms: Constructor[], usual: (literal: string) => string): boolean {
  if (
    !sort.constructors.every(({ parts, holes, empty }) => parts.length === 1 && holes.length === 0 && !empty)
  )
    return false;
  const literalsOf = ({ parts }: Constructor): string[] => literalsIn(parts).map(usual);
  const signs = sort.constructors.flatMap(literalsOf);
  return forms.every((form) => {
    const { parts, holes } = form;
    if (form.sort === sort) return true;
    const isInfix = parts.length === 3 && holes.length === 3 && holes[0] !== sort && holes[2] !== sort;
    return (isInfix || !holes.includes(sort)) && !literalsOf(form).some((one) => signs.includes(one));
  });
}

interface Extension {
  short: Constructor;
  long: Constructor;
}

class EdgeFinder {
  private readonly signs = new Map<Constructor, string[]>();
  /** Each pair of forms that can stand in one place, where `long` is `short` with more after it. */
  private readonly byShort: Map<Constructor, Extension[]>;
  private readonly byLong: Map<Constructor, Extension[]>;
  /** The signs that have a hole on that side in some form. */
  private readonly besideHole: Record<Side, Set<string>>;
  /** For each sign, the sorts that have it as an operator or a separator. */
  private readonly operatorSorts: Map<string, { sort: Sort }[]>;
  /** For each form, the operators that could take all of it for their operand, and stand on that side of it. */
  private readonly operatorsAround: Record<Side, Map<Constructor, { signs: string[] }[]>>;
  private readonly hostsOf: (sort: Sort) => Set<Sort>;
  private readonly reachedFrom = remembered((sort: Sort) => sortsReachedFrom([sort]));

  constructor(sorts: SyntaxSort[], spelling: Spelling) {
    const usual = usualSpelling(spelling);
    const sign = (literal: string): string => (literal === HOLE ? '"_"' : usual(literal));
    const forms = sorts.flatMap(({ constructors }) => constructors);
    const operators = new Set<Sort>([
      ...forms.flatMap(({ bySign, holes }) => (bySign ? holes[bySign.hole] : [])),
      ...sorts.filter((sort) => isOperatorSort(sort, forms, usual)),
    ]);
    const holeSign = (sort: Sort): string => (operators.has(sort) ? `‹${sortName(sort)}›` : HOLE);
    for (const form of forms)
      this.signs.set(
        form,
        form.parts.map((part) => ("hole" in part ? holeSign(form.holes[part.hole]) : sign(part.literal))),
      );
    this.hostsOf = hostsAmong(forms);
    const extensions = this.extensionsAmong(forms);
    this.byShort = groupedBy(extensions, ({ short }) => short);
    this.byLong = groupedBy(extensions, ({ long }) => long);
    const withHoleAt = (offset: number): Set<string> =>
      new Set(
        [...this.signs.values()].flatMap((signs) => signs.filter((_, at) => signs[at + offset] === HOLE)),
      );
    this.besideHole = { 0: withHoleAt(-1), [-1]: withHoleAt(1) };
    this.operatorSorts = groupedBy(
      [...sortsReachedFrom(sorts)].flatMap((sort) => this.operatorsOf(sort).map((sign) => ({ sign, sort }))),
      ({ sign }) => sign,
    );
    this.operatorsAround = { 0: this.operatorsOn(0), [-1]: this.operatorsOn(-1) };
  }

  edgesOf(form: Constructor): Edges {
    const signs = this.signs.get(form)!;
    const last = signs.length - 1;
    const contested = signs.map((_, index) => this.isContested(form, index));
    const longer = (this.byShort.get(form) ?? []).map(({ long }) => long);
    const sequels = longer.map((other) => this.signs.get(other)!.slice(signs.length));
    const dangles = signs.length > 1 && holeAt(form, -1)?.[0].kind === "syntax";
    const optional = (this.byLong.get(form) ?? [])
      .filter(({ short }) => short.parts.length > 1 && holeAt(short, -1))
      .map(({ short }) => signs[short.parts.length]);
    const endsContested = contested[last] || (contested[last - 1] && signs[last] === HOLE);
    return {
      takesBefore: new Set(this.taken(form, 0)),
      takesAfter: new Set([
        ...this.taken(form, -1),
        ...sequels.flatMap((sequel) => [shapeAfter(sequel), ...(sequel[0] === "(" ? [HOLE] : [])]),
      ]),
      shyBefore: endsContested,
      shyAfter: endsContested || (dangles && longer.length > 0),
      exposes: [
        ...(signs[0] === HOLE ? signs.slice(1, 2) : []),
        ...(last > 0 && signs[last] === HOLE ? [prefixSign(signs)] : []),
        ...optional,
        ...(isBracketed([form.parts[0], form.parts[0], form.parts[last]], 1) ? [] : openSeparators(form)),
      ],
      holes: form.parts.flatMap((part, index) => {
        if (!("hole" in part)) return [];
        const bars = signs.filter((_, at) => contested[at] && at <= index + 1);
        if (last > 0 && (index === 0 || index === last))
          for (const around of this.operatorsAround[index === 0 ? 0 : -1].get(form) ?? [])
            bars.push(...around.signs);
        if (index === last && dangles)
          bars.push(...sequels.filter((_, at) => !this.isFenced(longer[at], last)).map(([sign]) => sign));
        const before = { shape: shapeBefore(signs.slice(0, index)), isOperator: index === last };
        const after = { shape: shapeAfter(signs.slice(index + 1)), isOperator: index === 0 };
        return { before: index > 0 ? before : undefined, after: index < last ? after : undefined, bars };
      }),
    };
  }

  /** The shapes of the neighbours that could be read as going on with the form's outermost part. */
  private taken(form: Constructor, side: Side): string[] {
    const hole = holeAt(form, side);
    const inward: Side = side === 0 ? -1 : 0;
    if (!hole) {
      // Beside another term, its outermost sign could be read as standing between the two.
      return this.besideHole[side].has(this.signs.get(form)!.at(side)!) ? [HOLE] : [];
    }
    // An injection has no text of its own, so the term in it decides.
    const separator = bareSeparator(hole[0]);
    if (isInjection(form) && separator === undefined) return [];
    const shapes = [...formsAtEdge(hole, inward)].flatMap((other) => {
      const signs = this.signs.get(other)!;
      const inner = holeAt(other, inward)?.[0];
      if (signs.length < 2 || !inner) return [];
      return side === 0 ? shapeBefore(signs.slice(0, -1)) : shapeAfter(signs.slice(1));
    });
    if (separator !== undefined)
      shapes.push(separatorNeighbours(separator)[side === 0 ? "before" : "after"].shape);
    return shapes;
  }

  /**
   * An operator that takes a whole form for its operand could take with it an operator of a part that looks
   * the same, if it can itself start or end a phrase in that form's place.
   */
  private operatorsOn(side: Side): Map<Constructor, { signs: string[] }[]> {
    const operators = [...this.signs].flatMap(([form, signs]) => {
      const operand = signs.length > 1 ? holeAt(form, side === 0 ? -1 : 0) : undefined;
      return operand ? { form, operand, sign: side === 0 ? prefixSign(signs) : signs[1] } : [];
    });
    const byOperand = [...groupedBy(operators, ({ operand }) => operand[0]).values()].flatMap((ofSort) => [
      ...groupedBy(ofSort, ({ operand }) => operand[1]).values(),
    ]);
    const rivalsOf = remembered(
      (sort: Sort) =>
        new Set(
          [...this.hostsOf(sort)].flatMap((host) => [
            ...formsAtEdge([host, 0], 0),
            ...formsAtEdge([host, 0], -1),
          ]),
        ),
    );
    const takers = byOperand.flatMap((alike) => {
      const signsFor = remembered((sort: Sort) =>
        alike.filter(({ form }) => rivalsOf(sort).has(form)).map(({ sign }) => sign),
      );
      return Array.from(formsAtEdge(alike[0].operand, side), (form) => ({
        form,
        signs: signsFor(form.sort),
      }));
    });
    return groupedBy(takers, ({ form }) => form);
  }

  private operatorsOf(sort: Sort): string[] {
    if (sort.kind !== "syntax") return [bareSeparator(sort) ?? []].flat();
    return sort.constructors.flatMap((form) => {
      const signs = this.signs.get(form)!;
      return signs[0] === HOLE ? signs.slice(1, 2) : [];
    });
  }

  /** Whether a sign inside the form is also an operator of what stands before it, as `:` may be in `_ ? _ : _`. */
  private isContested(form: Constructor, index: number): boolean {
    const operand = index > 1 ? holeAt(form, index - 1)?.[0] : undefined;
    const users = this.operatorSorts.get(this.signs.get(form)![index]) ?? [];
    return operand !== undefined && users.some(({ sort }) => this.reachedFrom(operand).has(sort));
  }

  /** Whether a hole's level keeps out all that could take the sign after it, as a `match` could take a `|`. */
  private isFenced(form: Constructor, index: number): boolean {
    const hole = holeAt(form, index)!;
    const mayGoOn = (one: Constructor): boolean => this.byShort.has(one);
    return hole[1] > 0 && !this.isContested(form, index + 1) && ![...formsAtEdge(hole, -1)].some(mayGoOn);
  }

  private extensionsAmong(forms: Constructor[]): Extension[] {
    const areKin = (one: Constructor, other: Constructor): boolean =>
      [...this.hostsOf(one.sort)].some((host) => this.hostsOf(other.sort).has(host));
    // A term of another syntax is no start of anything: the forms of that syntax are.
    const starts = groupedBy(
      forms.filter((form) => !isInjection(form) || form.holes[0].kind !== "syntax"),
      (form) => this.signs.get(form)!.join("\n"),
    );
    return forms.flatMap((long) =>
      this.signs
        .get(long)!
        .flatMap((_, length, signs) => starts.get(signs.slice(0, length).join("\n")) ?? [])
        .filter((short) => (!isInjection(short) || short.holes[0] === long.holes[0]) && areKin(short, long))
        .map((short) => ({ short, long })),
    );
  }
}

export function findEdges(sorts: SyntaxSort[], spelling: Spelling): void {
  const finder = new EdgeFinder(sorts, spelling);
  for (const form of sorts.flatMap(({ constructors }) => constructors)) form.edges = finder.edgesOf(form);
}
