import type { LinkState } from "../../share/link";
import { pushAddress, writeAddress } from "./address";
import { setState } from "./store";
import { forgetMoves, pause } from "./waitingMoves";

/** The editor has `\n` for every line end, and places in the text must agree with it. */
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Replaces the work, within the present history entry. */
export function show(wanted: LinkState): LinkState {
  const { program, rules, lesson } = wanted;
  const shared = {
    ...wanted,
    program: withPlainLineEnds(program),
    rules: rules && withPlainLineEnds(rules),
    lesson: lesson && { ...lesson, text: withPlainLineEnds(lesson.text) },
  };
  pause();
  setState(({ opened, wayBack, lecture }) => ({
    shared,
    lecture: { ...lecture, unanswered: undefined },
    opened: opened + 1,
    problems: [],
    fittingLanguage: undefined,
    authoring: false,
    wayBack: lesson || shared.exercise || wayBack?.to.counterexample ? undefined : wayBack,
  }));
  return shared;
}

/** Replaces the work. Back returns to what was there. */
export function open(shared: LinkState): void {
  pushAddress();
  forgetMoves();
  show(shared);
  writeAddress();
  // A lesson is a long page, and each of its parts starts at the top.
  if (shared.lesson) scrollTo(0, 0);
}
