import { expect } from "vitest";
import { outputsOf } from "../../src/explain/outcome.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { checkEveryNode, outcomeFor } from "./derivations.js";

const squeezed = (text) => text.replace(/\s/g, "");

export async function expectStatedResult(language, { judgment, program, inputs, fuel, status, outputs }) {
  const { verdict, derivation } = await outcomeFor({ ...language, judgment, program, inputs, fuel });
  expect(verdict.status).toBe(status);
  const found = (status === "derived" ? outputsOf(derivation) : []).map(({ label, value, sort }) => [
    label,
    squeezed(valueText(value, sort, { flat: true })),
  ]);
  const stated = Object.entries(outputs).map(([label, text]) => [label, squeezed(text)]);
  expect(Object.fromEntries(found)).toMatchObject(Object.fromEntries(stated));
  checkEveryNode(derivation);
}
