import { type Constructor, type Sort, sortsInside, type SyntaxSort } from "../../kernel/sort";
import { applied, atom, type Code, wrapped } from "./code";
import { mutualGroups, mutually } from "./groups";
import type { CoqVocabulary } from "./vocabulary";

function syntaxIn(sort: Sort): SyntaxSort[] {
  return sortsInside(sort).flatMap((inner) => (inner.kind === "syntax" ? [inner] : syntaxIn(inner)));
}

export function syntaxDefinitions(vocabulary: CoqVocabulary): string[] {
  const { names, language } = vocabulary;
  const body = (sort: SyntaxSort): string => {
    const forms = sort.constructors.map(
      (ctor) => `\n  | ${names.of(ctor)} : ${vocabulary.arrow(ctor.holes, names.of(sort))}`,
    );
    return `${names.of(sort)} : Set :=${forms.join("")}`;
  };
  return mutualGroups(language.sorts, syntaxIn).map((group) => mutually("Inductive", group.map(body)));
}

/** The orders that have been asked for. Terms compare by their constructors, and then by their parts. */
export function orderDefinitions(vocabulary: CoqVocabulary): string[] {
  return mutualGroups([...vocabulary.ordered.keys()], syntaxIn).flatMap((group) => {
    const recursive = syntaxIn(group[0]).some((inner) => group.includes(inner));
    const orders = group.map((sort) => orderOn(sort, vocabulary, recursive));
    const bodies = orders.map(({ body }) => body);
    return [
      ...orders.flatMap(({ rank }) => rank ?? []),
      mutually(recursive ? "Fixpoint" : "Definition", bodies),
    ];
  });
}

function orderOn(
  sort: SyntaxSort,
  vocabulary: CoqVocabulary,
  recursive: boolean,
): { rank?: string; body: string } {
  const { names } = vocabulary;
  const [x, y] = ["x", "y"].map((name) => names.metavariable(name));
  const type = names.of(sort);
  const alike = (ctor: Constructor): string => {
    const sides = ["l", "r"].map((side) =>
      ctor.holes.map((_, hole) => atom(names.metavariable(`${side}${hole + 1}`))),
    );
    const parts = ctor.holes.map((hole, index): Code =>
      applied(vocabulary.order(hole).text, sides[0][index], sides[1][index]),
    );
    const result =
      parts.length === 0
        ? names.library("Eq")
        : parts.reduceRight((rest, part) => vocabulary.call("and_then", part, rest)).text;
    const patterns = sides.map((side) => applied(names.of(ctor), ...side).text);
    return wrapped(`  | ${patterns.join(", ")} => ${result}`, "    ");
  };
  const head = `${vocabulary.order(sort).text} (${x} ${y} : ${type})${recursive ? ` {struct ${x}}` : ""}`;
  const body = (cases: string[]): string =>
    [`${head} : ${names.library("comparison")} :=`, `  match ${x}, ${y} with`, ...cases, "  end"].join("\n");
  if (sort.constructors.length === 1) return { body: body(sort.constructors.map(alike)) };

  const rank = names.fresh(`rank_${sort.name}`);
  const ranks = sort.constructors.map(
    (ctor) => `  | ${names.of(ctor)}${" _".repeat(ctor.holes.length)} => ${ctor.id}%N\n`,
  );
  const withParts = sort.constructors.filter(({ holes }) => holes.length > 0);
  return {
    rank: `Definition ${rank} (${x} : ${type}) : ${names.library("N")} :=\n  match ${x} with\n${ranks.join("")}  end.`,
    body: body([...withParts.map(alike), `  | _, _ => N.compare (${rank} ${x}) (${rank} ${y})`]),
  };
}
