import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { expectStatedResult } from "../support/examples.js";

for (const { name: language } of CATALOGUE) {
  const examples = await builtInExamples(language);

  describe(language, () => {
    test("has examples", () => expect(examples).not.toEqual([]));
    test.each(examples)("$title", (example) => expectStatedResult({ language }, example));
  });
}
