import { expect, test } from "vitest";
import { coplLines } from "../../src/export/copl.ts";
import { equal } from "../../src/kernel/values/equality.ts";
import { EMPTY_TABLE, put } from "../../src/kernel/values/table.ts";
import { List, Term, Unknown } from "../../src/kernel/values/value.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { valueText } from "../../src/syntax/print/printValue.ts";
import { withoutUnknowns } from "../../src/syntax/smallest.ts";
import { loadedLanguage, outcomeFor } from "../support/derivations.js";
import { sampled } from "../support/sweep.js";

const textOf = ({ derivation }, node) => [...coplLines(derivation, node)].join("");
const written = async (language, program, more) => textOf(await outcomeFor({ language, program, ...more }));

test("a derivation is nested in braces, with the shortest form of each judgment", async () => {
  const outcome = await outcomeFor({
    language: "copl-evalrefml3",
    program: "@a = @a / r = @a |- if -1 < 0 then !!r else r evalto ?",
  });
  expect(textOf(outcome)).toMatchInlineSnapshot(`
    "@a = @a / r = @a |- if -1 < 0 then ! !r else r evalto @a / @a = @a by E-IfT {
      @a = @a / r = @a |- -1 < 0 evalto true / @a = @a by E-Lt {
        @a = @a / r = @a |- -1 evalto -1 / @a = @a by E-Int {};
        @a = @a / r = @a |- 0 evalto 0 / @a = @a by E-Int {};
        -1 is less than 0 by B-Lt {}
      };
      @a = @a / r = @a |- ! !r evalto @a / @a = @a by E-Deref {
        @a = @a / r = @a |- !r evalto @a / @a = @a by E-Deref {
          @a = @a / r = @a |- r evalto @a / @a = @a by E-Var {}
        }
      }
    }
    "
  `);
  expect(textOf(outcome, 2)).toBe("@a = @a / r = @a |- -1 evalto -1 / @a = @a by E-Int {}\n");
  expect(await written("copl-evalrefml3", "|- 1 evalto ?")).toBe("|- 1 evalto 1 by E-Int {}\n");
});

test("an open goal ends in ?, and the results that wait for it are ?", async () => {
  const program = await written("copl-evalml2", "|- 1 + x evalto ?");
  expect((await outcomeFor({ language: "copl-evalml2", program })).verdict.status).toBe("unfinished");
  expect(program).toMatchInlineSnapshot(`
    "|- 1 + x evalto ? by E-Plus {
      |- 1 evalto 1 by E-Int {};
      |- x evalto ? ?
    }
    "
  `);
});

test("a goal with the wrong result is open, whatever was derived on the way", async () => {
  expect(await written("copl-evalml1", "1 + 1 evalto 3")).toBe("1 + 1 evalto 3 ?\n");
});

test("any language is written in ASCII, where it has such a spelling", async () => {
  expect(await written("stlc", "λf:Nat → Bool. f")).toMatchInlineSnapshot(`
    "{} |- \\f:Nat -> Bool. f : (Nat -> Bool) -> Nat -> Bool by T_Abs {
      {f |-> Nat -> Bool} |- f : Nat -> Bool by T_Var {}
    }
    "
  `);
  expect(await written("ml", "-1")).toBe("< -1, {}> ==> < -1, {}> by Value {}\n");
});

test.each(
  sampled(
    "copl",
    CATALOGUE.map(({ name }) => name),
  ),
)("in %s, what is written reads back", async (language) => {
  let count = 0;
  for (const example of await builtInExamples(language)) {
    // Dawn's definitions are in no judgment.
    if (example.program.includes("{fn")) continue;
    const outcome = await outcomeFor({ language, ...example, fuel: 300 });
    if (outcome.verdict.status !== "derived" || outcome.derivation.count > 40) continue;
    const program = textOf(outcome);
    const { verdict, derivation } = await outcomeFor({ language, inputs: example.inputs, program });
    expect([verdict.status, derivation.count], program).toEqual(["derived", outcome.derivation.count]);
    expect(textOf({ derivation })).toBe(program);
    count++;
  }
  expect(count).toBeGreaterThan(0);
});

test("a deep derivation is written in linear space, and a value that is too wide is refused", async () => {
  const loop = await written("copl-while", "while (0 < n) do n := n - 1 changes n = 5000 to ?");
  const lines = loop.trimEnd().split("\n");
  expect(lines.filter((line) => line.includes("C-WhileT"))).toHaveLength(5000);
  expect(lines.filter((line) => line.length > 200)).toEqual([]);
  expect(lines.at(-1)).toBe("}");
  const doubling = `|- ${"let f = fun x -> x in ".repeat(30)}1 evalto ?`;
  await expect(written("copl-evalml3", doubling)).rejects.toThrow("this format spells out every value");
});

test("an unknown becomes the smallest value of its sort", async () => {
  const { variables } = await loadedLanguage({
    rules: `syntax Type ::= Type -> Type @right 1 | Endless | var Name | unit
syntax Endless ::= more Endless
variables T : Type    E : Endless    m : Map Name (List (Type, Int))
judgment ok  T is ok`,
  });
  const [type, endless, map] = ["T", "E", "m"].map((name) => variables.get(name));
  const unknown = new Unknown("α");
  const pairs = new List(new Term(undefined, [unknown, new Unknown("n")]), new List(new Unknown("rest")));
  expect(valueText(withoutUnknowns(put(EMPTY_TABLE, "k", pairs), map), map)).toBe("{k ↦ [(unit, 0)]}");
  expect(withoutUnknowns(unknown, endless)).toBe(unknown);

  const nested = (leaf) =>
    Array.from({ length: 50_000 }).reduce((inner) => new Term(type.constructors[0], [inner, inner]), leaf);
  expect(equal(withoutUnknowns(nested(unknown), type), nested(new Term(type.constructors[3], [])))).toBe(
    true,
  );
});
