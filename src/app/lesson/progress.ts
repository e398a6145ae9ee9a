import type { PartView } from "../worker/lessons";

/** How far a student has come with a problem. The tone is a verdict's. */
export function progressOf({ steps }: PartView): { words: string; tone: string } {
  if (!steps) return { words: "not begun", tone: "unbegun" };
  if (steps.open + steps.wrong === 0) return { words: "solved", tone: "derived" };
  const words = `${steps.right} right, ${steps.wrong} wrong, ${steps.open} open`;
  return { words, tone: steps.wrong > 0 ? "" : "gave-up" };
}
