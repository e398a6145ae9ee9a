import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { build } from "vite";

/** Another clone, installed and built, to be timed in turn with this one. */
export const { BESIDE } = process.env;

/** Bundles one of the scripts here with a clone's core, and gives the bundle's path. */
export async function builtForNode(name, root = ".") {
  const outDir = "node_modules/.bench";
  const input = resolve(root, `bench/${name}.js`);
  await build({
    root,
    mode: "command",
    logLevel: "error",
    build: { ssr: input, outDir, rolldownOptions: { input } },
  });
  return resolve(root, outDir, `${name}.js`);
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs each command in turn, `rounds` times over, and gives each one's medians; nothing for one that is not installed. */
export function measure(commands, rounds) {
  const samples = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach(([command, ...args], index) => {
      const { error, status, stdout, stderr } = spawnSync(command, args.map(String), { encoding: "utf8" });
      if (error?.code === "ENOENT") return;
      if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stderr}`);
      samples[index].push(
        Object.assign(
          {},
          ...stdout
            .trim()
            .split("\n")
            .map((line) => JSON.parse(line)),
        ),
      );
    });
  }
  return samples.map(
    (all) =>
      all[0] &&
      Object.fromEntries(
        Object.entries(all[0]).map(([key, value]) => [
          key,
          typeof value === "number" ? median(all.map((one) => one[key])) : value,
        ]),
      ),
  );
}

/** Runs the groups of rows that are named, or else all of them. */
export async function runGroups(groups, names) {
  const unknown = names.find((name) => !(name in groups));
  if (unknown) throw new Error(`There are no rows called ${unknown}; use ${Object.keys(groups).join(", ")}.`);
  for (const name of names.length > 0 ? names : Object.keys(groups)) await groups[name]();
}

export const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
