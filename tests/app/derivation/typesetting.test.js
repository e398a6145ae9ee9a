import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import { typesetTex } from "../../../src/app/derivation/typesetTex.ts";
import { forAll } from "../../support/forAll.js";

const numerals = fc.oneof(fc.nat(9), fc.bigInt({ min: 0n }), fc.constant(9_870_001)).map(String);

test("numbers put into a cached shape give what KaTeX itself would", () =>
  forAll(numerals, numerals, numerals, (a, b, c) => {
    const tex = String.raw`({-}${a}, v_{${b}}, \{${c}..${a}\}) \to_{\texttt{x${b}\char95{}${c}}} \mathcal{D}_{${a}}`;
    expect(typesetTex(tex)).toBe(katex.renderToString(tex, { output: "html" }));
  }));
