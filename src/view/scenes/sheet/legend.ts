import { type Formula, leavesOut, namesIn } from "../../formula/formula";
import { predecessorOf } from "../../naming/change";
import { briefDefinitionOf, definitionOf, shapeOf } from "../../naming/definitions";
import type { Name } from "../../naming/family";
import type { PaperParts } from "./parts";

/** What a name stands for, from the time when it is first written. */
export interface Definition {
  formula: Formula;
  from: number;
}

/** A page's definitions, and the names that it leaves to be given in full at the end. */
export interface PageLegend {
  definitions: Definition[];
  deferred: string[];
}

/** In characters: surely more than a page has room for. */
const LONGEST_ON_PAGE = 240;

/** Defines the names that a sheet uses. */
export class Legend {
  private readonly made = new Map<string, Formula>();

  constructor(private readonly parts: PaperParts) {}

  /** `uses` has each name's first time. A definition wider than `widest` is cut short, and `nested` names inside definitions get theirs. */
  onPage(uses: ReadonlyMap<string, number>, widest: number, nested: number): PageLegend {
    const times = new Map(uses);
    const formulas = new Map<string, Formula>();
    const deferred: string[] = [];
    // A map's iteration also reaches what is added to it.
    for (const [text, from] of times) {
      const [name] = this.parts.resolve([text]);
      const isEarlier = ({ piece }: Name): boolean => (uses.get(piece.text) ?? Infinity) <= from;
      const formula = formulas.size < uses.size + nested ? this.exact(name, isEarlier) : undefined;
      if (formula && formula.width <= widest && !leavesOut(formula)) {
        formulas.set(text, formula);
        for (const inner of namesIn([formula])) times.set(inner, Math.min(from, times.get(inner) ?? from));
        continue;
      }
      deferred.push(text);
      formulas.set(text, this.brief(name));
    }
    const names = this.parts.resolve(formulas.keys());
    const definitions = names.flatMap((name, index) =>
      this.withShape(name, names[index - 1], formulas.get(name.piece.text)!).map((formula) => ({
        formula,
        from: times.get(name.piece.text)!,
      })),
    );
    return { definitions, deferred };
  }

  /** Exact definitions of some names, and of those in them that are not among the `defined`. */
  *inFull(wanted: Iterable<string>, defined: ReadonlySet<string>, most = Infinity): Generator<Formula> {
    const all = new Set(wanted);
    const isDefined = ({ piece: { text } }: Name): boolean => all.has(text) || defined.has(text);
    for (let texts = [...all]; texts.length > 0;) {
      const names = this.parts.resolve(texts);
      texts = [];
      for (const [index, name] of names.entries()) {
        const formula = definitionOf(name, this.parts.typesetter, isDefined, most);
        yield* this.withShape(name, names[index - 1], formula);
        for (const inner of namesIn([formula]))
          if (!defined.has(inner) && all.size < all.add(inner).size) texts.push(inner);
      }
    }
  }

  private withShape(name: Name, previous: Name | undefined, formula: Formula): Formula[] {
    const shape = name.family === previous?.family ? undefined : shapeOf(name, this.parts.typesetter);
    return shape ? [shape, formula] : [formula];
  }

  private brief(name: Name): Formula {
    const { typesetter } = this.parts;
    const key = name.piece.text;
    if (!this.made.has(key))
      this.made.set(key, typesetter.followed(briefDefinitionOf(name, typesetter), " (in full at the end)"));
    return this.made.get(key)!;
  }

  /** A page is tried with each further part, and its definitions with it. */
  private exact(name: Name, isDefined: (name: Name) => boolean): Formula {
    const key = `${name.piece.text} ${predecessorOf(name, isDefined)?.index}`;
    if (!this.made.has(key))
      this.made.set(key, definitionOf(name, this.parts.typesetter, isDefined, LONGEST_ON_PAGE));
    return this.made.get(key)!;
  }
}
