import type { Derivation } from "../derive/derivation";
import { CHOICES, isUsersChoice, type Premise } from "../kernel/rules";
import { dropItems, EMPTY_LIST } from "../kernel/values/list";
import type { List } from "../kernel/values/value";

/** The user's choices that are left once the nodes from `first` up to `end` have taken theirs. */
export function choicesAfter(derivation: Derivation, first: number, end: number, choices: List): List {
  if (derivation.source) {
    const { whole, nodes } = derivation.source;
    return choicesAfter(whole, nodes[first], nodes[end] ?? whole.count, choices);
  }
  let taken = 0;
  for (let node = first; node < end && taken < choices.length; node++) {
    const premises = derivation.rule(node)?.premises ?? [];
    if (derivation.end(node) <= end) taken += choicesAmong(premises);
    else {
      // An ancestor of `end` has come only as far as the premise that holds it.
      const begun = derivation.premises(node).filter((child) => child <= end).length;
      const holder = premises.filter(({ kind }) => kind === "judgment")[begun - 1];
      taken += choicesAmong(premises.slice(0, premises.indexOf(holder)));
    }
  }
  return dropItems(choices, taken);
}

/** The user's choices that are left when a node's goal is set. */
export function choicesAt(derivation: Derivation, node: number): List {
  const all = derivation.goal.parameters.get(CHOICES) as List | undefined;
  return choicesAfter(derivation, 0, node, all ?? EMPTY_LIST);
}

const choicesAmong = (premises: readonly Premise[]): number => premises.filter(isUsersChoice).length;
