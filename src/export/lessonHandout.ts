import { derive } from "../derive/run";
import { type CheckedLesson, statedPart } from "../formats/lesson/check";
import type { LessonPart } from "../formats/lesson/lesson";
import { statementOf } from "../formats/lesson/statement";
import { grouped } from "../kernel/limits";
import type { Goal } from "../syntax/goal";
import { catchMistake } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import { type Formula, leavesOut } from "../view/formula/formula";
import { Typesetter } from "../view/formula/typesetter";
import { Names } from "../view/naming/names";
import { Walk } from "../view/navigation/walk";
import { goalFormula } from "../view/scenes/goal";
import { closingProse } from "../view/scenes/narration";
import { type Sheet, textStrips } from "../view/scenes/sheet/page";
import { wholeSelection } from "../view/scenes/sheet/parts";
import { derivationSheet, rulesSheet } from "../view/scenes/sheet/sheet";

const FUEL = 1_000_000;
/** In em. The printer's type is smaller than LaTeX's. */
const WIDTHS = { latex: 50, printer: 55 };
const TALLEST_PART = 24;

/** What a lesson's blocks become on paper, by part and by rule file. One with a mistake is absent. */
export interface Handout {
  parts: (Sheet | undefined)[];
  /** The text that stands over each part's sheet. */
  statements: string[];
  ruleFiles: (Sheet | undefined)[];
}

/** A derivation is printed finished. Of a problem there is only the goal. */
function partSheet({ exercise, folded, request }: LessonPart, goal: Goal, width: number): Sheet {
  const typesetter = new Typesetter(goal.language, "paper");
  const saying = (...formulas: Formula[]): Sheet => ({
    title: goal.language.title,
    width,
    pages: [formulas.flatMap((formula) => textStrips([{ formula, from: 0 }], width, 0))],
  });
  if (exercise) {
    const formula = goalFormula(goal, typesetter);
    const inputs = leavesOut(formula) ? Object.entries(request.inputs) : [];
    return saying(formula, ...inputs.map(([label, text]) => typesetter.sentence([`${label}: ${text}`])));
  }
  const outcome = derive(goal, Math.min(FUEL, request.fuel ?? FUEL), request.skip);
  const selection = wholeSelection(new Walk(outcome, folded), Names.of(outcome.derivation));
  const paper = { width, height: Infinity, tallestPart: TALLEST_PART, mostNodes: LIMITS.handoutNodes };
  const sheet = catchMistake(() => derivationSheet(selection, paper));
  if (sheet.ok) return sheet.value;
  const note = `It is too large to print here: the limit is ${grouped(LIMITS.handoutNodes)} rule applications. `;
  return saying(typesetter.sentence([note, ...closingProse(outcome, {})]));
}

export function lessonHandout(
  { lesson, goals, languages }: CheckedLesson,
  medium: keyof typeof WIDTHS,
): Handout {
  const width = WIDTHS[medium];
  return {
    parts: goals.map((goal, index) => goal && partSheet(lesson.parts[index], goal, width)),
    statements: lesson.parts.map((part, index) => statementOf(part, goals[index])),
    ruleFiles: languages.map(
      (language, index) =>
        language && rulesSheet(statedPart(language, lesson.ruleFiles[index]), { width, height: Infinity }),
    ),
  };
}
