import { grouped, Mistake } from "../../../kernel/limits";
import type { Language } from "../../../syntax/language";
import type { Formula } from "../../formula/formula";
import { Typesetter } from "../../formula/typesetter";
import { PAPER } from "../../tree/room";
import { ruleFigure } from "../../tree/ruleFigure";
import { claimInfo, claimSentence } from "../claims";
import { definitionsOf } from "../definitions";
import { ruleForm } from "../ruleInUse";
import { flowed, headingStrips, type Paper, paragraphStrips, type Sheet, treeStrips } from "./page";
import { paginated } from "./paginate";
import { PaperParts, type Selection } from "./parts";

export interface ExportPaper extends Paper {
  tallestPart: number;
  /** A larger selection is refused. */
  mostNodes: number;
  /** Shows no result. */
  blank?: boolean;
}

const MOST_LEGEND_CHARACTERS = 400_000;

function refuseIfLarge({ walk: { outline, folds }, node, time, closed }: Selection, most: number): void {
  const { derivation } = outline;
  let count = 0;
  for (let one = node; one < derivation.end(node) && outline.enter(one) <= time;) {
    if (++count > most)
      throw new Mistake(
        `this export would have more than ${grouped(most)} rule applications, the limit; fold a judgment, or select a part`,
      );
    one = one > node && (folds.isFolded(one) || closed.includes(one)) ? derivation.end(one) : one + 1;
  }
}

function withinLimit(formulas: Iterable<Formula>): Formula[] {
  const all: Formula[] = [];
  let length = 0;
  for (const formula of formulas) {
    if ((length += formula.text.length) > MOST_LEGEND_CHARACTERS)
      throw new Mistake(
        `its values would print as more than ${grouped(MOST_LEGEND_CHARACTERS)} characters, the limit; select a part`,
      );
    all.push(formula);
  }
  return all;
}

/** A derivation as an export, which is whole or else refused with a `Mistake`. */
export function derivationSheet(selection: Selection, paper: ExportPaper): Sheet {
  refuseIfLarge(selection, paper.mostNodes);
  const room = { width: paper.width, height: paper.tallestPart, metrics: PAPER };
  const parts = new PaperParts(selection, {
    room,
    medium: "paper",
    blank: paper.blank,
    stepped: paper.slides,
    mostCounted: Infinity,
  });
  const work = paginated(
    parts,
    { figures: [...parts.figures()], closing: parts.closing(), limited: withinLimit },
    paper,
  );
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** A language's definitions, then its rules, each judgment's under its form, and then its claims. */
export function rulesSheet(language: Language, { width, height, heading = 0 }: Paper): Sheet {
  const typesetter = new Typesetter(language, "paper");
  const definitions = definitionsOf(language, typesetter)
    .filter(({ implied }) => !implied)
    .flatMap(({ form, formulas }) => [
      ...(form ? headingStrips(form, width) : []),
      ...paragraphStrips(formulas, width),
    ]);
  const strips = language.judgments.flatMap((judgment) => {
    if (judgment.rules.length === 0) return [];
    const form = typesetter.assertion({ judgment, args: judgment.variables });
    const figures = judgment.rules.map((rule) => ruleFigure(ruleForm(rule, typesetter), width, PAPER));
    return [...headingStrips(form, width), ...treeStrips(figures, width)];
  });
  const claims = language.claims.flatMap((claim) => {
    const { name, about, statements } = claimInfo(claim, typesetter);
    const lines = [["Claim ", { rule: name }, `. ${about}`], ...statements.map(claimSentence)];
    return paragraphStrips(
      lines.map((words) => typesetter.line(words)),
      width,
    );
  });
  return {
    title: language.title,
    width,
    pages: flowed([...definitions, ...strips, ...claims], height - heading),
  };
}
