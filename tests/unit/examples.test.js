import { describe, expect, test } from "vitest";
import { outputsOf } from "../../src/core/explain/outcome.ts";
import { valueText } from "../../src/core/print/printValue.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { checkEveryNode, loadedLanguage, outcomeFor } from "../support/derivations.js";

const squeezed = (text) => text.replace(/\s/g, "");

for (const { name: language } of CATALOGUE) {
  const examples = [...(await builtInExamples(language)), ...(await loadedLanguage({ language })).examples];

  describe(language, () => {
    test("has examples", () => expect(examples).not.toEqual([]));

    test.each(examples)("$title", async ({ judgment, program, inputs, fuel, status, outputs }) => {
      const { verdict, derivation } = await outcomeFor({ language, judgment, program, inputs, fuel });
      expect(verdict.status).toBe(status);
      const found = (status === "derived" ? outputsOf(derivation) : []).map(({ label, value, sort }) => [
        label,
        squeezed(valueText(value, sort, { flat: true })),
      ]);
      const stated = Object.entries(outputs).map(([label, text]) => [label, squeezed(text)]);
      expect(Object.fromEntries(found)).toMatchObject(Object.fromEntries(stated));
      checkEveryNode(derivation);
    });
  });
}
