import { partsOf, Unknown, type Value } from "./value";

/** The names in some values, those of unknowns included. */
export function namesInValues(values: Iterable<Value>): string[] {
  const parts = new Set(values);
  for (const part of parts) for (const inner of partsOf(part)) parts.add(inner);
  return [...parts].flatMap((part) =>
    typeof part === "string" ? part : part instanceof Unknown ? part.name : [],
  );
}
