import { catchMistake } from "../core/problem";
import type { Request } from "../core/request";
import { parseJson, parseSavedDerivation, type SavedDerivation } from "../core/saved/savedDerivation";
import { shortened } from "../core/text/words";
import { isHandIn, parseHandIn } from "../share/handIn";
import { readLink, type LinkState } from "../share/link";
import { BadInput, orBadInput } from "./badInput";
import { readText } from "./files";

const MOST_CHARACTERS = 100_000_000;
const LINK = /^\s*<?(?:[a-z]+:\/\/\S*)?#\d/i;

/** What `bigstep check` is given: a saved derivation, or an exercise with work in it. */
export type Submission =
  | { request: Request; saved: SavedDerivation }
  | { request: LinkState & Required<Pick<LinkState, "exercise">>; saved?: undefined };

/** A link is too long to stand for itself in a report. */
export function submissionName(argument: string): string {
  return LINK.test(argument)
    ? `link …${shortened(argument.trim().slice(-8), 8)}`
    : argument === "-"
      ? "<stdin>"
      : argument;
}

/** `argument` is a link, or a file that holds a link, a handed-in exercise or a saved derivation. */
export async function readSubmission(argument: string): Promise<Submission> {
  const name = submissionName(argument);
  const text = LINK.test(argument) ? argument : (await readText(argument, MOST_CHARACTERS)).text;
  const located = (): { name: string; text: string } => ({ name, text });
  const data = LINK.test(text)
    ? undefined
    : orBadInput(
        catchMistake(() => parseJson(text)),
        located,
      );
  if (data !== undefined && !isHandIn(data)) {
    const saved = orBadInput(
      catchMistake(() => parseSavedDerivation(data)),
      located,
    );
    return { request: saved.request, saved };
  }
  const { exercise, ...shared } = orBadInput(
    data === undefined ? readLink(text) : catchMistake(() => parseHandIn(data)),
    located,
  );
  if (!exercise) throw new BadInput(`${name}: this link is not to an exercise`);
  return { request: { ...shared, exercise } };
}
