import {
  ATOM_LEVEL,
  type Constructor,
  isBracketed,
  isInjection,
  isNumeric,
  type ListSort,
  type MapSort,
  type Sort,
} from "../language/sort";
import { equal } from "../values/compare";
import { dropItems, itemsOf, unknownRest } from "../values/list";
import { entriesOf, keysOf, runsOf } from "../values/table";
import { type List, type Table, Term, Unknown, type Value } from "../values/value";
import { code, type Phrase, phraseText, type Piece, symbol } from "./phrase";

export interface PrintOptions {
  /** A short name to print in place of a value. */
  nameOf?: (value: Value, sort: Sort) => Piece | undefined;
  /** Spell out the value itself even if it has a name; its parts still use theirs. */
  define?: boolean;
  /** Drop the parentheses and the empty operands of associative notations. */
  flat?: boolean;
  /** Parenthesise every operator, or put its name before every term, to tell two readings apart. */
  explicit?: boolean;
  labelled?: boolean;
  /** Leave out the entries of a map that equal its default. */
  withoutDefaults?: boolean;
  /** Stop with `…` after about this many characters. */
  budget?: number;
}

/** Where a value stands. */
export interface Place {
  level: number;
  /** Inside object-language text. */
  inCode?: boolean;
  /** Between brackets, where an empty value is written as nothing. */
  bracketed?: boolean;
}

interface Job extends Place {
  value: Value;
  sort: Sort;
}

type Task = Job | Piece;

const OPEN: Place = { level: 0 };
/** Operands of a list's operators: a list without brackets needs parentheses from here on. */
const LIST_OPERAND_LEVEL = 6;

function joined(groups: Task[][], separator: Piece): Task[] {
  return groups.flatMap((group, index) => (index === 0 ? group : [separator, ...group]));
}

function isEmptyTerm(value: Value): boolean {
  return value instanceof Term && value.former?.empty === true;
}

function escapedByte(byte: Value): string {
  const character = String.fromCharCode(Number(byte));
  if (/[ -~]/.test(character)) return /["\\]/.test(character) ? `\\${character}` : character;
  return character === "\n" ? "\\n" : `\\x${Number(byte).toString(16).padStart(2, "0")}`;
}

/** The operands of a nest of one associative constructor, without the empty ones. */
export function flatOperands(term: Term): Value[] {
  const operands: Value[] = [];
  const pending: Value[] = [term];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next instanceof Term && next.former === term.former) pending.push(next.args[1], next.args[0]);
    else if (!isEmptyTerm(next)) operands.push(next);
  }
  return operands;
}

function flatTasks(term: Term, former: Constructor, { bracketed }: Job): Task[] {
  const operands = flatOperands(term);
  if (operands.length === 0) return bracketed ? [] : [code("ε")];
  const between = former.parts
    .slice(1)
    .map((part) => (part.spaced ? " " : "") + ("literal" in part ? part.literal : ""));
  const jobs = operands.map((value) => [{ value, sort: former.sort, level: former.level, inCode: true }]);
  return joined(jobs, code(between.join("")));
}

function termTasks(term: Term, former: Constructor, job: Job, options: PrintOptions): Task[] {
  if (former.empty && job.bracketed) return [];
  const tasks =
    former.flat && options.flat
      ? flatTasks(term, former, job)
      : former.parts.flatMap((part, index): Task[] => {
          const space = part.spaced ? [code(" ")] : [];
          if ("literal" in part) return [...space, code(part.literal)];
          const { hole } = part;
          const arg = term.args[hole];
          // After an operand, a minus sign would be read as the operator.
          const numeral =
            arg instanceof Term && arg.former && isInjection(arg.former) ? arg.args[0] : undefined;
          if (typeof numeral === "bigint" && numeral < 0n && index > 0 && "hole" in former.parts[index - 1])
            return [...space, code(`(${numeral})`)];
          const bracketed = isBracketed(former.parts, index);
          const level = options.explicit && !bracketed ? ATOM_LEVEL : former.holeLevels[hole];
          return [
            ...space,
            { value: term.args[hole], sort: former.holes[hole], level, inCode: true, bracketed },
          ];
        });
  if (options.labelled) return [code(`${former.name}(`), ...tasks, code(")")];
  const open =
    former.parts.length > 1 && [former.parts[0], former.parts.at(-1)!].some((part) => "hole" in part);
  const parenthesised = options.explicit ? open && job.level > 0 : former.level < job.level;
  return parenthesised && !(options.explicit && isInjection(former))
    ? [code("("), ...tasks, code(")")]
    : tasks;
}

function listTasks(list: List, sort: ListSort, job: Job, most: number): Task[] {
  const items = itemsOf(list, most);
  if (sort.rightward) items.reverse();
  const cut = list.length > items.length;
  if (sort.text) {
    const text = items.map(escapedByte).join("");
    return [code(cut ? (sort.rightward ? `"…${text}"` : `"${text}…"`) : `"${text}"`)];
  }
  const inCode = job.inCode || sort.element.kind === "syntax";
  const groups = items.map((value): Task[] => [{ value, sort: sort.element, level: 0, inCode }]);
  const rest = unknownRest(dropItems(list, items.length));
  const end: Task[] | undefined = cut ? [symbol("…")] : rest && [{ role: "variable", text: rest.name }];
  if (end) groups.splice(sort.rightward ? 0 : groups.length, 0, end);
  const mark = job.inCode ? code : symbol;
  if (sort.separator === undefined) return [mark("["), ...joined(groups, mark("; ")), mark("]")];
  if (groups.length === 0) return job.bracketed && !sort.lines ? [] : [symbol("ε")];
  const spaced = sort.only ? sort.separator : `${sort.separator} `;
  const tasks = joined(groups, sort.rightward && !job.inCode ? symbol(spaced) : code(spaced));
  return job.level >= LIST_OPERAND_LEVEL && !job.inCode ? [symbol("("), ...tasks, symbol(")")] : tasks;
}

function setTasks(set: Table, element: Sort, most: number): Task[] {
  if (set.count === 0) return [symbol("∅")];
  const job = (value: Value): Job => ({ value, sort: element, level: 0 });
  const groups = isNumeric(element)
    ? runsOf(set, most).flatMap(([low, high]): Task[][] => {
        if (high - low >= 2n) return [[job(low), symbol(".."), job(high)]];
        return low === high ? [[job(low)]] : [[job(low)], [job(high)]];
      })
    : keysOf(set, most).map((value) => [job(value)]);
  return [symbol("{"), ...joined(groups, symbol(", ")), symbol("}")];
}

function mapTasks(map: Table, sort: MapSort, most: number, omitted: Value | undefined): Task[] {
  const entries = entriesOf(map, most).filter(([, value]) => omitted === undefined || !equal(value, omitted));
  if (entries.length === 0) return [symbol("∅")];
  const groups = entries.map(([key, value]): Task[] => [
    { value: key, sort: sort.key, level: 0 },
    symbol(" ↦ "),
    { value, sort: sort.value, level: 0 },
  ]);
  return [symbol("{"), ...joined(groups, symbol(", ")), symbol("}")];
}

function tasksOf(job: Job, options: PrintOptions): Task[] {
  const { value, sort } = job;
  const most = options.budget ?? Infinity;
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
      return listTasks(value as List, sort, job, most);
    case "set":
      return setTasks(value as Table, sort.element, most);
    case "map":
      return mapTasks(value as Table, sort, most, options.withoutDefaults ? sort.fallback : undefined);
    case "tuple": {
      const groups = sort.parts.map((part, index) => [
        { value: (value as Term).args[index], sort: part, level: 0 },
      ]);
      return [symbol("("), ...joined(groups, symbol(", ")), symbol(")")];
    }
    default:
      return termTasks(value as Term, (value as Term).former!, job, options);
  }
}

/** The reader's inverse, with the fewest parentheses that keep the meaning. */
export function printValue(
  value: Value,
  sort: Sort,
  options: PrintOptions = {},
  place: Place = OPEN,
): Phrase {
  const phrase: Phrase = [];
  const whole: Job = { value, sort, level: place.level, inCode: place.inCode, bracketed: place.bracketed };
  const pending: Task[] = [whole];
  let room = options.budget ?? Infinity;
  for (let task = pending.pop(); task; task = pending.pop()) {
    if ("role" in task) {
      if (task.text.length > room + 2) {
        const part = task.text.length > 20 ? [{ ...task, text: task.text.slice(0, Math.max(0, room)) }] : [];
        return [...phrase, ...part, symbol("…")];
      }
      room -= task.text.length;
      phrase.push(task);
      continue;
    }
    const name = options.define && task === whole ? undefined : options.nameOf?.(task.value, task.sort);
    const tasks = name ? [name] : tasksOf(task, options);
    for (let index = tasks.length - 1; index >= 0; index--) pending.push(tasks[index]);
  }
  return phrase;
}

export function valueText(value: Value, sort: Sort, options?: PrintOptions): string {
  return phraseText(printValue(value, sort, options));
}
