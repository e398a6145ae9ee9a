import type { Notation, Sort } from "../../kernel/sort";
import { EMPTY_LIST } from "../../kernel/values/list";
import { EMPTY_TABLE } from "../../kernel/values/table";
import { Term, type Value } from "../../kernel/values/value";
import { emptyForm, injects, isBracketed, vanishesWhenEmpty } from "../notation";
import { DIALECT_FORM } from "./costs";
import type { Build, Cost, GrammarSymbol } from "./grammar";

/** One way to write a notation. Its `body` has a symbol for each part, and it builds from the holes in that order. */
export interface Writing<T> {
  body: (GrammarSymbol<T> | string)[];
  build: Build<T>;
  cost?: Cost;
}

const MOST_WRITINGS = 16;

/** The value that no text at all stands for, if the sort has one. */
export function emptyValue(sort: Sort): Value | undefined {
  if (sort.kind === "list") return EMPTY_LIST;
  if (sort.kind === "set" || sort.kind === "map") return EMPTY_TABLE;
  const ctor = sort.kind === "syntax" ? emptyForm(sort) : undefined;
  return ctor && new Term(ctor, []);
}

/**
 * A writing, and one for each way to leave out holes that may be empty. Those between brackets may be, and lists with `@empty`.
 * `anywhere`, so may those that have no brackets of their own, with a comma beside them: `x = 1` is `∅, x = 1`.
 * `sort` is that of a form; a judgment has none.
 */
export function shortForms<T>(
  { parts, holes, sort }: Pick<Notation, "parts" | "holes"> & { sort?: Sort },
  full: Writing<T>,
  filler: (value: Value, sort: Sort) => T,
  anywhere: boolean,
): Writing<T>[] {
  const hasLiteral = parts.some((part) => "literal" in part);
  const isUsuallyOmitted = (index: number): boolean => {
    const part = parts[index];
    return isBracketed(parts, index) || ("hole" in part && vanishesWhenEmpty(holes[part.hole]));
  };
  let omissions: number[][] = [[]];
  parts.forEach((part, index) => {
    if (!("hole" in part) || emptyValue(holes[part.hole]) === undefined || omissions.length >= MOST_WRITINGS)
      return;
    const hole = holes[part.hole];
    const isBare = !sort || hole.kind === "syntax" || (hole.kind === "list" && hole.separator !== undefined);
    const isFree = (anywhere || vanishesWhenEmpty(hole)) && hasLiteral && isBare;
    const beside = index === 0 ? 1 : index === parts.length - 1 ? index - 1 : -1;
    const sign = anywhere && isFree && sort ? parts[beside] : undefined;
    const ways = [
      ...(isFree || isBracketed(parts, index) ? [[index]] : []),
      ...(sign && "literal" in sign && /^[,;]$/.test(sign.literal) ? [[index, beside]] : []),
    ];
    omissions = omissions.flatMap((before) => [before, ...ways.map((way) => [...before, ...way])]);
  });
  return omissions.flatMap((omitted): Writing<T>[] => {
    const kept = parts.filter((_, index) => !omitted.includes(index));
    const [only] = kept;
    // A phrase must never be read as nothing but itself.
    const isCircular =
      !only || (kept.length === 1 && "hole" in only && (!sort || injects(sort, holes[only.hole])));
    if (omitted.length === 0 || isCircular) return omitted.length === 0 ? [full] : [];
    const build: Build<T> = (written, span) => {
      const rest = [...written];
      const args = parts.flatMap((part) => {
        if (!("hole" in part)) return [];
        return [
          kept.includes(part) ? rest.shift()! : filler(emptyValue(holes[part.hole])!, holes[part.hole]),
        ];
      });
      return full.build(args, span);
    };
    const extra = omitted.every(isUsuallyOmitted) ? 0 : DIALECT_FORM;
    const cost: Cost = (text, span) => extra + (full.cost?.(text, span) ?? 0);
    return [{ body: full.body.filter((_, index) => !omitted.includes(index)), build, cost }];
  });
}
