import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Plugin, transformWithOxc } from "vite";

const SOURCE = "src/app/offline/serviceWorker.ts";

/** Writes the service worker, with the list of all that was built. */
export function offline(): Plugin {
  return {
    name: "offline",
    apply: "build",
    async writeBundle({ dir }) {
      const page = await readFile(join(dir!, "index.html"), "utf8");
      const assets = (await readdir(join(dir!, "assets"))).sort().map((name) => `assets/${name}`);
      const files = ["icon.svg", ...assets];
      const version = createHash("sha256")
        .update(JSON.stringify([page, files]))
        .digest("hex")
        .slice(0, 12);
      const { code } = await transformWithOxc(await readFile(SOURCE, "utf8"), SOURCE);
      // It is no module, since not every browser takes one for a service worker.
      const script = code.replace(/^export \{\};$/m, "");
      await writeFile(
        join(dir!, "sw.js"),
        `const RELEASE = ${JSON.stringify({ version, page, files })};\n${script}`,
      );
    },
  };
}
