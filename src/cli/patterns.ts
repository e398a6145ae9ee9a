import { dirname, join } from "node:path";
import { escapePath, glob } from "tinyglobby";

export const hasWildcard = (text: string): boolean => /[*?]/.test(text);

/**
 * The files and folders that a pattern names, in order, for shells that do not expand one.
 * As on Windows, `\` separates folders too, and only `*` and `?` are special: `week (1)` is just a name.
 * A leading dot hides nothing.
 */
export async function matchesOf(pattern: string): Promise<string[]> {
  const [, folder, rest] = /^((?:[^*?]*\/)?)(.*)$/s.exec(pattern.replaceAll("\\", "/"))!;
  const found = await glob(rest.replace(/[^*?/]+/g, escapePath), {
    cwd: folder || ".",
    dot: true,
    onlyFiles: false,
    onlyDirectories: rest.endsWith("/"),
    expandDirectories: false,
    braceExpansion: false,
    caseSensitiveMatch: process.platform !== "win32",
  });
  const paths = new Set(found.map((path) => path.replace(/\/$/, "")));
  // A folder stands for all that is in it, which `**` matches again.
  return [...paths]
    .filter((path) => path === "." || !paths.has(dirname(path)))
    .sort()
    .map((path) => join(folder, path));
}
