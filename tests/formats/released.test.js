import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { linkTo, readLink } from "../../src/formats/link.ts";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { commandAmong } from "../support/command.js";
import { loadedLanguage, summaryFor } from "../support/derivations.js";
import { expectStatedResult } from "../support/examples.js";

// The samples in tests/formats were stored by a release. They are never edited: every later version must open them.

const { bigstep, write } = commandAmong({});

const VERSIONS = readdirSync("tests/formats").filter((name) => /^\d+$/.test(name));

describe.each(VERSIONS)("format %s", (version) => {
  const path = (name) => resolve("tests/formats", version, name);
  const read = (name) => readFileSync(path(name), "utf8");

  test.each(JSON.parse(read("links.json")))(
    "the link to $what opens with the same state and result",
    async ({ link, state, summary }) => {
      expect(readLink(link).value).toEqual(state);
      expect(await summaryFor(readLink(link).value)).toEqual(summary);
    },
  );

  test("saved derivations and handed-in exercises are still right", async () => {
    const files = readdirSync(path(".")).filter((name) => /^(derivation|exercise)/.test(name));
    const { status, stdout } = await bigstep(["check", ...files.map(path)]);
    expect([status, stdout.match(/: right: /g).length]).toEqual([0, files.length]);
  });

  test.each(readdirSync(path(".")).filter((name) => name.endsWith(".rules")))(
    "%s loads, and its examples hold",
    async (name) => {
      const { examples } = await loadedLanguage({ rules: read(name) });
      expect(examples).not.toEqual([]);
      for (const example of examples) await expectStatedResult({ rules: read(name) }, example);
    },
  );

  const namings = readdirSync(path(".")).filter((name) => name === "rule-names.json");
  test.each(namings)("built-in languages keep the names in %s", async (file) => {
    for (const [language, names] of Object.entries(JSON.parse(read(file)))) {
      expect(CATALOGUE.map(({ name }) => name)).toContain(language);
      expect((await loadedLanguage({ language })).rules.map(({ name }) => name)).toEqual(
        expect.arrayContaining(names.split(" ")),
      );
    }
  });
});

test("the first rule file gives the same result", async () => {
  const { outputs } = await summaryFor({
    rules: readFileSync("tests/formats/1/language.rules", "utf8"),
    program: "pick 9; count 2",
    inputs: { start: "1" },
  });
  expect(outputs).toEqual({ sheep: "5" });
});

describe("what format 2 adds", () => {
  const path = (name) => resolve("tests/formats/2", name);
  const read = (name) => JSON.parse(readFileSync(path(name), "utf8"));

  test.each(read("lesson-links.json"))("the link to $what opens with the same state", ({ link, state }) => {
    expect(readLink(link).value).toEqual(state);
  });

  test("the lesson's file still marks its hand-in, its link and its draft as right", async () => {
    const work = [
      path("lesson-hand-in.json"),
      read("lesson-links.json")[1].link,
      linkTo("", read("draft.json").shared),
    ];
    for (const one of work) {
      const { status, stdout } = await bigstep(["check", one, "--exercise", path("lesson.md")]);
      expect([status, stdout]).toEqual([0, "Student 1: Sums right, Nothing right\n"]);
    }
  });

  test.each(read("counterexamples.json"))(
    "the link to $what is still a counterexample",
    async ({ link, values }) => {
      const { stdout } = await bigstep(["test", "--link", link, "--format", "summary"]);
      expect(JSON.parse(stdout).claims).toMatchObject([{ status: "counterexample", values }]);
    },
  );

  test("the written derivation is still right, and the claims still read", async () => {
    expect(
      (await bigstep(["check", path("written-copl-evalml3.txt"), "--lang", "copl-evalml3"])).status,
    ).toBe(0);
    const { claims } = await loadedLanguage({ rules: readFileSync(path("claims.rules"), "utf8") });
    expect(claims.slice(-2).map(({ implications }) => implications.length)).toEqual([1, 2]);
  });
});

test("a hand-in that names its owner is marked like any other", async () => {
  const [work, lesson] = ["3/lesson-hand-in.json", "2/lesson.md"].map((name) =>
    resolve("tests/formats", name),
  );
  const { status, stdout } = await bigstep(["check", work, "--exercise", lesson]);
  expect([status, stdout]).toEqual([0, "Student 1: Sums right, Nothing right\n"]);
});

test("a newer format of each kind is refused, and says why", async () => {
  const newer = (name, from, to) =>
    write(name, readFileSync(`tests/formats/1/${name}`, "utf8").replace(from, to));
  newer("language.rules", "bigstep 1", "bigstep 99");
  for (const name of ["derivation-day8.json", "exercise-imp.json"])
    newer(name, '"version": 1', '"version": 99');
  for (const command of [
    "rules --rules language.rules",
    "check derivation-day8.json",
    "check exercise-imp.json",
    "derive --link #99.abcdefgh",
  ]) {
    expect(await bigstep(command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("has format 99, and needs a newer bigstep"),
    });
  }
});
