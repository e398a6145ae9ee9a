import fc from "fast-check";

// In a template, S and T are the sort itself and any sort, and each of p, q and r is a word or a symbol.

const TEMPLATES = [
  ["S p S"],
  ["S p S"],
  ["SpS"],
  ["S S"],
  ["p S"],
  ["pS"],
  ["p T"],
  ["S p"],
  ["T p"],
  ["T p T"],
  ["S p T"],
  ["p Name q T"],
  ["Name p T"],
  ["p T q"],
  ["p T q S"],
  ["p T q S r S"],
  ["S p T q S"],
  ["p S S"],
  ["S[T]"],
  ["[Items]"],
  ["p Items"],
  ["p Many"],
  ["p"],
  ["- S", "S - S"],
  ["-S"],
  ["p T q S", "p T q S r S"],
  ["S p T", "S p T q S"],
  ["S p T q S", "S q S"],
  ["S ; S"],
  ["S , S"],
  ["* S"],
];
const SIGNS = "+ / ^ % & ! ? : = < # $ ~ . if then else do in of let as at by to fn".split(" ");
const LEVELS = ["", "", "@left", "@left", "@right", "@level"];
const SORTS = ["A", "B", "C"];

const bare = (form) => form.replace(/[\s"]/g, "").replace("Many", "Items");

function grammarOf(pick, sharesSigns) {
  const sorts = SORTS.slice(0, 1 + pick(SORTS.length));
  const unused = [...SIGNS];
  const sign = () => (sharesSigns ? SIGNS[pick(8) * 3] : unused.splice(pick(unused.length), 1)[0]);
  const declarations = sorts.map((sort, index) => {
    // Each basic sort has one way in, or a bare number would be two terms.
    const forms = new Map([[index === 0 ? "Int" : index === 1 ? "Name" : "nil", ""]]);
    if (index + 1 < sorts.length && pick(2) === 0) forms.set(sorts[index + 1], "");
    for (let count = 1 + pick(4); count > 0 && unused.length >= 3; count--) {
      const fillers = {
        S: sort,
        T: sorts[pick(sorts.length)],
        p: `"${sign()}"`,
        q: `"${sign()}"`,
        r: `"${sign()}"`,
      };
      for (const template of TEMPLATES[pick(TEMPLATES.length)]) {
        const form = template.replace(/Name|Items|Many|[STpqr]/g, (part) => fillers[part] ?? part);
        const level = LEVELS[pick(LEVELS.length)];
        const flat = /^S ?. ?S$|^S S$/.test(template) && pick(3) === 0 ? "@flat" : "";
        if (![...forms.keys()].some((other) => bare(other) === bare(form)))
          forms.set(form, `${level && `${level} ${1 + pick(3)}`} ${flat}`);
      }
    }
    return `syntax ${sort} ::=\n${[...forms].map(([form, attributes]) => `  | ${form}  ${attributes}\n`).join("")}`;
  });
  return `${declarations.join("")}
sort Items = List ${sorts[pick(sorts.length)]}  @separator ,
sort Many = List ${sorts[pick(sorts.length)]}
comment "(*" "*)"
comment --
variables e : A
judgment given  "given" e
  program e
`;
}

const numbers = fc.array(fc.noBias(fc.nat(9999)), { minLength: 211, maxLength: 211 });

/** A function that gives a number below its argument, from a generated list. */
export const pickers = numbers.map((all) => () => {
  let next = 0;
  return (count) => all[next++ % all.length] % count;
});

/** Rule files with up to three sorts of any levels, whose forms may be prefixes of each other and share signs. */
export const generatedGrammars = fc
  .tuple(pickers, fc.boolean())
  .map(([picker, sharesSigns]) => grammarOf(picker(), sharesSigns));
