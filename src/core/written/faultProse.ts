import { type Prose, proseText } from "../print/prose";
import type { Problem } from "../problem";
import { counted } from "../text/words";
import type { Written } from "./steps";

/** Why some written steps are no derivation. Their conclusion may have one all the same. */
export function faultProse(written: Written): Prose {
  const { wrong, open } = written.tally();
  const first = [...written.faults.values()].find(({ status }) => status === "wrong");
  if (!first) return [`This derivation is not finished: it has ${counted(open, "open goal")}.`];
  const counts = `${counted(wrong, "wrong step")}${open > 0 ? ` and ${counted(open, "open goal")}` : ""}`;
  return [
    `This is not a derivation: it has ${counts}. In ${wrong > 1 ? "the first" : "that step"}, `,
    ...first.reason,
    ".",
  ];
}

/** Each fault at its place in the text. */
export function faultProblems({ steps, faults }: Written): (Problem & { node: number; isWrong: boolean })[] {
  return [...faults].map(([node, { status, reason }]) => {
    const { start, end } = steps[node];
    return { start, end, message: proseText(reason), node, isWrong: status === "wrong" };
  });
}
