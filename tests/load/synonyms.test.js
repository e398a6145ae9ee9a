import { expect, test } from "vitest";
import { goalIn, languageOf } from "../../src/languages/library.ts";
import { ruleNamed } from "../../src/syntax/language.ts";

const rulesWith = (synonyms) => `syntax E ::= z | synonyms E
variables e : E
judgment ok  e ok
${synonyms}

--- Z
z ok

synonyms e ok
--- Down
synonyms synonyms e ok
`;

test.each([
  [
    "copl-polytypingml4",
    "|- fun x -> x : 'a -> 'a by T-Abs { x : 'a |- x : 'a by T-Var {} }",
    ["T-Fun", "T-Var"],
  ],
  ["copl-polytypingml4", "|- 2 * 3 : int by T-Mult { }", ["T-Times"]],
  ["copl-evalrefml3", "|- 2 * 3 evalto 6 by E-Mult { 2 times 3 is 6 by B-Mult {} }", ["E-Times", "B-Times"]],
  ["copl-typingml4", "|- 2 * 3 : int by T-Mult { }", [undefined]],
])("in %s, `%s` is read with the usual names", async (name, program, rules) => {
  const { value: language } = await languageOf({ language: name });
  const { value: goal } = goalIn(language, { program, inputs: {} });
  expect(goal.steps.map(({ rule }) => rule?.name)).toEqual(rules);
});

test("the keyword is not reserved", async () => {
  const { value: language } = await languageOf({ rules: rulesWith("synonyms\n  Zero = Z\n  Nil = Z") });
  expect(["Zero", "Nil", "Z"].map((name) => ruleNamed(language, name).name)).toEqual(["Z", "Z", "Z"]);
  expect(ruleNamed(language, "Down").premises).toHaveLength(1);
});

test.each([
  ["", "T-Fun"],
  ["remove T-Fun", undefined],
  ["synonyms\n  T-Abs = T-App", "T-App"],
  ["--- T-Abs\nΓ |- 0 : bool", "T-Abs"],
])("in an extension with `%s`, T-Abs is %s", async (more, name) => {
  const { value: language } = await languageOf({ rules: `extends copl-polytypingml4\n\n${more}` });
  expect(ruleNamed(language, "T-Abs")?.name).toBe(name);
});

test.each([
  ["Zero = Y", "there is no rule called `Y`"],
  ["Down = Z", "Down already names the rule Down"],
  ["a b = Z", "a synonym is a short name, with no space or `{` in it"],
])("the synonym `%s` is refused", async (line, message) => {
  const { diagnostics } = await languageOf({ rules: rulesWith(`synonyms\n  ${line}`) });
  expect(diagnostics.map((one) => one.message)).toEqual([message]);
});
