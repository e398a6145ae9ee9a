import { hashOfText } from "../../text/hash";
import type { Frame } from "./frame";
import type { OtherRule } from "./ruleInUse";

const MOST_CANDIDATES = 4;

/**
 * The wrong answers that a class is offered: the rules that come closest. Among equals a lot decides, since
 * the first in the file would be offered every time, and the right rule would be the odd one out.
 */
export function distractorsOf({ failed, rule, others, node, goal }: Frame): OtherRule[] {
  const lot = ({ name }: OtherRule): number => hashOfText(`${name} ${node} ${goal.text}`);
  return others
    .toSorted((a, b) => b.reach - a.reach || lot(a) - lot(b))
    .slice(0, MOST_CANDIDATES - (rule && !failed ? 1 : 0));
}
