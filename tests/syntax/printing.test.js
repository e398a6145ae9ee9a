import { expect, test } from "vitest";
import { itemsOf } from "../../src/kernel/values/list.ts";
import { loadLanguage } from "../../src/load/load.ts";
import { Reader, shapeOf } from "../../src/syntax/parse/read.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { catchMistake } from "../../src/text/diagnostics.ts";
import { forAll } from "../support/forAll.js";
import { generatedGrammars, pickers } from "../support/programs/generatedGrammars.js";
import { valueOf } from "../support/programs/generatedPrograms.js";

const TERMS_EACH = 12;

/** With parentheses around every term. If even this does not read, the grammar has no way to write the term. */
function bracketedText(value, sort) {
  if (sort.kind === "list") {
    const items = itemsOf(value).map((item) => bracketedText(item, sort.element));
    return sort.separator ? items.join(" , ") || "ε" : `[ ${items.join(" ; ")} ]`;
  }
  if (sort.kind !== "syntax") return String(value);
  const { parts, holes } = value.ctor;
  return `( ${parts.map((part) => part.literal ?? bracketedText(value.args[part.hole], holes[part.hole])).join(" ")} )`;
}

/** A term as nested arrays. With `flat`, a nest of one associative form is one array. */
function shape(value, flat) {
  if (typeof value !== "object") return value;
  if (!value.args) return itemsOf(value).map((item) => shape(item, flat));
  const merges = (arg) => flat && value.ctor.flat && arg.ctor === value.ctor;
  const parts = value.args.flatMap((arg) => (merges(arg) ? shape(arg, flat).slice(1) : [shape(arg, flat)]));
  return [`${value.ctor.sort.name}.${value.ctor.name}`, ...parts];
}

test("in any grammar, a printed term reads as itself", async () => {
  const tried = { all: 0, writable: 0 };
  await forAll(generatedGrammars, pickers, (rules, picker) => {
    const language = loadLanguage(rules);
    expect(language.diagnostics).toBeUndefined();
    const { spelling, sorts } = language.value;
    const reader = new Reader(spelling, shapeOf(sorts[0]));
    const reading = (text, flat) => {
      const read = catchMistake(() => reader.read(text)[0]);
      return read.ok ? shape(read.value, flat) : read.diagnostics[0].message;
    };
    const pick = picker();
    for (let count = 0; count < TERMS_EACH; count++, tried.all++) {
      const term = valueOf(sorts[0], pick, 1 + (count % 4));
      if (typeof reading(bracketedText(term, sorts[0])) === "string") continue;
      tried.writable++;
      for (const flat of [false, true]) {
        const text = valueText(term, sorts[0], { flat });
        expect(reading(text, flat), `${rules}\n${text}\n`).toEqual(shape(term, flat));
      }
    }
  });
  expect(tried.writable / tried.all).toBeGreaterThan(0.9);
});
