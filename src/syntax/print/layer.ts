import type { Calls } from "../../kernel/evaluation/evaluate";
import {
  ATOM_LEVEL,
  type Constructor,
  isNumeric,
  type Levels,
  type ListSort,
  type MapSort,
  type Part,
  type Sort,
} from "../../kernel/sort";
import { equal } from "../../kernel/values/equality";
import { dropItems, EMPTY_LIST, itemsOf, unknownRest } from "../../kernel/values/list";
import { entriesOf, keysOf, runsOf } from "../../kernel/values/table";
import { type List, type Table, Term, Unknown, type Value } from "../../kernel/values/value";
import { remembered } from "../../text/collections";
import { emptyForm, isBracketed, isOpen, vanishesWhenEmpty } from "../notation";
import {
  AMONG_ELEMENTS,
  needsParentheses,
  type Surroundings,
  surroundingsInList,
  surroundingsOf,
} from "./parentheses";
import { code, elision, joined, type Piece, symbol } from "./phrase";

export interface PrintOptions {
  /** For the expressions in a sentence, so that a long call is not made again. */
  calls?: Calls;
  /** A short name to print in place of a value. */
  nameOf?: (value: Value, sort: Sort) => Piece | undefined;
  /** Spell out the value itself even if it has a name; its parts still use theirs. */
  define?: boolean;
  /** Drop the parentheses of associative notations, and empty terms that only stand beside others. */
  flat?: boolean;
  /** Parenthesise every operator, or put its name before every term, to tell two readings apart. */
  explicit?: boolean;
  labelled?: boolean;
  /** Parenthesise only by `levels`; or every term that has parts, or every term, wherever it is inside another. */
  caution?: "levels" | "compound" | "all";
  /** Leave out the entries of a map that equal its default. */
  withoutDefaults?: boolean;
  /** Leave out inner parts, to keep to about this many characters. */
  budget?: number;
  /** Leave out all of a value that is past the budget. */
  allOrNothing?: boolean;
  /** A name for a part that is left out, to print in place of `…`. */
  abbreviate?: (value: Value, sort: Sort) => Piece;
}

/** Where a value stands. */
export interface PrintPlace {
  level: number;
  /** Inside object-language text. */
  inCode?: boolean;
  /** Between brackets, where an empty value is written as nothing. */
  bracketed?: boolean;
  around?: Surroundings;
}

export interface PrintJob extends PrintPlace {
  value: Value;
  sort: Sort;
}

export type PrintTask = PrintJob | Piece;

/** Operands of a list's operators: a list without brackets needs parentheses from here on. */
const LIST_OPERAND_LEVEL = 6;

const elementJob = (value: Value, sort: Sort): PrintJob => ({
  value,
  sort,
  level: 0,
  around: AMONG_ELEMENTS,
});

function isEmptyTerm(value: Value): boolean {
  return value instanceof Term && value.ctor?.empty === true && value.ctor === emptyForm(value.ctor.sort);
}

function escapedByte(byte: Value): string {
  const character = String.fromCharCode(Number(byte));
  if (/[ -~]/.test(character)) return /["\\]/.test(character) ? `\\${character}` : character;
  return character === "\n" ? "\\n" : `\\x${Number(byte).toString(16).padStart(2, "0")}`;
}

/** The operands of a nest of one associative constructor. Where it has no sign, the empty ones are left out. */
export function flatOperands(term: Term, most = Infinity): Value[] {
  const operands: Value[] = [];
  const hasSign = term.ctor!.parts.length > 2;
  // A shared nest of nothing but empty terms is gone through once. `from` marks the end of a nest.
  const barren = new Set<Value>();
  const pending: { value: Value; from?: number }[] = [{ value: term }];
  for (let next = pending.pop(); next && operands.length < most; next = pending.pop()) {
    const { value, from } = next;
    if (from === operands.length) barren.add(value);
    if (from !== undefined || barren.has(value)) continue;
    if (value instanceof Term && value.ctor === term.ctor)
      pending.push({ value, from: operands.length }, { value: value.args[1] }, { value: value.args[0] });
    else if (hasSign || !isEmptyTerm(value)) operands.push(value);
  }
  return operands;
}

function flatTasks(
  term: Term,
  ctor: Constructor,
  { bracketed }: PrintJob,
  outer: Surroundings | undefined,
  most: number,
): PrintTask[] {
  const { sort, holeLevels } = ctor;
  const operands = flatOperands(term, most + 1);
  if (operands.length === 0)
    return [{ value: new Term(emptyForm(sort), []), sort, level: 0, inCode: true, bracketed }];
  const between = ctor.parts
    .slice(1)
    .flatMap((part) => [
      ...(part.spaced ? [code(" ")] : []),
      ...("literal" in part ? [code(part.literal)] : []),
    ]);
  const [left, right] = [0, 1].map((hole) => surroundingsOf(ctor, hole, outer));
  return operands.flatMap((value, index): PrintTask[] => {
    const [isFirst, isLast] = [index === 0, index === operands.length - 1];
    const level = Math.max(isLast ? ctor.level : holeLevels[0], isFirst ? ctor.level : holeLevels[1]);
    const around = {
      before: (isFirst ? left : right).before,
      after: (isLast ? right : left).after,
      barred: right.barred,
    };
    return [
      ...(isFirst ? [] : between),
      index < most ? { value, sort, level, inCode: true, around } : elision(term, sort),
    ];
  });
}

/** Beside a context's hole, an empty list is left out, with its separator. */
function partsShown({ args }: Term, { parts, holes, sort }: Constructor): Part[] {
  const [first, second] = parts;
  // A list that is written as nothing leaves no space at the start.
  if (second && "hole" in first && vanishesWhenEmpty(holes[0]) && equal(args[0], EMPTY_LIST))
    return [{ ...second, spaced: false }, ...parts.slice(2)];
  if (!sort.isContext) return parts;
  const shown = [...parts];
  for (const part of parts) {
    const separator =
      "hole" in part && (args[part.hole] as List).length === 0
        ? (holes[part.hole] as ListSort).separator
        : undefined;
    if (separator === undefined) continue;
    const at = shown.indexOf(part);
    const isSeparator = (one?: Part): boolean =>
      one !== undefined && "literal" in one && one.literal === separator;
    const from = isSeparator(shown[at + 1]) || !isSeparator(shown[at - 1]) ? at : at - 1;
    const [{ spaced }] = shown.splice(from, isSeparator(shown[at + 1]) || from < at ? 2 : 1);
    if (from === at && shown[at] && !spaced) shown[at] = { ...shown[at], spaced };
  }
  return shown;
}

function levelsOf({ args }: Term, ctor: Constructor): Levels {
  const sign = ctor.bySign && args[ctor.bySign.hole];
  return sign instanceof Term ? ctor.bySign!.levels[sign.ctor!.id] : ctor;
}

function partTasks(
  term: Term,
  ctor: Constructor,
  { holeLevels }: Levels,
  outer: Surroundings | undefined,
  { explicit }: PrintOptions,
): PrintTask[] {
  // Every term that is tried for size comes here, and `flatMap` takes several times as long as a loop.
  const tasks: PrintTask[] = [];
  for (const part of partsShown(term, ctor)) {
    if (part.spaced) tasks.push(code(" "));
    if ("literal" in part) {
      tasks.push(code(part.literal));
      continue;
    }
    const { hole } = part;
    const index = ctor.parts.findIndex((one) => "hole" in one && one.hole === hole);
    const bracketed = isBracketed(ctor.parts, index);
    const level = explicit && !bracketed ? ATOM_LEVEL : holeLevels[hole];
    const around = surroundingsOf(ctor, hole, outer);
    tasks.push({ value: term.args[hole], sort: ctor.holes[hole], level, inCode: true, bracketed, around });
  }
  return tasks;
}

function termTasks(
  term: Term,
  ctor: Constructor,
  job: PrintJob,
  options: PrintOptions,
  most: number,
): PrintTask[] {
  if (job.bracketed && isEmptyTerm(term)) return [];
  const levels = levelsOf(term, ctor);
  const { caution } = options;
  const around = caution === "levels" ? undefined : job.around;
  const parenthesised = options.explicit
    ? isOpen(ctor) && job.level > 0
    : (around !== undefined && (caution === "all" || (caution && ctor.parts.length > 1))) ||
      needsParentheses(ctor, job.level, around, term.args[0], levels.level);
  const outer = parenthesised ? undefined : job.around;
  const tasks =
    ctor.flat && options.flat
      ? flatTasks(term, ctor, job, outer, most)
      : partTasks(term, ctor, levels, outer, options);
  if (options.labelled) return [code(`${ctor.name}(`), ...tasks, code(")")];
  return parenthesised ? [code("("), ...tasks, code(")")] : tasks;
}

/** Beside a condition's own `=`, as in `E = (x = 1)`, such a list needs parentheses. */
function looksLikeEquations({ element }: ListSort): boolean {
  const forms = element.kind === "syntax" ? element.constructors : [];
  return forms.length === 1 && forms[0].parts.some((part) => "literal" in part && part.literal === "=");
}

/** No program in a formula is given more characters than this. */
const LONGEST_RUN = 96;

/**
 * For a list with nothing between its elements: as many of its first ones as are just one character,
 * as text. A long program is mostly that, and each of its tails is tried at many lengths.
 */
const signsOf = remembered((sort: ListSort): ((list: List) => string) | undefined => {
  const { element, only, rightward, separator } = sort;
  if (element.kind !== "syntax" || !only || rightward || separator !== "") return undefined;
  const signs = element.constructors.map((ctor) => {
    const [part, second] = ctor.parts;
    const isBare = part && !second && !needsParentheses(ctor, 0, surroundingsInList(sort, false, false));
    return isBare && "literal" in part && part.literal.length === 1 ? part.literal.charCodeAt(0) : undefined;
  });
  return remembered((list: List) => {
    const codes: number[] = [];
    for (let cell = list; cell.length > 0 && codes.length < LONGEST_RUN; cell = cell.tail) {
      const sign = signs[(cell.head as Term).ctor?.id ?? signs.length];
      if (sign === undefined) break;
      codes.push(sign);
    }
    return String.fromCharCode(...codes);
  });
});

function listTasks(
  list: List,
  sort: ListSort,
  job: PrintJob,
  options: PrintOptions,
  most: number,
): PrintTask[] {
  const isPlainStart =
    most > 1 && list.length > most && job.level === 0 && !options.labelled && !options.caution;
  const signs = isPlainStart ? signsOf(sort)?.(list) : undefined;
  if (signs && signs.length >= most && !options.nameOf?.(list.head, sort.element))
    return [code(signs.slice(0, most)), code(""), elision(dropItems(list, most), sort)];
  const items = itemsOf(list, most);
  if (sort.rightward) items.reverse();
  const cut = list.length > items.length;
  if (sort.text) {
    const text = items.map(escapedByte).join("");
    if (!cut) return [code(`"${text}"`)];
    return sort.rightward
      ? [code('"'), elision(list, sort), code(`${text}"`)]
      : [code(`"${text}`), elision(list, sort), code('"')];
  }
  const inCode = job.inCode || sort.element.kind === "syntax";
  let inside: Surroundings | undefined;
  const jobOf = (value: Value, index: number): PrintJob => {
    const [isFirst, isLast] = [index === 0, index === items.length - 1];
    const around =
      isFirst || isLast
        ? surroundingsInList(sort, isFirst, isLast, job.around)
        : (inside ??= surroundingsInList(sort, false, false, job.around));
    return { value, sort: sort.element, level: 0, inCode, around };
  };
  const groups: PrintTask[][] = items.map((value, index) => [jobOf(value, index)]);
  const tail = dropItems(list, items.length);
  const rest = cut ? undefined : unknownRest(tail);
  const mark = job.inCode ? code : symbol;
  const end: PrintTask[] | undefined = cut
    ? [elision(tail, sort)]
    : rest && [{ role: "variable", text: rest.name }];
  // Between the brackets, a name for the rest would be taken for one element.
  if ((cut ? options.abbreviate : rest) && sort.separator === undefined) {
    if (!cut && groups.length === 0) return end!;
    const sides = [[mark("["), ...joined(groups, mark("; ")), mark("]")], end!];
    return joined(sort.rightward ? sides.reverse() : sides, symbol(" ++ "));
  }
  if (end) groups.splice(sort.rightward ? 0 : groups.length, 0, end);
  if (sort.separator === undefined) return [mark("["), ...joined(groups, mark("; ")), mark("]")];
  if (groups.length === 0)
    return (job.bracketed && !sort.lines) || (job.inCode && sort.empty) ? [] : [symbol("ε")];
  const spaced = sort.only ? sort.separator : `${sort.separator} `;
  const tasks = joined(groups, sort.rightward && !job.inCode ? symbol(spaced) : code(spaced));
  const isOperand = job.level >= LIST_OPERAND_LEVEL || (job.level > 0 && looksLikeEquations(sort));
  return isOperand && !job.inCode ? [symbol("("), ...tasks, symbol(")")] : tasks;
}

function inBraces(groups: PrintTask[][], most: number, more: Piece): PrintTask[] {
  const kept = groups.length > most ? [...groups.slice(0, most), [more]] : groups;
  return [symbol("{"), ...joined(kept, symbol(", ")), symbol("}")];
}

function setTasks(set: Table, sort: Sort & { kind: "set" }, most: number): PrintTask[] {
  const { element } = sort;
  if (set.count === 0) return [symbol("∅")];
  const job = (value: Value): PrintJob => elementJob(value, element);
  const groups = isNumeric(element)
    ? runsOf(set, most + 1).flatMap(([low, high]): PrintTask[][] => {
        if (high - low >= 2n) return [[job(low), symbol(".."), job(high)]];
        return low === high ? [[job(low)]] : [[job(low)], [job(high)]];
      })
    : keysOf(set, most + 1).map((value) => [job(value)]);
  return inBraces(groups, most, elision(set, sort));
}

function mapTasks(map: Table, sort: MapSort, most: number, omitted: Value | undefined): PrintTask[] {
  const entries = entriesOf(map, most + 1).filter(
    ([, value]) => omitted === undefined || !equal(value, omitted),
  );
  if (entries.length === 0) return [symbol("∅")];
  const groups = entries.map(([key, value]): PrintTask[] => [
    elementJob(key, sort.key),
    // With an arrow, this name would be read as standing for all the others.
    symbol(sort.fallback !== undefined && (key === "_" || key === "__") ? " = " : " ↦ "),
    elementJob(value, sort.value),
  ]);
  return inBraces(groups, most, elision(map, sort));
}

/** A value's outermost layer: its own text, and its parts, still to be printed. Of a collection, the first `most`. */
export function layerOf(job: PrintJob, options: PrintOptions, most: number): PrintTask[] {
  const { value, sort } = job;
  if (value instanceof Unknown) return [{ role: "variable", text: value.name }];
  if (typeof value === "string") return [code(value)];
  if (typeof value !== "object") {
    const text = String(value);
    if (job.inCode || typeof value === "boolean") return [{ role: job.inCode ? "code" : "word", text }];
    const number: Piece = { role: "number", text };
    return value < 0n && job.level > 6 ? [symbol("("), number, symbol(")")] : [number];
  }
  switch (sort.kind) {
    case "list":
      return listTasks(value as List, sort, job, options, most);
    case "set":
      return setTasks(value as Table, sort, most);
    case "map":
      return mapTasks(value as Table, sort, most, options.withoutDefaults ? sort.fallback : undefined);
    case "tuple": {
      const groups = sort.parts.map((part, index) => [elementJob((value as Term).args[index], part)]);
      return [symbol("("), ...joined<PrintTask>(groups, symbol(", ")), symbol(")")];
    }
    default:
      return termTasks(value as Term, (value as Term).ctor!, job, options, most);
  }
}
