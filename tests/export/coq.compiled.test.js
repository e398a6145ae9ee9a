import { expect, test } from "vitest";
import { coqProof, coqRules } from "../../src/export/coq/coq.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { builtInExamples } from "../../src/languages/gallery.ts";
import { defaultParameters } from "../../src/syntax/goal.ts";
import { goalFor, loadedLanguage, outcomeFor } from "../support/derivations.js";
import { blocksIn } from "../support/manual.js";
import { NOTATION } from "../support/rules/samples.js";
import { DEDUCTION, INFERENCE, ORDER, PERMUTATION, WAITING } from "../support/rules/searchRules.js";
import { stockClaims } from "../support/rules/stockClaims.js";
import { EQUIVALENT, GIVEN, GUARDED, SUBTRACTIONS } from "../support/rules/subtleRules.js";
import { sampled } from "../support/sweep.js";
import { complaintsAbout, expectAccepted } from "./coqc.js";

const SMALL = 700;

async function derived(request) {
  const { verdict, derivation } = await outcomeFor(request);
  expect(verdict.status).toBe("derived");
  return derivation;
}

const proofFor = async (request) => coqProof(await derived(request), 0);
const asked = (source, { judgment, program, inputs, fuel }) => ({
  ...source,
  judgment,
  program,
  inputs,
  fuel,
});

/** The rules, every small example, and the smallest of each judgment whatever its size. */
async function galleryFiles(source) {
  const examples = source.language
    ? await builtInExamples(source.language)
    : (await loadedLanguage(source)).examples;
  const derivations = [];
  for (const example of examples.filter(({ status }) => status === "derived"))
    derivations.push(await derived(asked(source, example)));
  derivations.sort((a, b) => a.count - b.count);
  const chosen = derivations.filter(
    (one) =>
      one.count <= SMALL || one === derivations.find(({ goal }) => goal.judgment === one.goal.judgment),
  );
  expect(chosen).not.toEqual([]);
  return [coqRules(chosen[0].goal), ...chosen.map((derivation) => coqProof(derivation, 0))];
}

test.each(
  sampled(
    "coq",
    CATALOGUE.map(({ name }) => name),
  ),
)("coqc accepts the rules and examples of %s", async (language) => {
  await expectAccepted(...(await galleryFiles({ language })));
});

const ruleBlocks = (page) => blocksIn(`docs/${page}`, "rules");

test.each([
  ["the tutorial's file", ruleBlocks("tutorial.md").join("\n")],
  ...ruleBlocks("rule-files.md").map((text, index) => [`the reference's file ${index + 1}`, text]),
])("coqc accepts %s", async (_, rules) => {
  await expectAccepted(...(await galleryFiles({ rules })));
});

test.each(Object.entries(NOTATION))("coqc accepts the notation in %s", async (_, rules) => {
  await expectAccepted(...(await galleryFiles({ rules })));
});

test("coqc rejects a substitution that captures", async () => {
  const proof = await proofFor({ language: "lambda-subst", program: "(λx. λy. x) (λz. y)" });
  expect(await complaintsAbout(proof)).toBe("");
  expect(await complaintsAbout(proof.replaceAll('"y1"', '"y"'))).toMatch(/Unable to unify/);
});

test.each(["run", "valid", "repair"])("coqc accepts %s on 600 lines of Day 8", async (judgment) => {
  const examples = await builtInExamples("day8");
  const { program } = examples.find(({ title }) => title === "600 lines");
  await expectAccepted(await proofFor({ language: "day8", judgment, program }));
});

test("coqc accepts 100 rounds of an IMP loop", async () => {
  const program = "X := 100; while X <> 0 do Y := Y + X; X := X - 1 end";
  const proof = await proofFor({ language: "imp", program });
  expect(proof).toMatch(/Theorem [^.]*\("Y", 5050\)/);
  await expectAccepted(proof);
});

test("coqc accepts a part of a derivation that is stuck", async () => {
  const { derivation } = await outcomeFor({ language: "day8", judgment: "valid", program: "nop 1\njmp 9" });
  const node = derivation.premises(1)[0];
  await expectAccepted(coqProof(derivation, node));
});

test("Dawn's unknown values are quantified, and nothing is assumed", async () => {
  const proof = await proofFor({ language: "dawn", program: "swap", inputs: { stack: "⟨V, a, b⟩" } });
  await expectAccepted(`${proof}
    Goal forall rest x y, run (y :: x :: rest) (e_int swap) (x :: y :: rest).
    Proof. intros. apply derivation. Qed.`);
});

test.each([
  ["in the theorem", (proof) => proof.replace(/(Theorem [^.]*) 42 /, "$1 43 ")],
  ["everywhere", (proof) => proof.replace(/ 42\b/g, " 43")],
])("coqc rejects an answer that was altered %s", async (_, alter) => {
  const proof = await proofFor({ language: "day8", program: "add 40\nnop 0\nadd 2" });
  expect(await complaintsAbout(proof)).toBe("");
  expect(await complaintsAbout(alter(proof))).toMatch(/Unable to unify/);
});

const AWKWARD = String.raw`
title Axiom *) " (* % & # { \ < Admitted
syntax Type ::= Z | S Type | nil | cons Int Type | true | fun Name | Qed | list Types | "Eq" | N | Parameter
syntax größe ::= Some Table | bool | l1
sort Types = List Type
sort Table = Map Type größe
sort Counts = Map Name Nat  @default 7
sort Stack = List Int  @rightward
variables my, fun, z : Int    ρ, n : Nat    t : Type    g : größe    m : Table    c : Counts    b : Bool
  l : List Int    r : Stack    s : Set Int    u : Set Nat    x : Name    ss : Set (Set Int)
  ls : Set (List Int)    k : (Bool, Name, Int)    ks : Set (Bool, Name, Int)    ts : Set Type    gs : Set größe
parameter Z0: ρ9 = 3

judgment all  x proves my_var
  about   Closes *) a " comment (* Parameter
  gives   my_var
  program x

numbers -7 by 2    truths 3    lists [1; 2; 3]    sets {5, 1, 3}    maps {}    orders x
----- all
x proves 123456789012345678901234567890 * 98765432109876543210

judgment numbers  "numbers" z by n

z / n = -4    z mod n = 1    z / -2 = 3    z mod -2 = -1    n' = n - 5    n' = 0    fun = n - z
-z = 7    min(z, n) = z    max(n, ρ9) = 3    z < n <= 2    n > 1    n >= 2    z != n    n * n / n = n mod 3
----- ∧I
numbers z by n

judgment truths  "truths" n

b = (n > 2 and n >= 3 and n < 4 and n <= 3)    b    not (n = 4)    n != 3 or 0 <= n < 9
b' = (-1 > n or -1 >= n or b != true)    not b'    n = 3 and n > 1 and n != 0
----- Imp-I
truths n

judgment lists  "lists" l

l[1] + l[2] = 5    l[0 |-> 9] = [9; 2; 3]    length(0 :: l ++ l) = 7    2 in l    4 not in l    l != []
r = ([] · 1 · 2 · 3)    r[0] = 1    r[0 |-> 5][0] = 5    (l = [1; 2]) = false
----- nil
lists l

judgment sets  "sets" s

s + {2} - {5} = {1..3}    length(s) = 3    z in s    z > 1    u = {0..20} - {4}    u' = u + {30}    30 in u'
ss = {s, {9}, {}, {1, 2}}    {9} in ss    ls = {[2], [1; 5], []}    [3] not in ls    s != {}
----- Qed
sets s

judgment maps  "maps" m

m' = m[S Z |-> bool][Z |-> Some m][list [N; Qed] |-> l1]    m'(Z) = Some m    m'(S Z) != l1
dom(m') = {list [N; Qed], Z, S Z}    c = {}    c["b" |-> 1]("a") + c["b" |-> 1]("b") = 8    length(m') = 3
gs = {Some m', bool, Some m}    (Some m in gs) = true
----- fun
maps m

judgment orders  "orders" x

ks = {(true, x, 1), (false, "größe", -1), (false, "gz", 2), (false, "g", 3)}    (true, x, 1) in ks
ts = {fun x, cons 1 nil, cons -1 Parameter, list [Z], list []}    t = Eq    t not in ts or t = N
----- Axiom
orders x

judgment not  z "divides" l
  program l
  input   z = 0

l[z] / l[0] = 1
----- Imp_I
z divides l
`;

test("coqc accepts awkward names, every operator, and a rule with six premises", async () => {
  const derivation = await derived({ rules: AWKWARD, program: "Admitted" });
  expect(derivation.premises(0)).toHaveLength(6);
  await expectAccepted(coqProof(derivation, 0), coqRules(derivation.goal));
});

test("a rule does not apply in Coq where an operator is not defined", async () => {
  const rules = coqRules(await goalFor({ rules: AWKWARD, program: "x" }));
  await expectAccepted(`${rules}
    Goal ~ not (-1) [1]. Proof. intro H. inversion H. discriminate. Qed.
    Goal ~ not 1 [1]. Proof. intro H. inversion H. discriminate. Qed.
    Goal forall z, not z [0] -> False.
    Proof.
      intros z H. inversion H.
      match goal with E : list_item _ 0 = Datatypes.Some ?d, F : ?d <> 0 |- _ => injection E; auto end.
    Qed.`);
});

test("coqc accepts guards, given results and both subtractions", async () => {
  const requests = [
    ...["[]", "[3]"].map((program) => ({ rules: GUARDED, program })),
    ...["0 divides 5", "3 divides 6"].map((program) => ({ rules: GUARDED, judgment: "divides", program })),
    ...["0", "1", "2"].map((program) => ({ rules: GUARDED, judgment: "ratio", program })),
    { rules: GIVEN, judgment: "member", program: "5", inputs: { a: "4" } },
    { rules: SUBTRACTIONS, program: "1 minus 3" },
  ];
  await expectAccepted(...(await Promise.all(requests.map(proofFor))));
});

test("a guard that does not decide leaves the rule undefined in Coq too", async () => {
  await expectAccepted(`${coqRules(await goalFor({ rules: GUARDED, program: "[]" }))}
    Goal forall b, ~ ratio 3 [] b.
    Proof. intros b H. inversion H. repeat match goal with x : bool |- _ => destruct x end; discriminate. Qed.
    Goal ~ unguarded 0.
    Proof. intro H. inversion H. auto. Qed.`);
});

test("equal functions are equal states in Coq", async () => {
  const requests = [
    { program: "X := X ~~ skip" },
    { program: "X := 1; Y := 2; X := 0 ~~ Y := 2; Z := 0" },
    { program: "A := 0 ~~ A := B", inputs: { state: "A=3, B=0, C=1" } },
  ];
  await expectAccepted(
    ...(await Promise.all(requests.map((one) => proofFor({ rules: EQUIVALENT, ...one })))),
  );
});

test("coqc accepts what the search finds, for all values of the unknowns that are left", async () => {
  const requests = [
    [INFERENCE, "λf. λg. λx. f (g x)"],
    [INFERENCE, "(λx. 1) (λy. y)"],
    [ORDER, "Z < S(S(S(Z)))"],
    [ORDER, "Z plus ? is ?"],
    [DEDUCTION, "p ∨ q → q ∨ p"],
    [DEDUCTION, "p, q |- ?"],
    [DEDUCTION, "? |- p → p"],
    [PERMUTATION, "[1; 2; 3] ~ [3; 2; 1]"],
    [WAITING, "1 has an odd neighbour"],
    [WAITING, "? counts 2"],
    [WAITING, "? is anything"],
    [WAITING, "box(box(dot)) is deep"],
    [WAITING, "all(box(dot), box(dot)) is uniform"],
  ];
  const files = await Promise.all(requests.map(([rules, program]) => proofFor({ rules, program })));
  expect(files[0]).toContain("Section Unknowns.");
  await expectAccepted(...files);
});

test("a true claim can be proved as it is stated, and a false one refuted", async () => {
  const stated = async (language, program) => coqRules(await goalFor({ language, program }));
  await expectAccepted(
    `${await stated("imp", "skip")}
    Goal optimize_keeps_value.
    Proof.
      intros a a' st n H. revert n.
      induction H; intros m E; try assumption; inversion E; subst; try (constructor; auto).
      match goal with Z : aeval _ (ANum 0) _ |- _ => inversion Z end. auto.
    Qed.
    `,
    `${await stated("imp-any", "skip")}
    Goal ~ deterministic.
    Proof.
      intro H. pose (ends := fun n => E_Asgn [] "x" AAny n (E_Any [] n)).
      discriminate (H _ _ _ _ (ends 0) (ends 1)).
    Qed.
    `,
  );
});

test("coqc accepts claims of every shape", async () => {
  const shapes = `extends stlc with step
variables l : List Nat
function half(n) : Nat
  half(0) = 0
  half(n) = 1 + half(n - 2)    if n > 1
claim type
  about  It has (* a comment *), and is no Axiom.
  for    x
  if     Γ ⊢ e : T    Γ(x) = T'    x ∉ FV(e)    l[n] > half(n)
  then   Γ ⊢ [x ↦ v]e : T    n / l[0] = n'
  or     0 ≤ n ≤ half(n)    e = e1 e2
  or     l = l1 ++ l2
  if     v ⟶ e
  then   false
claim bare
  then   1 < 2`;
  const files = [shapes];
  for (const rules of Object.values(NOTATION))
    files.push([rules, ...stockClaims(await loadedLanguage({ rules }))].join("\n"));
  const exported = async (rules) => {
    const language = await loadedLanguage({ rules });
    return coqRules({
      language,
      parameters: defaultParameters(language),
      judgment: language.judgments[0],
      inputs: [],
    });
  };
  await expectAccepted(...(await Promise.all(files.map(exported))));
});
