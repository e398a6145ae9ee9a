import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluatorOf } from "../../src/derive/calls/evaluator.ts";
import { Memory, TAB_HEAP } from "../../src/derive/memory.ts";
import { call } from "../../src/kernel/build.ts";
import { Caller } from "../../src/kernel/evaluation/calls.ts";
import { NoValue } from "../../src/kernel/evaluation/meaning.ts";
import { sortsInside } from "../../src/kernel/sort.ts";
import { listOf } from "../../src/kernel/values/list.ts";
import { EMPTY_TABLE, put } from "../../src/kernel/values/table.ts";
import { asValueOf } from "../../src/kernel/values/unknowns.ts";
import { partsOf, Term, Unknown } from "../../src/kernel/values/value.ts";
import { loadedLanguage } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { NOTATION } from "../support/rules/samples.js";

const TWO_KINDS = `
syntax Type ::= Name | ∀Name. Type  @level 1  @binds 1 in 2 | Type → Type  @right 2
syntax Term ::=
  | Name
  | λName:Type. Term          @level 1  @binds 1 in 3
  | ΛName. Term               @level 1  @binds 1 in 2
  | rec Name Name. Term       @level 1  @binds 1 2 in 3
  | case Term of Name ⇒ Term or Name ⇒ Term  @level 1  @binds 2 in 3  @binds 4 in 5
  | {Terms}
  | Term Term                 @left 5
sort Terms = List Term  @separator ,
syntax Value within Term ::= λName:Type. Term | ΛName. Value | Name Value
variables T : Type    t, s : Term    x, y : Name    n, m : Nat    b : Bool    v : Value    l : List Nat

function twice(t) : Nat
  twice(t t) = twice(t) + twice(t)
  twice(v) = 1
  twice(t s) = n + 1    if n = twice(s) ∧ n < 3
  twice(x) = 2

function both(t, s) : Term
  both(λx:T. t, λx:T'. s) = λx:T. t s
  both(Λx. t, Λx. s) = Λx. t s

function either(b, n) : Bool
  either(b, 0) = b ∨ 1 / 0 = 1
  either(b, n + 1) = (b ∧ either(b, n)) ∨ n > 2

function sum(l) : Nat
  sum([]) = 0
  sum([n]) = n
  sum(0 :: l) = sum(l)
  sum(n :: l) = m    if m = 6 / (n - 1) + sum(l)
  sum(l) = sum(l)

judgment put  x ; s ; t => t'
  gives t'

--- Put
x ; s ; t => [x ↦ s]t
`;

const SOURCES = [
  ["two kinds of variable", { rules: TWO_KINDS }],
  ...["ml", "stlc", "lambda-subst"].map((language) => [language, { language }]),
  ...["contexts", "functions", "iswim", "tapl"].map((name) => [name, { rules: NOTATION[name] }]),
];
// These are the names that renaming would try first.
const NAMES = ["x", "y", "y", "y1", "x1", "y11"];

/** A value by the grammar, with unknowns in it if it `mayBeUnknown`. */
function valueOf(sort, dice, depth, mayBeUnknown) {
  const inner = (one, less = 1) => valueOf(one, dice, depth - less, mayBeUnknown);
  const several = (make) => Array.from({ length: depth > 0 ? dice(4) : 0 }, make);
  if (mayBeUnknown && dice(14) === 0) return asValueOf(sort, new Unknown("α"));
  if (sort.kind === "name") return NAMES[dice(NAMES.length)];
  if (sort.kind === "bool") return dice(2) === 0;
  if (sort.kind === "nat" || sort.kind === "int") return BigInt(dice(6) - (sort.kind === "int" ? 2 : 0));
  if (sort.kind === "list") return listOf(several(() => inner(sort.element, 2)));
  if (sort.kind === "tuple")
    return new Term(
      undefined,
      sort.parts.map((part) => inner(part)),
    );
  if (sort.kind !== "syntax") {
    const [key, value] = sortsInside(sort);
    const entries = several(() => [valueOf(key, dice, 0, false), value ? inner(value) : true]);
    return entries.reduce((table, entry) => put(table, ...entry), EMPTY_TABLE);
  }
  const growth = ({ holes }) => holes.filter(({ kind }) => kind === "syntax").length;
  const least = Math.min(...sort.constructors.map(growth));
  const isLeaf = depth <= 0 || dice(8) === 0;
  const forms = sort.constructors.filter((ctor) => (growth(ctor) === least) === isLeaf);
  const among = forms.length > 0 ? forms : sort.constructors;
  const ctor = isLeaf && sort.variable && dice(2) === 0 ? sort.variable : among[dice(among.length)];
  return new Term(
    ctor,
    ctor.holes.map((hole) => inner(hole)),
    dice(100),
    100,
  );
}

/** With its bound names and its places, which equality does not see. */
function spelled(value) {
  if (value instanceof NoValue) return `no value: ${value.reason}`;
  if (typeof value !== "object" || value instanceof Unknown) return value.name ?? String(value);
  return `${value.ctor?.name ?? ""}@${value.start ?? ""}(${partsOf(value).map(spelled)})`;
}

function byEngine(language, callee, args, fuel) {
  const [budget, memory] = [{ fuel, endless: undefined }, new Memory(TAB_HEAP)];
  const value = evaluatorOf(language).called(call(callee, ...callee.variables), args, budget, memory);
  return { value, fuel: budget.fuel, work: memory.work };
}

function diceFrom(seed) {
  let state = seed;
  return (count) => ((state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 8) % count;
}

test.each(SOURCES)("in %s, every function has the kernel's values and takes its fuel", async (_, source) => {
  const language = await loadedLanguage(source);
  expect(language.functions.length).toBeGreaterThan(0);
  await forAll(fc.noBias(fc.nat()), (seed) => {
    const dice = diceFrom(seed);
    for (const callee of language.functions) {
      for (const mayBeUnknown of [false, false, true]) {
        const depthAt = (hole) => (hole === callee.subject ? dice(8) : dice(3));
        const args = callee.variables.map(({ sort }, hole) =>
          valueOf(sort, dice, depthAt(hole), mayBeUnknown),
        );
        const kernel = new Caller(300);
        const expected = [spelled(kernel.run(call(callee, ...callee.variables), args)), kernel.fuel];
        const { value, fuel } = byEngine(language, callee, args, 300);
        expect([spelled(value), fuel], `${callee.name} of ${args.map(spelled)}`).toEqual(expected);
      }
    }
  });
});

async function lambdas() {
  const language = await loadedLanguage({ rules: TWO_KINDS });
  const sort = language.sorts.find(({ name }) => name === "Term");
  const withHoles = (...holes) =>
    sort.constructors.find((ctor) => String(ctor.holes.map((one) => one.name ?? one.kind)) === String(holes));
  const [lambda, application] = [withHoles("name", "Term"), withHoles("Term", "Term")];
  return {
    language,
    substitution: language.functions.find(
      ({ name, variables }) =>
        name.startsWith("subst") && variables.slice(1).every((one) => one.sort === sort),
    ),
    name: (text) => new Term(sort.variable, [text]),
    under: (bound, body) => new Term(lambda, [bound, body]),
    applied: (left, right) => new Term(application, [left, right]),
  };
}

test("binders that capture are renamed as the kernel does, however deep they are nested", async () => {
  const { language, substitution, name, under, applied } = await lambdas();
  let term = name("x");
  for (let depth = 0; depth < 300; depth++)
    term = under(NAMES[1 + (depth % 5)], applied(term, name(NAMES[depth % 4])));
  const args = ["x", applied(name("y"), name("y1")), term];
  const expected = new Caller(0).run(call(substitution, ...substitution.variables), args);
  expect(spelled(byEngine(language, substitution, args, 0).value)).toBe(spelled(expected));
});

test("a shared part is gone through once", async () => {
  const { language, substitution, name, under, applied } = await lambdas();
  let term = applied(name("x"), name("y"));
  for (let depth = 0; depth < 200; depth++) term = applied(term, term);
  const { value, work } = byEngine(language, substitution, ["x", name("y"), under("y", term)], 0);
  expect(value.args[0]).toBe("y1");
  expect(work).toBeLessThan(1_000_000);
  const twice = language.functions.find((one) => one.name === "twice");
  expect(byEngine(language, twice, [term], 10_000).value).toBe(2n ** 200n * 3n);
});

test("calls go 100,000 deep", async () => {
  const { language, substitution, name, under } = await lambdas();
  let term = name("x");
  for (let depth = 0; depth < 100_000; depth++) term = under("z", term);
  let { value } = byEngine(language, substitution, ["x", name("y"), term], 0);
  while (value.args.length > 1) value = value.args[1];
  expect(value.args).toEqual(["y"]);
  const sum = language.functions.find((one) => one.name === "sum");
  expect(byEngine(language, sum, [listOf([...Array(100_000).fill(0n), 7n])], 2e6).value).toBe(7n);
});
