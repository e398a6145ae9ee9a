import { expect, test } from "vitest";
import { coqProof, coqRules } from "../../src/export/coq/coq.ts";
import { goalFor, outcomeFor } from "../support/derivations.js";
import { complaintsAbout, expectAccepted } from "./coqc.js";

const rules = `syntax T ::= Name | λName. T @level 1 @binds 1 in 2 | T T @left 5
  | rec Name Name. T @level 1 @binds 1 2 in 3 | {Ts} | box Entry @level 1
sort Ts = List T @separator ,
sort Entry = (T, Int)
syntax Do ::= twice(T, T) | equal(T, T) | differ(T, T) | listed(T, Ts) | absent(T, T, T) | count(T, T, T)
  | find(T, T, T) | open(T, T) | alike(T, T) | bodies(T, T) | put(T, T) | all(T, Ts) | wrap Nat T
variables t, s, u : T    x : Name    d : Do    ts : Ts    n, k : Nat    m : Map T T    S : Set T
variables r : Map Name Ts

function same(t, s) : Bool
  same(t, t) = true
  same(t, s) = false

function joined(t, s) : T
  joined(λx. t, λx. s) = λx. t s
  joined(rec x x'. t, rec x x'. s) = rec x x'. t s
  joined(t, s) = t

judgment run  d => t
  gives t
  program d

--- Twice
twice(t, t) => t

t = s
--- Equal
equal(t, s) => t

t != s
--- Differ
differ(t, s) => t

t in ts
--- Listed
listed(t, ts) => t

t not in {s, u}
--- Absent
absent(t, s, u) => t

S = {t, s} + {u}    length(S) = 2
--- Count
count(t, s, u) => t

m = {t |-> t}[s |-> s]
--- Find
find(t, s, u) => m(u)

twice(t, s) => u
--- Open
open(λx. t, λx. s) => λx. u

same(t, s)
--- Alike
alike(t, s) => t

--- Bodies
bodies(t, s) => joined(t, s)

["y" |-> s]t = λx. u
--- Put
put(t, s) => λx. u

twice(t, s_1) => u_1  ...  twice(t, s_k) => u_k
--- All
all(t, (s_1, ..., s_k)) => t

--- Unwrapped
wrap 0 t => t

wrap n t => s    twice(λ"w". "w", s) => u
--- Wrap
wrap (n + 1) t => u

judgment beta  t -> s
  gives s

--- Beta
(λx. t) s -> [x |-> s]t

claim substitution
  for x, s
  if t -> t'
  then [x |-> s]t -> [x |-> s]t'

claim entries
  for r
  then r = r`;

async function proofFor(request) {
  const { verdict, derivation } = await outcomeFor(request);
  expect(verdict.status, request.program).toBe("derived");
  return coqProof(derivation, 0);
}

const PROGRAMS = [
  "twice(λa. λb. a c, λb. λa. b c)",
  "twice(rec f a. f a, rec a f. a f)",
  "twice(λa. {a, box (a, 1)}, λb. {b, box (b, 1)})",
  "equal(λa. a, λb. b)",
  "differ(λa. λb. a, λb. λb. b)",
  "differ(rec a a. a, rec a b. a)",
  "listed(λa. a, c, λb. b)",
  "absent(λa. b, λb. b, λa. a)",
  "count(λa. a, λb. c, λb. b)",
  "count(λz. λy. z, λa. λb. b, λb. λa. b)",
  "find(λa. a, λa. c, λb. b)",
  "find(λa. a, λb. b, λc. c)",
  "open(λa. a c, λb. b c) => λa. a c by Open { twice(a c, a c) => a c by Twice {} }",
  "open(λa. a, λb. b) => λc. c by Open { twice(d, d) => d by Twice {} }",
  "alike(λa. a, λb. b)",
  "bodies(λa. a, λb. λa. b a)",
  "bodies(λa. a, λb. a)",
  "bodies(rec f a. f, rec a f. a f)",
  "put(λa. y a, a)",
  "all(λa. a, λb. b, λc. c)",
  "wrap 9 λa. a",
  "(λa. λb. a) b -> λc. b",
];

test("coqc accepts derivations that hold only up to bound names", async () => {
  const files = [coqRules(await goalFor({ rules, program: PROGRAMS[0] }))];
  // A written derivation has no proof where rules have an ellipsis.
  const plain = rules.replace(/^.*\.\.\..*\n--- All\n.*$/m, "");
  for (const program of PROGRAMS)
    files.push(await proofFor({ rules: program.includes(" by ") ? plain : rules, program }));
  for (const program of ["λx. x ⇓ λz. z", "λx. x ⇓ λz. z by V_Value {}"])
    files.push(await proofFor({ language: "lambda-subst", program }));
  await expectAccepted(...files);
});

test.each([
  ["twice(λa. λb. a, λc. λd. c)", 'T_lam "d"', 'T_lam "c"'],
  ["equal(λa. a, λb. b)", '(T_Name "b")', '(T_Name "a")'],
  ["differ(λa. a, λb. c)", '"c"', '"b"'],
  ["absent(λa. a, λb. c, d)", '"c"', '"b"'],
])("coqc refuses the proof of %s with %s altered", async (program, right, wrong) => {
  const proof = await proofFor({ rules, program });
  expect(proof).toContain(right);
  expect(await complaintsAbout(proof.replaceAll(right, wrong))).toMatch(/Unable to unify|discriminable/);
});

test("a proof that equates no two such terms has no rule for it", async () => {
  expect(await proofFor({ rules, program: "twice(λa. a, λa. a)" })).not.toContain("_renamed");
  expect(await proofFor({ language: "lambda-subst", program: "(λx. x) λy. y" })).not.toContain("nameless");
});

test("a claim's statement holds at a case where substitution picks another name", async () => {
  const file = coqRules(await goalFor({ rules, program: PROGRAMS[0] }));
  await expectAccepted(`${file}
Example renamed : beta (T_app (T_lam "a" (T_lam "b" (T_Name "a"))) (T_Name "b")) (T_lam "c" (T_Name "b")).
Proof. eapply beta_renamed. apply (Beta 50 "a" (T_lam "b" (T_Name "a")) (T_Name "b") (T_lam "c" (T_Name "b"))).
  all: lazy; reflexivity. Qed.
`);
});
