import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, equal, identical } from "../../src/kernel/values/equality.ts";
import { withBoundName } from "../../src/kernel/values/parts.ts";
import { setOf } from "../../src/kernel/values/table.ts";
import { isEqualityOpen } from "../../src/kernel/values/unknowns.ts";
import { Term, Unknown } from "../../src/kernel/values/value.ts";
import { checkSaved } from "../../src/problems/derivation/saved.ts";
import { checkEveryNode, loadedLanguage, outcomeFor, savedCopy, summaryFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { termsOver } from "../support/lambdaTerms.js";
import { freeNames, nameless } from "../support/oracles/deBruijn.js";

const rules = `
syntax Term ::=
  | Name                      @name var
  | λName. Term               @name lam  @level 1  @binds 1 in 2
  | let Name = Term in Term   @name let  @level 1  @binds 1 in 3
  | rec Name Name. Term       @name rec  @level 1  @binds 1 2 in 3
  | Term Term                 @name app  @left 5
variables t, s : Term    x : Name    n : Nat    m : Map Term Nat

function same(t, s) : Bool
  same(t, t) = true
  same(t, s) = false
function bodies(t, s) : Term
  bodies(λx. t, λx. s) = λx. t s
function written(x, t) : Bool
  written(x, λx. t) = true
  written(x, t) = false

judgment repeated  t ; s repeated
--- Repeated
t ; t repeated

judgment equals  t ; s equals
t = s
--- Equals
t ; s equals

judgment differs  t ; s differs
t != s
--- Differs
t ; s differs

judgment member  t ; s member
t in [s]    t in {s}
--- Member
t ; s member

judgment key  t ; s key
m = {}[t ↦ 1][s ↦ 2]    m(t) = 2    length(dom(m)) = 1
--- Key
t ; s key

judgment called  t ; s called
same(t, s)
--- Called
t ; s called

judgment bodies  t ; s bodies
x = "any"    bodies(t, s) = λx. x x
--- Bodies
t ; s bodies
`;

const [sort] = (await loadedLanguage({ rules })).sorts;
const valueOf = (part) =>
  Array.isArray(part)
    ? new Term(
        sort.constructors.find(({ name }) => name === part[0]),
        part.slice(1).map(valueOf),
      )
    : part;
const key = (term) => JSON.stringify(nameless(term));

const name = fc.constantFrom("x", "y", "z");
const termsAt = (depth) => termsOver(name, depth);

/** Terms of one shape, so that many differ only in bound names, and many only in what those capture. */
const relatives = fc.tuple(termsAt(3), fc.infiniteStream(name)).map(([term, names]) =>
  Array.from({ length: 30 }, () => {
    const renamed = ([tag, ...parts]) => [
      tag,
      ...parts.map((part) => (Array.isArray(part) ? renamed(part) : names.next().value)),
    ];
    return renamed(term);
  }),
);

test("equality, hashes, order and sets all agree with a de Bruijn model", async () => {
  let renamings = 0;
  await forAll(relatives, (terms) => {
    const values = terms.map(valueOf);
    for (const [i, one] of values.entries())
      for (const [j, other] of values.entries()) {
        const isSame = key(terms[i]) === key(terms[j]);
        const found = [equal(one, other), compare(one, other) === 0, !isSame || one.hash === other.hash];
        if (
          String(found) !== String([isSame, isSame, true]) ||
          compare(one, other) + compare(other, one) !== 0
        )
          expect.fail(JSON.stringify([terms[i], terms[j], found]));
        if (isSame && !identical(one, other)) renamings++;
      }
    const sorted = values.toSorted(compare);
    expect(sorted.every((one, at) => sorted.slice(at).every((later) => compare(one, later) <= 0))).toBe(true);
    expect(setOf(values).count).toBe(new Set(terms.map(key)).size);
    expect(equal(setOf(values), setOf(values.toReversed()))).toBe(true);
  });
  expect(renamings).toBeGreaterThan(1000);
});

test("a binder takes another name just when that captures nothing", () =>
  forAll(name, termsAt(3), name, (bound, body, wanted) => {
    const term = ["lam", bound, body];
    const renamed = withBoundName(valueOf(term), 0, wanted);
    expect(renamed?.args[0]).toBe(freeNames(nameless(term)).includes(wanted) ? undefined : wanted);
  }));

test("an unknown under binders of two names may be either, so nothing is decided", () => {
  const body = new Unknown("e");
  const [x, y] = ["x", "y"].map((bound) => valueOf(["lam", bound, body]));
  expect([equal(x, y), isEqualityOpen(x, y)]).toEqual([false, true]);
  expect(equal(x, valueOf(["lam", "x", body]))).toBe(true);
});

test("depth costs no stack, and shared parts no time", () => {
  const nested = (bound, depth, grow) => {
    let term = valueOf(["var", bound]);
    for (let level = 0; level < depth; level++) term = valueOf(grow(term));
    return valueOf(["lam", bound, term]);
  };
  const deep = (bound) => nested(bound, 200_000, (term) => ["app", term, ["var", bound]]);
  expect(equal(deep("x"), deep("y"))).toBe(true);
  const shared = () => nested("x", 200, (term) => ["app", term, term]);
  expect(equal(shared(), shared())).toBe(true);
});

describe.each(["repeated", "equals", "member", "key", "called", "bodies"])("in the rule for %s", (word) => {
  const request = (terms) => ({ rules, program: `${terms} ${word}`, judgment: word });

  test("bound names do not count, in the search, the checker and a saved copy", async () => {
    const outcome = await outcomeFor(request("λa. a ; λb. b"));
    expect(outcome.verdict.status).toBe("derived");
    checkEveryNode(outcome.derivation);
    expect(checkSaved(outcome.derivation.goal, savedCopy(outcome, request("λa. a ; λb. b")))).toBeUndefined();
  });

  test.each(["λa. a ; λb. a", "λa. λb. a ; λb. λb. b"])("%s differ", async (terms) => {
    expect((await summaryFor(request(terms))).status).toBe("stuck");
  });
});

test("terms that differ only in bound names are not unequal", async () => {
  const status = async (terms) =>
    (await summaryFor({ rules, program: `${terms} differs`, judgment: "differs" })).status;
  expect([await status("λa. a ; λb. b"), await status("λa. a ; λb. a")]).toEqual(["stuck", "derived"]);
});

const subtyping = (premise) => `
syntax Type ::= Name | top | Type -> Type  @right 2 | ∀Name. Type  @level 1  @binds 1 in 2
variables S, T, U : Type   a : Name   n : Nat
judgment sub  S <: T
judgment any  n any
--- Any
n any
--- Refl
a <: a
--- Top
S <: top
T1 <: S1    S2 <: T2
--- Arrow
S1 -> S2 <: T1 -> T2
S <: T    ${premise}
--- All
∀a. S <: ∀a. T
`;

describe.each([
  ["direct search", ""],
  ["search with unknowns", "n any"],
])("a binder that a rule writes twice, in the %s,", (_, premise) => {
  const outcomeOf = (program) => outcomeFor({ rules: subtyping(premise), program });

  test("matches two bound names", async () => {
    const { verdict, derivation } = await outcomeOf("∀p. ∀q. p -> q <: ∀q. ∀p. q -> top");
    expect(verdict.status).toBe("derived");
    checkEveryNode(derivation);
    expect((await outcomeOf("∀p. ∀q. p -> q <: ∀q. ∀p. p -> top")).verdict.status).toBe("stuck");
  });

  test("takes a third name where the first is free in the other term", async () => {
    const { verdict, derivation } = await outcomeOf("∀p. top -> p <: ∀q. p -> q");
    expect(verdict.status).toBe("derived");
    checkEveryNode(derivation);
    expect((await outcomeOf("∀p. p <: ∀q. p")).verdict.status).toBe("stuck");
  });
});

test("an equation that asks which name is written still gets its answer", async () => {
  const asking = `${rules}\njudgment asks  x ; t asks\nwritten(x, t)\n--- Asks\nx ; t asks\n`;
  const status = async (program) => (await summaryFor({ rules: asking, program, judgment: "asks" })).status;
  expect([await status("a ; λa. a asks"), await status("a ; λb. b asks")]).toEqual(["derived", "stuck"]);
});

test.each([
  ["lambda-subst", "λx. x ⇓ λz. z by V_Value {}", "derived"],
  ["lambda-subst", "λx. λy. x ⇓ λy. λy. y by V_Value {}", "wrong"],
  ["stlc", "{} ⊢ λx:Nat. x : Nat → Nat by T_Abs { {y ↦ Nat} ⊢ y : Nat by T_Var {} }", "derived"],
  ["stlc", "{y ↦ Bool} ⊢ λx:Nat. y : Nat → Nat by T_Abs { {y ↦ Nat} ⊢ y : Nat by T_Var {} }", "wrong"],
])("written in %s, %s is %s", async (language, program, status) => {
  expect((await summaryFor({ language, program })).status).toBe(status);
});

test("a condition that another bound name would pass is no proof that there is no derivation", async () => {
  const scoping = `
syntax Term ::= Name | λName. Term  @level 1  @binds 1 in 2 | Term Term  @left 5
variables e : Term   x : Name   S : Set Name
judgment scoped  S |- e ok
judgment eta  e shrinks
x in S
--- Var
S |- x ok
x not in S    S ∪ {x} |- e ok
--- Abs
S |- λx. e ok
x not in FV(e)
--- Eta
λx. e x shrinks
`;
  const summaryOf = (program) => summaryFor({ rules: scoping, program });
  expect((await summaryOf("{x} |- λx. x ok")).explanation).toBe(
    "The search fails at {x} |- λx. x ok: Abs needs x ∉ S, but x is x and S is {x}. So no derivation was found. The search went by the name that is written for x in Abs, and tried no other way.",
  );
  expect((await summaryOf("{x} |- λx. x ok by Abs { {x, y} |- y ok by Var {} }")).status).toBe("derived");
  for (const hopeless of ["{} |- λx. y ok", "λx. x x shrinks"])
    expect((await summaryOf(hopeless)).explanation).toMatch(/So there is no derivation\.$/);
});
