import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { readLink } from "../../src/share/link.ts";
import { commandAmong } from "../support/command.js";
import { loadedLanguage, summaryFor } from "../support/derivations.js";

// The samples in tests/formats were stored by a release. They are never edited: every later version must open them.

const { bigstep, write } = commandAmong({});

describe.each(readdirSync("tests/formats"))("format %s", (version) => {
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

  test("the rule file gives the same result", async () => {
    const { outputs } = await summaryFor({
      rules: read("language.rules"),
      program: "pick 9; count 2",
      inputs: { start: "1" },
    });
    expect(outputs).toEqual({ sheep: "5" });
  });

  test("built-in languages keep their rules' names", async () => {
    for (const [language, names] of Object.entries(JSON.parse(read("rule-names.json")))) {
      expect(CATALOGUE.map(({ name }) => name)).toContain(language);
      expect((await loadedLanguage({ language })).rules.map(({ name }) => name)).toEqual(
        expect.arrayContaining(names.split(" ")),
      );
    }
  });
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
