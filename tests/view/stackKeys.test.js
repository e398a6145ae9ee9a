import { expect, test } from "vitest";
import { Viewer } from "../../src/view/viewer.ts";
import { outcomeFor } from "../support/derivations.js";

test("stepping back through a loop's conclusions draws each round in the place of the last", async () => {
  const program = "while X <> 0 do Y := Y + X; X := X - 1 end";
  const viewer = new Viewer(
    await outcomeFor({ language: "imp", program, inputs: { state: "X=80" } }),
    program,
    [],
  );
  const room = { width: 58, height: 32, names: [], follow: true, open: [] };
  let position = 0;
  const scenes = Array.from({ length: 30 }, (_, steps) => {
    const scene = viewer.stack({ ...room, position, time: viewer.overview().last - steps });
    position = scene.position;
    return scene.entries;
  });
  const keysOf = (entries) => entries.map(({ key }) => key);
  const currentOf = (entries) => entries.find(({ current }) => current);
  for (const entries of scenes) expect(new Set(keysOf(entries)).size).toBe(entries.length);
  expect(currentOf(scenes[29]).round).toBe(currentOf(scenes[20]).round + 9);
  expect(keysOf(scenes[29])).toEqual(keysOf(scenes[20]));
});
