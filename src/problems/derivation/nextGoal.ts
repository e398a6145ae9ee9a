import { goalsAbove, type Marked } from "./mark";

/** Every goal, each after its premises: the order in which they can be finished. */
function inOrder(node: Marked): Marked[] {
  return [...goalsAbove(node).flatMap(inOrder), node];
}

const isUndone = ({ status }: Marked): boolean => status === "open" || status === "wrong";

/**
 * The `first` goal that is not done, and the `next` to work on after a step at `from`. For that, a
 * slip that the student has left behind comes last, unless `from` stands on it.
 */
export function goalsToDo(root: Marked, from: Marked): { first?: string; next?: string } {
  const goals = inOrder(root);
  const here = goals.findIndex(({ at }) => at.startsWith(from.at));
  const undone = [...goals.slice(here), ...goals.slice(0, here)].filter(isUndone);
  const next = undone.find(({ at, status }) => status === "open" || from.at.startsWith(at)) ?? undone[0];
  return { first: goals.find(isUndone)?.at, next: next?.at };
}
