import fc from "fast-check";
import { expect, test } from "vitest";
import { lookUp } from "../../src/kernel/values/table.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { Outline } from "../../src/view/navigation/outline.ts";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";

/** The cells of the row that is marked as current, by key, in either layout. */
function currentCells({ columns, rows }) {
  const { cells } = rows.find(({ current }) => current);
  const entries = cells.map(({ text, tone }, index) => {
    const [key, value] = columns ? [columns[index], text] : text.split(/ ↦ (.*)/s);
    return [key, { value, changed: tone === "changed" }];
  });
  return new Map(entries.filter(([, { value }]) => value !== undefined));
}

/** What the panel shows of IMP's state: the table of names, or the state itself where it has no name. */
function shownAt(viewer, time) {
  const { state, names } = viewer.frame(time, [], []);
  const [table] = viewer.tables({ time, names });
  return table ? currentCells(table) : new Map(state[0].cells.map((cell) => [cell.name, cell]));
}

const changedIn = (cells) => [...cells].filter(([, { changed }]) => changed).map(([key]) => key);

async function viewerOf(request) {
  const outcome = await outcomeFor(request);
  const viewer = new Viewer(outcome, request.program, []);
  return { viewer, outline: new Outline(outcome.derivation), ...outcome };
}

test.each([
  ["S := 0; I := 1", ["I"]],
  ["S := 0", []],
  ["X := 1; X := 0; Y := 1; Y := 0; X := 1; Y := 1", ["Y"]],
  ["X := 1; Y := 1; Y := 0", ["Y"]],
])("at the last assignment of %s, the changes are %j", async (program, changes) => {
  const { viewer, outline } = await viewerOf({ language: "imp", program });
  expect(changedIn(shownAt(viewer, outline.last))).toEqual(changes);
});

test.each(["X := 6; Y := 0; Z := X / Y", "X := 6; Z := X / Y"])("%s shows the divisor", async (program) => {
  const { viewer, outline } = await viewerOf({ language: "imp-div", program });
  expect(shownAt(viewer, outline.last).get("Y")).toEqual({ value: "0", changed: false });
});

const variable = fc.constantFrom(..."ABCDEFGHIJKL");
const few = fc.constantFrom(..."AB");
const assignments = (name) =>
  fc.array(fc.tuple(name, fc.oneof(fc.constantFrom(0, 0, 1, 12345), name)), {
    minLength: 2,
    maxLength: 20,
    size: "max",
  });

test("a run's table has the real state, marks just what changed, and hides nothing that a step uses", () =>
  forAll(fc.oneof(assignments(variable), assignments(few)), async (steps) => {
    const program = ["A := 1", ...steps.map((step) => step.join(" := "))].join("; ");
    const { viewer, outline, derivation } = await viewerOf({ language: "imp", program });
    const nodes = [...Array(derivation.count).keys()].filter(
      (node) => derivation.rule(node).name === "E_Asgn",
    );
    const state = { A: 1 };
    let lastChange = "A";
    const expectTruth = (time, used) => {
      const cells = shownAt(viewer, time);
      expect([...cells.keys()]).toEqual(expect.arrayContaining(used));
      for (const [key, { value }] of cells) expect(value).toBe(String(state[key] ?? 0));
      expect(changedIn(cells)).toEqual([lastChange]);
    };
    for (const [index, [name, source]] of steps.entries()) {
      const node = nodes[index + 1];
      const isCopy = typeof source === "string";
      expectTruth(outline.exit(node + 1), isCopy ? [source] : []);
      const value = isCopy ? (state[source] ?? 0) : source;
      if (value !== (state[name] ?? 0)) lastChange = name;
      state[name] = value;
      expectTruth(outline.exit(node), [name]);
    }
  }));

test.each(CATALOGUE.map(({ name }) => name))(
  "in %s, a table shows the map that the step has",
  async (language) => {
    const faults = [];
    for (const example of await builtInExamples(language)) {
      const { viewer, outline, derivation } = await viewerOf({ language, ...example, fuel: 300 });
      for (let time = 0; time <= Math.min(outline.last, 60); time++) {
        const { node, concluded } = outline.at(time);
        const { variables, inputCount } = derivation.judgment(node);
        const values = derivation.valuesAt(node, time).slice(0, concluded ? undefined : inputCount);
        const hole = values.findLastIndex(
          (value, at) => value !== undefined && variables[at].sort.kind === "map",
        );
        const [table, other] = viewer.tables({ time, names: [] });
        if (hole < 0 || !table || other || variables[hole].sort.key.kind !== "name") continue;
        const { sort } = variables[hole];
        for (const [key, { value }] of currentCells(table)) {
          const real = lookUp(values[hole], key) ?? sort.fallback;
          // A value with parts may be shortened, or hold names.
          if (typeof real !== "object" && value !== (real === undefined ? "–" : valueText(real, sort.value)))
            faults.push(`${example.title}, at ${time}: ${key} is ${value}`);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

test("a large map shows the key that the rule looks up, whatever its sort", async () => {
  const rules = `variables m : Map Nat Nat    n : Nat
judgment read  m at n is n'
  gives n'
  program n
  input m = {${Array.from({ length: 20 }, (_, key) => `${key} |-> ${100 + key}`).join(", ")}}

m(n + 1) = n'
--- Next
m at n is n'`;
  const { viewer } = await viewerOf({ rules, program: "12" });
  expect(currentCells(viewer.tables({ time: 1, names: [] })[0]).get("13").value).toBe("113");
});

test("an exercise's table marks what the student's step changed", async () => {
  const { viewer } = await viewerOf({ language: "imp", program: "S := 0; I := 1" });
  const work = [
    { at: "", rule: "E_Seq" },
    { at: "0", rule: "E_Asgn", results: { "st'": "{S = 0}" } },
    { at: "1", rule: "E_Asgn", results: { "st'": "{S = 0, I = 1}" } },
  ];
  const { tables } = await viewer.exercise({ exercise: { given: ["aeval"], work }, at: "1", width: 60 });
  expect(changedIn(currentCells({ ...tables[0], rows: tables[0].rows.slice(-1) }))).toEqual(["I"]);
});
