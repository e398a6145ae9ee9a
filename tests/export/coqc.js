import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";

/** What coqc complains of: nothing, if it accepts the file. */
export async function complaintsAbout(text) {
  const folder = mkdtempSync(join(tmpdir(), "bigstep-coq-"));
  try {
    writeFileSync(join(folder, "Export.v"), text);
    return await new Promise((resolve) =>
      execFile("coqc", ["-q", "-noglob", "Export.v"], { cwd: folder }, (error, _, stderr) =>
        resolve(stderr || (error?.message ?? "")),
      ),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Starting coqc takes longer than a small proof, so files share a run, each in a module of its own. */
export async function expectAccepted(...files) {
  for (const file of files) expect(file).not.toMatch(/\b(Admitted|Axiom|Parameter)\b/);
  const required = /^From Coq Require .*$/gm;
  const imports = new Set(files.flatMap((file) => file.match(required)));
  const modules = files.map(
    (file, index) => `Module M${index}.\n${file.replace(required, "")}End M${index}.`,
  );
  expect(await complaintsAbout(files.length === 1 ? files[0] : [...imports, ...modules].join("\n"))).toBe("");
}
