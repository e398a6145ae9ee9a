import { type Constructor, NAME, type Sort, sortsInside, type SyntaxSort } from "../../kernel/sort";
import { holdsVariables } from "./boundNames";
import {
  applied,
  atom,
  type CodeLines,
  comment,
  consed,
  type CoqTerm,
  indented,
  matching,
  mutualGroups,
  mutually,
  wrapped,
} from "./code";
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

/** The functions that erase bound names, as far as they have been asked for. */
export function namelessDefinitions(vocabulary: CoqVocabulary): string[] {
  const { names, erased } = vocabulary;
  const inside = (sort: SyntaxSort): SyntaxSort[] => syntaxIn(sort).filter(holdsVariables);
  const local = (name: string): CoqTerm => atom(names.metavariable(name));
  const erasing = (ctor: Constructor): [string, CodeLines] => {
    const parts = ctor.holes.map((_, hole) => local(`l${hole + 1}`));
    const results = ctor.holes.map((sort, at) => {
      if (ctor === ctor.sort.variable) return vocabulary.call("name_under", local("bound"), parts[at]);
      if (ctor.binders.some(({ hole }) => hole === at)) return atom('""');
      const bound = ctor.binders
        .filter(({ scope }) => scope.includes(at))
        .reduce((outer, { hole }) => consed(parts[hole], outer), local("bound"));
      return holdsVariables(sort) ? applied(vocabulary.nameless(sort, bound).text, parts[at]) : parts[at];
    });
    return [applied(names.of(ctor), ...parts).text, [applied(names.of(ctor), ...results).text]];
  };
  const definitions = mutualGroups([...erased.keys()], inside).map((group) => {
    const recursive = inside(group[0]).some((inner) => group.includes(inner));
    const bodies = group.map((sort) => {
      const [x, type] = [local("x").text, names.of(sort)];
      const bound = atom(
        `(${local("bound").text} : ${vocabulary.type({ kind: "list", element: NAME }).text})`,
      );
      const head = `${vocabulary.nameless(sort, bound).text} (${x} : ${type})${recursive ? ` {struct ${x}}` : ""}`;
      const cases = indented(matching(x, sort.constructors.map(erasing)));
      return [`${head} : ${type} :=`, ...cases].map((line) => wrapped(line, "      ")).join("\n");
    });
    return mutually(recursive ? "Fixpoint" : "Definition", bodies);
  });
  const legend = "Two terms are equal up to bound names if they are the same once those are erased.";
  return definitions.map((text, at) => (at === 0 ? `${comment(legend)}\n${text}` : text));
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
    const parts = ctor.holes.map((hole, index): CoqTerm =>
      applied(vocabulary.exactOrder(hole).text, sides[0][index], sides[1][index]),
    );
    const result =
      parts.length === 0
        ? names.library("Eq")
        : parts.reduceRight((rest, part) => vocabulary.call("and_then", part, rest)).text;
    const patterns = sides.map((side) => applied(names.of(ctor), ...side).text);
    return wrapped(`  | ${patterns.join(", ")} => ${result}`, "    ");
  };
  const head = `${vocabulary.exactOrder(sort).text} (${x} ${y} : ${type})${recursive ? ` {struct ${x}}` : ""}`;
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
