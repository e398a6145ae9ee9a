import type { Example } from "../core/language/language";
import { loadExamples } from "../core/rulefile/examples";

const galleries = import.meta.glob<string>("./*/examples.rules", { query: "?raw", import: "default" });

export async function builtInExamples(name: string | undefined): Promise<Example[]> {
  const text = await galleries[`./${name}/examples.rules`]?.();
  return text === undefined ? [] : loadExamples(text);
}
