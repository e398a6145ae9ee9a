import { loadExamples } from "../load/lines/examples";
import type { Example } from "../syntax/language";

const galleries = import.meta.glob<string>("./*/examples.rules", { query: "?raw", import: "default" });

export async function builtInExamples(name: string | undefined): Promise<Example[]> {
  const text = await galleries[`./${name}/examples.rules`]?.();
  return text === undefined ? [] : loadExamples(text);
}
