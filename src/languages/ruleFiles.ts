const files = import.meta.glob<string>("./*/language.rules", { query: "?raw", import: "default" });

/** A built-in language's rule file, fetched when it is first needed. Its lines end in LF, however it was saved. */
export async function ruleFileOf(name: string | undefined): Promise<string | undefined> {
  return (await files[`./${name}/language.rules`]?.())?.replaceAll("\r\n", "\n");
}
