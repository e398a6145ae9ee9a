import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { linkTo, readLink } from "../../src/formats/link.ts";
import { BUILT_COMMAND, commandAmong } from "../support/command.js";

const { bigstep } = commandAmong({
  "bad.rules": "extends imp\nclaim mine\n  if st ⊢ c ⇓ n\n  then true",
  "never.rules": "extends even\nclaim mine\n  if n < 0\n  then false",
  "default.rules": "extends even\nvariables q : Nat\nparameter q: q = 1 / 0\nclaim mine\n  then true",
});

const summary = async (args) => {
  const { status, stdout } = await bigstep(`test ${args} --format summary`);
  return { status, ...JSON.parse(stdout) };
};

test("the status is 1 just if a claim has a counterexample", async () => {
  const some = await summary("--lang imp-any --cases 200");
  expect(some.status).toBe(1);
  expect(some.claims.map(({ status }) => status)).toEqual([
    "counterexample",
    ...Array(3).fill("no-counterexample"),
  ]);
  expect(some.claims[0]).toMatchObject({ name: "deterministic", values: { c: "x := any", st: "∅" } });
  expect(await summary("--lang day8 --cases 200")).toEqual({
    status: 0,
    claims: [{ name: "always_ends", status: "no-counterexample", tried: 200, relevant: 200, undecided: 0 }],
  });
  expect(await summary("--rules never.rules --cases 50")).toMatchObject({
    status: 0,
    claims: [{ status: "untested", relevant: 0 }],
  });
});

test("a counterexample's link holds it, and is for `test` alone", async () => {
  const [{ link, values, explanation }] = (await summary("--lang day8-strict --claim always_ends")).claims;
  expect(await summary(`--link ${link}`)).toMatchObject({
    status: 1,
    claims: [{ link, values, explanation }],
  });
  expect(await bigstep(`derive --link ${link}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bigstep test --link"),
  });
  const { stdout: plain } = await bigstep("link - --lang day8", "nop 0");
  expect((await bigstep(`test --link ${plain.trim()}`)).stderr).toContain("holds no counterexample");
});

test.each([
  ["a ⇓ n", "this link's case is no counterexample to no_whiles_ends under its rules: its conclusion holds"],
  ["a / (a' + 1) ⇓ n", "it is undecided whether this link's case is a counterexample to no_whiles_ends"],
])("a link whose division has the premise %s says what has become of its case", async (premise, words) => {
  const [{ link }] = (await summary("--lang imp-div --claim no_whiles_ends")).claims;
  const rules = `extends imp-div\nst ⊢ ${premise}\n--- E_ADiv\nst ⊢ a / a' ⇓ n`;
  const edited = linkTo("http://localhost/", { ...readLink(link).value, language: undefined, rules });
  expect(await bigstep(`test --link ${edited}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});

test.each([
  ["--rules bad.rules", "bad.rules:3:11: "],
  ["--rules default.rules", "default.rules:3:"],
  ["--lang even", "states no claims"],
  ["--lang stlc --claim safety", "use progress or preservation"],
  ["--lang stlc --seed x", "whole number"],
  ["--lang stlc --link x", "without them"],
  ["--lang stlc --base nowhere", "whole address"],
])("test %s is refused", async (args, words) => {
  const { status, stderr } = await bigstep(`test ${args}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test("making cases fits in less stack than a browser's worker has, even before the code is optimised", () => {
  const rules = `
syntax Exp ::= Nat | Exp + Exp  @left 5
variables e : Exp    n : Nat
judgment eval  e ⇓ n
  gives n
--- Num
n ⇓ n
e1 + (e2 + 0) ⇓ n1
--- Grow
e1 + e2 ⇓ n1
claim vacuous
  if    e ⇓ n    n < 0
  then  n = 7`;
  const args = ["--no-opt", "--stack-size=300", BUILT_COMMAND, "test", "--rules", "-", "--cases", "4000"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { input: rules, encoding: "utf8" });
  expect(stdout + stderr).toMatch(/^vacuous: untested: no case of/);
});
