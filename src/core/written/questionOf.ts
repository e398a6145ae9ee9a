import { type CustomReader, entriesOfLanguage, type Goal, type Question } from "../goal";
import { CHOICES, type Language } from "../language/language";
import { instanceProse, proseText } from "../print/prose";
import { equal } from "../values/compare";
import { itemsOf } from "../values/list";
import type { List, Value } from "../values/value";
import { readAnyGoal } from "./writtenGoal";

/** In characters. A longer value is shortened, and then does not read back. */
const LONGEST = 10_000;

function valuesOf(
  { judgment, inputs, results = [], parameters }: Goal,
  language: Language,
): (Value | undefined)[] {
  return [
    ...judgment.variables.map((_, hole) => [...inputs, ...results][hole]),
    ...language.parameters.map(({ variable }) => parameters.get(variable.name)),
  ];
}

/** What a user would write to set a goal: the whole judgment, and its choices. Nothing if that reads as another goal. */
export function questionOf(goal: Goal, language: Language, custom?: CustomReader): Question | undefined {
  const { judgment, inputs, results = [], parameters } = goal;
  const choices = parameters.has(CHOICES) ? itemsOf(parameters.get(CHOICES) as List) : [];
  const question = {
    judgment: entriesOfLanguage(language).includes(judgment) ? judgment.name : undefined,
    program: proseText([instanceProse(judgment, [...inputs, ...results], { budget: LONGEST })]),
    inputs: Object.fromEntries(choices.length > 0 ? [[CHOICES, choices.join(", ")]] : []),
  };
  const read = readAnyGoal(language, question, custom);
  if (!read.ok || read.value.judgment !== judgment) return undefined;
  const again = valuesOf(read.value, language);
  const isSame = valuesOf(goal, language).every((value, at) =>
    value === undefined || again[at] === undefined ? value === again[at] : equal(value, again[at]),
  );
  return isSame ? question : undefined;
}
