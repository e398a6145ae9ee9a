const files = import.meta.glob<string>("./*/language.rules", { query: "?raw", import: "default" });

/** A built-in language's rule file, fetched when it is first needed. */
export async function ruleFileOf(name: string | undefined): Promise<string | undefined> {
  return files[`./${name}/language.rules`]?.();
}
