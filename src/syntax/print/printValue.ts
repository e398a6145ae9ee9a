import type { ListSort, Sort } from "../../kernel/sort";
import { List, Table, Term, type Value, widthOf } from "../../kernel/values/value";
import { lastAtMost } from "../../text/collections";
import { layerOf, type PrintJob, type PrintOptions, type PrintPlace, type PrintTask } from "./layer";
import { code, elision, isElision, type Phrase, phraseText, type Piece } from "./phrase";
import { keptApart, readingAsItself } from "./readable";

const OPEN: PrintPlace = { level: 0 };
/** What `…` or a name counts as. Nothing this short is left out, and no number or name of `SHORT_WORD`. */
const ELISION = 2;
const SHORT_WORD = 12;
/** A number or a name that stands alone is whole up to this length, whatever the budget. */
const LONG_WORD = 24;
/** Shortening recurses, so it goes only this many layers into a value, whatever the budget. */
const DEEPEST = 200;

interface Shortening {
  options: PrintOptions;
  /** For each part, the budgets within which nothing could be said of it. A shared part is met again and again. */
  fruitless?: Map<Value, number[]>;
}

const isPiece = (task: PrintTask): task is Piece => "role" in task;
const lengthOf = (tasks: PrintTask[]): number =>
  tasks.reduce((sum, task) => sum + (!isPiece(task) || task.standsFor ? ELISION : task.text.length), 0);

/** A term of the program holds no names, so its width, though only roughly its length, can rule it out at once. */
const isFarTooLong = (value: Value, room: number): boolean =>
  value instanceof Term && value.start >= 0 && value.width > 2 * room + 8;

/** The tasks printed in full, or nothing if that takes more than `most` characters. */
function spelled(tasks: PrintTask[], options: PrintOptions, most: number): Phrase | undefined {
  if (tasks.length > 0 && tasks.every(isPiece)) return lengthOf(tasks) <= most ? tasks : undefined;
  const phrase: Phrase = [];
  const pending = tasks.toReversed();
  let room = most;
  for (let task = pending.pop(); task; task = pending.pop()) {
    if (isPiece(task)) {
      if ((room -= task.standsFor ? ELISION : task.text.length) < 0) return undefined;
      phrase.push(task);
      continue;
    }
    const name = options.nameOf?.(task.value, task.sort);
    if (!name && (isFarTooLong(task.value, room) || (task.value instanceof List && task.value.length > room)))
      return undefined;
    // Every element takes a character, so a collection that is cut here is too long anyway.
    const inner = name ? [name] : layerOf(task, options, room + 1);
    for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index]);
  }
  return phrase;
}

/** A layer whose parts are whole where they fit, from left to right; what room is left goes to the others. */
function filled(layer: PrintTask[], shortening: Shortening, spare: number, depth: number): Phrase[] {
  const { options } = shortening;
  let room = spare;
  const take = (phrase: Phrase | undefined): Phrase | undefined => {
    if (phrase) room -= lengthOf(phrase) - ELISION;
    return phrase;
  };
  const least = ({ value }: PrintJob): number => (typeof value === "object" ? ELISION + 1 : SHORT_WORD);
  const whole = layer.map((task) =>
    isPiece(task) ? [task] : take(spelled([task], options, Math.max(room + ELISION, least(task)))),
  );
  return whole.map((phrase, index) => {
    const job = layer[index] as PrintJob;
    return (
      phrase ?? take(hinted(job, shortening, room + ELISION, depth + 1)) ?? [elision(job.value, job.sort)]
    );
  });
}

function isCollection({ value }: PrintJob, { flat }: PrintOptions): boolean {
  return (
    value instanceof List ||
    value instanceof Table ||
    (flat === true && value instanceof Term && !!value.ctor?.flat)
  );
}

/** Of a collection, as many elements as fit, and always the first. */
function fittingLayer(job: PrintJob, options: PrintOptions, budget: number): PrintTask[] {
  const count = !isCollection(job, options)
    ? 1
    : job.value instanceof List
      ? Math.min(budget, job.value.length)
      : budget;
  if (count <= 2) return layerOf(job, options, 1);
  const overflow = (most: number): number => (spelled(layerOf(job, options, most), options, budget) ? 0 : 1);
  // A list's elements, each taken by itself, mostly say how many fit. Two tries confirm that.
  const guess = job.value instanceof List ? Math.min(count - 1, likelyToFit(job, options, budget)) : 0;
  if (guess > 0 && (guess === count - 1 || overflow(guess + 1))) {
    const layer = layerOf(job, options, guess);
    if (guess === 1 || spelled(layer, options, budget)) return layer;
  }
  return layerOf(job, options, Math.max(1, lastAtMost(count, overflow, 0)));
}

function likelyToFit({ value, sort }: PrintJob, options: PrintOptions, budget: number): number {
  const { separator, only, element, text } = sort as ListSort;
  const gap = text ? 0 : (separator ?? ";").length + (only ? 0 : 1);
  let [count, room] = [0, budget - ELISION - (separator === undefined ? 2 : 0)];
  for (let cell = value as List; cell.length > 0; cell = cell.tail, count++) {
    const { head } = cell;
    // A form's width is one more than its text.
    if (text || (head instanceof Term && head.args.length === 0))
      room -= (text ? 1 : widthOf(head) - 1) + gap;
    else {
      const phrase = spelled([{ value: head, sort: element, level: 0, inCode: true }], options, room);
      room -= phrase ? lengthOf(phrase) + gap : Infinity;
    }
    if (room < 0) break;
  }
  return Math.max(1, count);
}

/** Where what is left out gets a name, the name must fit its place exactly. That holds only in a term or a list. */
function cannotBeShortened(job: PrintJob, options: PrintOptions): boolean {
  if (!options.abbreviate) return false;
  return job.sort.kind === "list"
    ? job.sort.text === true
    : !(job.value instanceof Term) || isCollection(job, options);
}

/** The start of an inner part, if there is room to say something of it. */
function hinted(job: PrintJob, shortening: Shortening, budget: number, depth: number): Phrase | undefined {
  const { options } = shortening;
  if (typeof job.value !== "object" || budget <= ELISION || cannotBeShortened(job, options)) return undefined;
  if (depth >= DEEPEST) return undefined;
  const fruitless = (shortening.fruitless ??= new Map<Value, number[]>());
  const tried = fruitless.get(job.value) ?? [];
  if (tried.includes(budget)) return undefined;
  const phrase = opening(job, shortening, budget, depth);
  if (!phrase) fruitless.set(job.value, [...tried, budget]);
  return phrase;
}

function opening(job: PrintJob, shortening: Shortening, budget: number, depth: number): Phrase | undefined {
  const { options } = shortening;
  const layer = fittingLayer(job, options, budget);
  const [first] = layer;
  if (layer.length === 1 && !isPiece(first)) return hinted(first, shortening, budget, depth + 1);
  const start = isCollection(job, options) ? spelled(layer, options, budget) : undefined;
  if (start) return start;
  const parts = lengthOf(layer) <= budget ? filled(layer, shortening, budget - lengthOf(layer), depth) : [];
  const phrase = parts.flat();
  const showsPart = parts.some(
    (part, index) => !isPiece(layer[index]) && !(part.length === 1 && isElision(part[0])),
  );
  const opener = isPiece(first) && first.text !== "(" ? first.text : "";
  const isKeyword = /^\p{L}{2,}$/u.test(opener);
  const isWorthIt =
    parts.length > 0 && lengthOf(phrase) <= budget && (showsPart || (opener !== "" && !isKeyword));
  // Several names are harder to read than one.
  if (options.abbreviate) return isWorthIt && phrase.filter(isElision).length <= 1 ? phrase : undefined;
  if (isWorthIt) return phrase;
  return isKeyword && opener.length + 1 + ELISION <= budget
    ? [code(`${opener} `), elision(job.value, job.sort)]
    : undefined;
}

/** A value that is too long. Its outermost form is always there. */
function shortened(job: PrintJob, shortening: Shortening, budget: number, depth: number): Phrase {
  const { options } = shortening;
  const { value, sort } = job;
  if (depth >= DEEPEST) return [elision(value, sort)];
  const layer = fittingLayer(job, options, budget);
  const [first] = layer;
  if (layer.length === 1 && !isPiece(first))
    return spelled(layer, options, budget) ?? shortened(first, shortening, budget, depth + 1);
  const most = Math.max(budget, LONG_WORD);
  const word =
    typeof value === "object" ? undefined : (layer as Phrase).find(({ text }) => text.length > most);
  if (typeof value !== "object" && !word) return layer as Phrase;
  if (cannotBeShortened(job, options)) return [elision(value, sort)];
  if (word)
    return [{ ...word, text: [...word.text].slice(0, most - ELISION).join("") }, elision(value, sort)];
  if (layer.every(isPiece)) return layer;
  const parts = layer.filter((task) => !isPiece(task)).length;
  // A form with many keywords still has half the budget for its parts.
  const spare = Math.max(budget - lengthOf(layer), budget / 2 - ELISION, 0);
  if (parts > 1 || !isCollection(job, options) || budget <= ELISION)
    return filled(layer, shortening, spare, depth).flat();
  // A list's first element decides the rule as much as the list's own form does.
  return layer.flatMap((task) =>
    isPiece(task)
      ? [task]
      : (spelled([task], options, spare + ELISION) ??
        shortened(task, shortening, spare + ELISION, depth + 1)),
  );
}

/** The reader's inverse, with the parentheses that keep the meaning. Past its budget, it is shortened from the inside. */
export function printValue(
  value: Value,
  sort: Sort,
  options: PrintOptions = {},
  { level, inCode, bracketed, around }: PrintPlace = OPEN,
): Phrase {
  const { define, abbreviate, budget = Infinity } = options;
  const name = define || budget < ELISION ? undefined : options.nameOf?.(value, sort);
  if (name) return [name];
  const job: PrintJob = { value, sort, level, inCode, bracketed, around };
  const whole = spelled(define ? layerOf(job, options, budget + 1) : [job], options, budget);
  if (whole && (options.explicit || options.labelled)) return whole;
  if (whole) {
    return readingAsItself(keptApart(whole, sort), value, sort, options, !around, (one, how) =>
      keptApart(spelled([{ ...job, value: one }], how, Infinity)!, sort),
    );
  }
  if (options.allOrNothing) return [elision(value, sort)];
  const phrase = keptApart(shortened(job, { options }, budget, 0), sort);
  return abbreviate
    ? phrase.map((piece) =>
        isElision(piece) ? abbreviate(piece.standsFor!.value, piece.standsFor!.sort) : piece,
      )
    : phrase;
}

export function valueText(value: Value, sort: Sort, options?: PrintOptions): string {
  return phraseText(printValue(value, sort, options));
}
