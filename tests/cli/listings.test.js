import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CATALOGUE } from "../../src/languages/catalogue.ts";
import { commandAmong } from "../support/command.js";

const { bigstep } = commandAmong({});
const projectFile = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

describe.concurrent("listings", () => {
  test("languages lists each language, with its judgments and inputs", async () => {
    const { status, stdout } = await bigstep("languages");
    expect(status).toBe(0);
    expect(stdout.match(/^\S.*/gm)).toEqual(CATALOGUE.map(({ name, title }) => `${name}: ${title}`));
    expect(stdout).toMatch(/^day8: .*\n {2}run .* Inputs: c, a, v\.\n {2}valid .*\n {2}repair /m);
  });

  test("rules prints the rule file as it is", async () => {
    const stdout = projectFile("src/languages/day8/language.rules");
    expect(await bigstep("rules --lang day8")).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("rules refuses an unknown language", async () => {
    const stderr = expect.stringMatching(/^bigstep: there is no language `day9`/);
    expect(await bigstep("rules --lang day9")).toEqual({ status: 2, stdout: "", stderr });
  });

  test("--version prints the package's", async () => {
    const stdout = `${JSON.parse(projectFile("package.json")).version}\n`;
    expect(await bigstep("--version")).toEqual({ status: 0, stdout, stderr: "" });
  });
});
