import { type Sort, sortName } from "../../../kernel/sort";
import type { Value } from "../../../kernel/values/value";
import type { Language } from "../../../syntax/language";
import type { Piece } from "../../../syntax/print/phrase";
import { remembered } from "../../../text/collections";
import { subscript } from "../../../text/words";
import type { Formula } from "../../formula/formula";
import { type Medium, Typesetter } from "../../formula/typesetter";
import { type Name, NameFamily } from "../../naming/family";
import type { Letters } from "../../naming/letters";
import { type Names, resolved } from "../../naming/names";
import type { Walk } from "../../navigation/walk";
import { derivationSource } from "../../tree/derivationSource";
import { redrawn } from "../../tree/fitter";
import { isShortened, MARKS, type TreeSource } from "../../tree/inference";
import type { Figure } from "../../tree/layout";
import { Partition } from "../../tree/partition";
import type { Room } from "../../tree/room";
import { closing, writtenBy } from "../../tree/sources";
import { closingProse } from "../narration";
import { blanks } from "./blanks";

/** Where one cannot point at `…`, the parts that are left out of a program have names: C₁, C₂ and so on. */
export class Abbreviations {
  private readonly bySort = new Map<string, NameFamily>();
  private readonly keyOf = remembered(sortName);

  constructor(
    private readonly language: Language,
    private readonly letters: Letters,
  ) {}

  get families(): NameFamily[] {
    return [...this.bySort.values()];
  }

  readonly abbreviate = (value: Value, sort: Sort): Piece => {
    const key = this.keyOf(sort);
    if (!this.bySort.has(key)) {
      const declared = [...this.language.variables].find(([, one]) => sortName(one) === key)?.[0];
      const letter = this.letters.take(sort, declared ?? key, false);
      this.bySort.set(key, new NameFamily({ letter, sort, abbreviates: true }));
    }
    const family = this.bySort.get(key)!;
    return family.at(family.indexOf(value)).piece;
  };
}

/** Keeps the room for a name while a layout is only being tried, so that no number is spent on it. */
function placeholder(nodes: number): Abbreviations["abbreviate"] {
  const text = `W${subscript(2 * nodes)}`;
  return (value, sort) => ({ role: "variable", text, base: undefined, standsFor: { value, sort } });
}

/** The part of a derivation to put on paper. */
export interface Selection {
  walk: Walk;
  names: Names;
  node: number;
  /** Only what has been written by this time. */
  time: number;
  /** Nodes that the user has folded. */
  closed: readonly number[];
}

/** All of a derivation, finished. */
export function wholeSelection(walk: Walk, names: Names): Selection {
  return { walk, names, node: 0, time: Infinity, closed: [] };
}

export interface PartsOptions {
  room: Omit<Room, "digits">;
  medium: Medium;
  /** Shows no result. */
  blank?: boolean;
  /** Shows each goal before its result. */
  stepped?: boolean;
  mostCounted?: number;
}

/** Paper has no pointer and may have no colour, so a mark is written out. */
function withNotes(source: TreeSource, typesetter: Typesetter, last: number, stepped: boolean): TreeSource {
  return {
    statement: (node, budget) => {
      const plain = source.statement(node, budget);
      if (!plain.mark && plain.exit <= last && (stepped || plain.goal === plain.conclusion)) return plain;
      const { mark, ...statement } = plain;
      const note = mark && MARKS[mark];
      const conclusion = note ? typesetter.noted(statement.conclusion, note) : statement.conclusion;
      return {
        ...statement,
        exit: Math.min(last, statement.exit),
        conclusion,
        goal: stepped ? statement.goal : conclusion,
      };
    },
    above: (node, budget) => {
      const use = source.above(node, budget);
      if (typeof use !== "object" || !use.premises.some((one) => typeof one === "object" && one.failure))
        return use;
      const premises = use.premises.map((one) =>
        typeof one === "object" && one.failure
          ? { ...one, failure: undefined, formula: typesetter.noted(one.formula, one.failure) }
          : one,
      );
      return { ...use, premises };
    },
  };
}

/** A selection as named parts, for a medium where nothing can be pointed at. */
export class PaperParts {
  /** Gives names to what it leaves out. */
  readonly typesetter: Typesetter;
  private readonly abbreviations: Abbreviations;
  private readonly partition: Partition;
  private readonly source: TreeSource;

  constructor(
    private readonly selection: Selection,
    private readonly options: PartsOptions,
  ) {
    const { walk, names, node, time, closed } = selection;
    const { outline } = walk;
    const { language } = outline.derivation.goal;
    const mask = options.blank ? blanks(walk, node) : undefined;
    const sourceFor = (typesetter: Typesetter): TreeSource => {
      const all = closing(
        derivationSource(walk, names, typesetter, mask),
        closed.filter((one) => one !== node),
      );
      const written = time < outline.last ? writtenBy(all, outline, time) : all;
      // Where a run fails is an answer too.
      return mask ? written : withNotes(written, typesetter, outline.last, options.stepped === true);
    };
    this.abbreviations = new Abbreviations(language, names.letters.copy());
    this.typesetter = new Typesetter(language, options.medium, {
      nameOf: names.nameOf,
      abbreviate: this.abbreviations.abbreviate,
    });
    this.source = sourceFor(this.typesetter);
    const trial = new Typesetter(language, options.medium, {
      nameOf: names.nameOf,
      abbreviate: placeholder(outline.size(node)),
    });
    this.partition = new Partition(sourceFor(trial), outline, options.room, {
      root: node,
      mostCounted: options.mostCounted,
      capacity: trial.capacity,
    });
  }

  get title(): string {
    return this.selection.walk.outline.derivation.goal.language.title;
  }

  /** The lowest first, and then in the order of time. */
  *figures(): Generator<Figure> {
    const { partition } = this;
    for (const root of partition.rootsFrom(partition.root)) {
      const part = partition.part(root);
      yield partition.fitter.layout.figure(
        isShortened(part) ? redrawn(part, this.source) : part,
        partition.numberOf,
      );
    }
  }

  /** How the run ended, if the selection is all of it. */
  closing(): Formula | undefined {
    const { walk, node, time } = this.selection;
    const finished = node === 0 && time >= walk.outline.last && !this.options.blank;
    return finished
      ? this.typesetter.sentence(closingProse(walk.outcome, this.typesetter.naming))
      : undefined;
  }

  /** States first, and then the parts of programs. */
  resolve(texts: Iterable<string>): Name[] {
    return resolved([...this.selection.names.families, ...this.abbreviations.families], texts);
  }
}
