import type { Constructor, Script, Sort, SyntaxSort } from "../../kernel/sort";
import type { Spelling } from "../../syntax/language";
import { literalsIn } from "../../syntax/notation";
import { Reader, shapeOf } from "../../syntax/parse/read";
import { openSeparators } from "../../syntax/print/findEdges";
import { isWord, spellingsOf, usualSpelling } from "../../syntax/scanner";
import { groupedBy, remembered } from "../../text/collections";
import { catchMistake } from "../../text/diagnostics";

function digraphsOf(sorts: SyntaxSort[], spelling: Spelling): Set<string> {
  const symbols = sorts
    .flatMap(({ constructors, wrappers }) => [...constructors, ...wrappers])
    .flatMap(({ parts }) => literalsIn(parts))
    .flatMap((literal) => spellingsOf(literal, spelling))
    .filter((literal) => !isWord(literal));
  return new Set(
    [...symbols, ...spelling.comments.map(({ open }) => open)].flatMap((text) =>
      Array.from({ length: text.length - 1 }, (_, index) => text.slice(index, index + 2)),
    ),
  );
}

interface Role {
  literal: string;
  form: Constructor;
  /** No keyword or bracket of its form comes before it. */
  leads: boolean;
  followsHole: boolean;
}

/** Forms that share a later sign, as `if` and `while` share `end`, are told apart by how they start. */
function tangledLiterals(sorts: SyntaxSort[], spelling: Spelling): Set<string> {
  const usual = usualSpelling(spelling);
  const forms = sorts.flatMap(({ constructors }) => constructors);
  const roles = forms.flatMap((form) =>
    form.parts.flatMap((part, index): Role[] => {
      if ("hole" in part) return [];
      const leads = form.parts.findIndex((one) => "literal" in one) === index;
      return [
        { literal: part.literal, form, leads, followsHole: index > 0 && "hole" in form.parts[index - 1] },
      ];
    }),
  );
  const shared = [...groupedBy(roles, ({ literal }) => usual(literal)).values()].flatMap((alike) => {
    const repeated = [...groupedBy(alike, ({ form }) => form).values()].filter(({ length }) => length > 1);
    const rivals = alike.filter(({ leads, followsHole }) => leads || followsHole);
    return [...repeated.flat(), ...(rivals.length > 1 && rivals.some(({ leads }) => leads) ? rivals : [])];
  });
  // A list may end in its separator, so what follows one may be outside the list.
  const separators = forms.flatMap(openSeparators);
  return new Set([...separators, ...shared.map(({ literal }) => literal)]);
}

export function scriptOf(sorts: SyntaxSort[], spelling: Spelling): Script {
  const readerOf = remembered((sort: Sort) => new Reader(spelling, shapeOf(sort)));
  return {
    digraphs: digraphsOf(sorts, spelling),
    tangled: tangledLiterals(sorts, spelling),
    read(text, sort) {
      const value = catchMistake(() => readerOf(sort).read(text)[0]);
      return value.ok ? value.value : undefined;
    },
  };
}
