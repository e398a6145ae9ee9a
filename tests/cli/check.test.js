import { beforeAll, describe, expect, test } from "vitest";
import { commandAmong } from "../support/command.js";
import { EVEN } from "../support/rules/ruleFiles.js";

const { bigstep, unread, write } = commandAmong({ "even.rules": EVEN, "other.json": "[]" });

const RIGHT = "right.json: right: 5 rule applications, by the rules of day8\n";
const WRONG = "wrong.json: wrong: node 3: step_jmp gives 0, not 7\n";

beforeAll(async () => {
  const { stdout } = await bigstep("derive - --lang day8 --format json", "add 1\njmp -1");
  const edited = (name, edit) => {
    const saved = JSON.parse(stdout);
    edit(saved);
    write(name, JSON.stringify(saved));
  };
  write("right.json", stdout);
  write("cut.json", stdout.slice(0, stdout.indexOf("[") + 1));
  edited("wrong.json", ({ nodes }) => {
    // A jump to the wrong place, carried through all the other nodes.
    for (const node of [0, 2, 3, 4]) nodes[node].values["c'"] = "7";
    nodes[4].values.c = "7";
  });
  edited("swapped.json", ({ request }) => (request.program = "add 2\njmp -1"));
  edited("newer.json", (saved) => (saved.version = 2));
  edited("empty.json", (saved) => delete saved.nodes);
});

describe.concurrent("check", () => {
  test("accepts what derive saved", async () => {
    expect(await bigstep("check right.json")).toEqual({ status: 0, stdout: RIGHT, stderr: "" });
  });

  test("says when the rules came with the file", async () => {
    const { stdout } = await bigstep("derive - --rules even.rules --format json", "0");
    expect(await bigstep("check -", stdout)).toEqual({
      status: 0,
      stdout: "<stdin>: right: 1 rule application, by the rules in the file itself\n",
      stderr: "",
    });
  });

  test("names the node and the rule that are wrong, and goes on", async () => {
    expect(await bigstep("check wrong.json swapped.json right.json")).toEqual({
      status: 1,
      stdout: `${WRONG}swapped.json: wrong: node 0: it is not the goal that the program and its inputs set\n${RIGHT}`,
      stderr: "",
    });
  });

  test("goes on after files that it cannot read, and exits with the worst status", async () => {
    const result = await bigstep("check cut.json newer.json empty.json other.json absent.json wrong.json");
    expect(result).toMatchObject({ status: 2, stdout: WRONG });
    expect(result.stderr.split("\n")).toEqual([
      "cut.json:3:12: this is not valid JSON; it may have been cut short or edited",
      "newer.json:1:1: this saved derivation has format 2, and needs a newer bigstep; this one reads format 1",
      "empty.json:1:1: this saved derivation is damaged: `nodes` is missing or wrong",
      "other.json:1:1: this is not a saved derivation",
      "absent.json: there is no such file",
      "",
    ]);
  });

  test("a closed pipe does not hide a wrong file", async () => {
    expect(await unread("check right.json right.json wrong.json")).toEqual({ status: 1, stderr: "" });
  });
});
