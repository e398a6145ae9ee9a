import fc from "fast-check";
import { expect, test } from "vitest";
import { Work } from "../../src/derive/work.ts";
import { diagnosisOf } from "../../src/explain/steps.ts";
import { equal } from "../../src/kernel/values/equality.ts";
import { keysOf } from "../../src/kernel/values/table.ts";
import { Term } from "../../src/kernel/values/value.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { goalFor, outcomeFor, savedCopy } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { termsOver } from "../support/lambdaTerms.js";
import { freeNames, nameless, substituted, termText } from "../support/oracles/deBruijn.js";

const rules = `
syntax Term ::=
  | Name                      @name var
  | λName. Term               @name lam  @level 1  @binds 1 in 2
  | let Name = Term in Term   @name let  @level 1  @binds 1 in 3
  | rec Name Name. Term       @name rec  @level 1  @binds 1 2 in 3
  | Term Term                 @name app  @left 5
variables t, s : Term    x : Name    X : Set Name    n : Nat

function size(t) : Nat
  size(x) = 1
  size(t1 t2) = size(t1) + size(t2)
  size(λx. t) = 1 + size(t)
  size(t) = 0

judgment put  x ; s ; t => t' ; X ; n
  gives t', X, n

------------------------------------------------ Put
x ; s ; t => [x ↦ s]t ; FV(t) ; size([x ↦ s]t)
`;

// These are the names that renaming would try first.
const name = fc.constantFrom("x", "y", "y", "y1", "x1", "y11");
const termsAt = (depth) => termsOver(name, depth);
const cases = fc.array(fc.tuple(name, termsAt(2), termsAt(4)), { minLength: 6, maxLength: 6 });

const plain = (value) => (typeof value === "string" ? value : [value.ctor.name, ...value.args.map(plain)]);
const requestFor = (x, s, t) => ({ rules, program: `${x} ; ${termText(s)} ; ${termText(t)} => ? ; ? ; ?` });

test("substitution and free variables agree with a de Bruijn model", () =>
  forAll(cases, async (all) => {
    for (const [x, s, t] of all) {
      const { derivation } = await outcomeFor(requestFor(x, s, t));
      const [result, free] = derivation.instance(0).values.slice(3);
      expect(nameless(plain(result))).toEqual(substituted(x, nameless(s), nameless(t)));
      expect(keysOf(free).sort()).toEqual(freeNames(nameless(t)));
    }
  }));

test("two terms are equal just when they are one term without names", () =>
  forAll(fc.array(fc.tuple(termsAt(3), fc.dictionary(name, name)), { minLength: 8 }), async (all) => {
    for (const [t, renaming] of all) {
      const renamed = JSON.parse(JSON.stringify(t), (_, part) =>
        typeof part === "string" ? (renaming[part] ?? part) : part,
      );
      const { inputs } = await goalFor(requestFor("x", t, renamed));
      expect(equal(inputs[1], inputs[2])).toBe(
        JSON.stringify(nameless(t)) === JSON.stringify(nameless(renamed)),
      );
    }
  }));

test("the checker rejects a derivation in which a call's value is altered", () =>
  forAll(name, termsAt(2), termsAt(3), async (x, s, t) => {
    const request = requestFor(x, s, t);
    const outcome = await outcomeFor(request);
    const { goal } = outcome.derivation;
    expect(checkSaved(goal, savedCopy(outcome, request))).toBeUndefined();
    const alterations = {
      "t'": (term) => ["app", term, ["var", "x"]],
      X: (names) => ({ from: names, remove: [], put: ["other"] }),
      n: (size) => String(BigInt(size) + 1n),
    };
    for (const [hole, altered] of Object.entries(alterations)) {
      const saved = savedCopy(outcome, request);
      saved.nodes[0].values[hole] = altered(saved.nodes[0].values[hole]);
      expect(checkSaved(goal, saved)).toMatch(/^node 0: .*Put/);
    }
  }));

test("the checker rejects a premise in which substitution has captured a variable", async () => {
  const { derivation } = await outcomeFor({ language: "lambda-subst", program: "(λx. λy. x) (λz. y)" });
  const [root, ...premises] = [0, 1, 2, 3].map((node) => derivation.instance(node));
  const faultWith = (binder) => {
    const [, right] = root.values;
    const result = new Term(right.ctor, right.args.with(0, binder));
    const above = premises.with(2, { ...premises[2], values: [result, result] });
    const steps = [
      { ...root, values: root.values.with(1, result), rule: derivation.rule(0), premises: [1, 2, 3] },
      ...above.map((one) => ({ ...one, premises: [] })),
    ];
    const work = new Work(steps, new Map());
    return { status: work.statuses[0], fault: diagnosisOf(work, 0).fault };
  };
  expect(faultWith("y1")).toEqual({ status: "right", fault: undefined });
  expect(faultWith("y")).toMatchObject({ status: "wrong", fault: { kind: "premise", index: 2, hole: 0 } });
});

test("substitution goes into a term 100,000 deep, and renames there", async () => {
  const program = `x ; y ; λy. ${"x ".repeat(100_000)}y => ? ; ? ; ?`;
  const { derivation } = await outcomeFor({ rules, program, fuel: 10_000_000 });
  const [result, , size] = derivation.instance(0).values.slice(3);
  expect([result.args[0], plain(result.args[1].args[1]), size]).toEqual(["y1", ["var", "y1"], 100_002n]);
}, 60_000);
