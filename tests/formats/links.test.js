import fc from "fast-check";
import { expect, test } from "vitest";
import { linkTo, packFragment, readLink } from "../../src/formats/link.ts";
import { LIMITS } from "../../src/text/limits.ts";
import { forAll } from "../support/forAll.js";

const BASE = "https://example.org/bigstep/";
const DAMAGED = "this link is damaged; it may have been cut short when it was copied";

const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constant("\ud800"));
const states = fc.record(
  {
    language: text,
    rules: text,
    judgment: text,
    program: fc.oneof(text, fc.string({ unit: "binary", minLength: 1000 })),
    inputs: fc.dictionary(fc.oneof(text, fc.constantFrom("constructor", "__proto__")), text),
    fuel: fc.integer({ min: 1 }),
    skip: fc.nat(),
    cursor: fc.maxSafeNat(),
    view: fc.constantFrom("stack", "tree"),
    folded: fc.array(text),
  },
  { requiredKeys: ["program", "inputs"] },
);

const refusalOf = (link) => readLink(link).diagnostics?.map(({ message }) => message);

test("a link gives back its state, is left alone by a URL parser, and ends in a letter or digit", () =>
  forAll(states, (state) => {
    const link = linkTo(`${BASE}#old`, state);
    expect(link).toMatch(/^https:\/\/example\.org\/bigstep\/#1\.[\w-]+[a-z\d]$/);
    expect(new URL(link).href).toBe(link);
    expect(readLink(link)).toEqual({ ok: true, value: state });
  }));

test("a link survives being wrapped, and the punctuation of a sentence", () =>
  forAll(
    states,
    fc.constantFrom("\n", "\r\n  ", "%20"),
    fc.constantFrom("", ".", ").", ">"),
    (state, gap, end) => {
      const wrapped = packFragment(state).replace(/.{30}/g, `$&${gap}`);
      expect(readLink(`${BASE}#${wrapped}${end}`)).toEqual({ ok: true, value: state });
    },
  ));

test("a link that is cut short is refused", () =>
  forAll(states, fc.nat(), (state, at) => {
    const fragment = packFragment(state);
    expect(refusalOf(`${BASE}#${fragment.slice(0, at % fragment.length)}`)).toEqual([DAMAGED]);
  }));

test("a link with one wrong letter is refused", () =>
  forAll(states, fc.nat(), fc.constantFrom(..."aZ09-_"), (state, place, letter) => {
    const letters = [...packFragment(state)];
    const at = 1 + (place % (letters.length - 1));
    fc.pre(letters[at] !== letter);
    expect(refusalOf(`${BASE}#${letters.with(at, letter).join("")}`)).toEqual([DAMAGED]);
  }));

test("a link of a later format asks for a newer bigstep", () =>
  forAll(states, fc.integer({ min: 3, max: 999 }), (state, version) => {
    expect(refusalOf(packFragment(state).replace("1", version))).toEqual([
      `this link has format ${version}, and needs a newer bigstep; this one reads format 2`,
    ]);
  }));

test.each([null, {}, { program: 1 }, { program: "", fuel: 0 }, { program: "", inputs: { c: 1 } }])(
  "a link that holds %j is refused",
  (state) => expect(refusalOf(packFragment(state))).toEqual([DAMAGED]),
);

test("a link that unpacks to too much is refused", () => {
  expect(refusalOf(packFragment({ program: " ".repeat(LIMITS.linkBytes) }))).toEqual([
    "this link unpacks to more than 4,000,000 bytes, the limit",
  ]);
});
