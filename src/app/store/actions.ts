import type { Example } from "../../core/language/language";
import { type Request, requestOf } from "../../core/request";
import { looksWritten } from "../../core/written/endings";
import { CATALOGUE } from "../../languages/catalogue";
import { builtInExamples } from "../../languages/gallery";
import { withoutWork } from "../../share/lessonWork";
import { type LinkState, linkTo } from "../../share/link";
import { type Arrival, settleAddress, writeAddress } from "./address";
import { continueDraft } from "./drafts";
import { open, show } from "./opening";
import { currentEntry, getState, notify, setState, share } from "./store";
import { forgetMoves, pause } from "./waitingMoves";

/** What means nothing in another derivation. */
export const UNVIEWED = { cursor: undefined, skip: undefined, closed: undefined, veiled: undefined };

/** Changes what is derived. The derivation is then shown finished, unless its outcome was still hidden. */
export function edit(change: Partial<Request>): void {
  pause();
  forgetMoves();
  const { veiled, cursor } = getState().shared;
  share({ ...UNVIEWED, ...(veiled && cursor !== undefined && { veiled, cursor: 0 }), ...change });
}

function withExample({ language, rules, view }: Partial<LinkState>, example: Example | undefined): LinkState {
  return {
    language,
    rules,
    view,
    judgment: example?.judgment,
    program: example?.program ?? "",
    inputs: example?.inputs ?? {},
    fuel: example?.fuel,
  };
}

export function openExample(example: Example): void {
  open(withExample(getState().shared, example));
}

export function makeExercise(): void {
  const { shared, display } = getState();
  // A written derivation would give the answer away, so only its conclusion is set.
  const conclusion = display?.request.program === shared.program ? display.overview.conclusion : undefined;
  open({
    ...requestOf(shared),
    ...conclusion,
    skip: undefined,
    exercise: { given: shared.folded ?? [], hints: true },
  });
  setState({ authoring: true });
}

/** Its derivation stays covered until the student asks for it. */
export function leaveExercise(): void {
  const { shared, authoring } = getState();
  if (authoring) return open(requestOf(shared));
  open({ ...requestOf(shared), cursor: 0, veiled: true });
  setState({ wayBack: { label: "Back to the exercise", to: shared } });
}

/** Rules that were edited on the way go back to a counterexample too, and it is checked under them. */
export function goBack(): void {
  const { wayBack, shared } = getState();
  const { to } = wayBack!;
  open(to.counterexample ? { ...to, rules: shared.rules } : to);
}

/** A written derivation that the present language does not fit is kept. Otherwise the first example opens. */
export async function openLanguage(language: string): Promise<void> {
  const { shared, problems, fittingLanguage } = getState();
  if (fittingLanguage !== undefined || (problems.length > 0 && looksWritten(shared.program)))
    return open({ language, view: shared.view, program: shared.program, inputs: {} });
  try {
    open(withExample({ language, view: getState().shared.view }, (await builtInExamples(language))[0]));
  } catch {
    notify("That language could not be fetched. Check the connection, and try again.");
  }
}

/** Keeps the program if the new judgment reads the same language; else takes that judgment's first example. */
export function chooseJudgment(name: string): void {
  const { info, shared } = getState();
  const [before, after] = [
    currentEntry({ info, shared }),
    info?.entries.find((entry) => entry.name === name),
  ];
  if (!info || !after) return;
  const example = info.examples.find(({ judgment = info.entries[0].name }) => judgment === name);
  if (example && before?.reads !== after.reads) return openExample(example);
  const inputs = Object.entries(shared.inputs).filter(([label]) =>
    after.fields.some((field) => field.label === label),
  );
  open({
    ...shared,
    judgment: name,
    inputs: Object.fromEntries(inputs),
    ...UNVIEWED,
    folded: undefined,
  });
}

export async function arrive(arrival: Arrival): Promise<void> {
  forgetMoves();
  if (arrival.kind === "link") {
    const shared = show(arrival.shared);
    if (arrival.again) continueDraft();
    return arrival.newer ? writeAddress() : settleAddress(shared);
  }
  if (arrival.kind === "damaged")
    notify(`Could not open the link: ${arrival.message}. Here is an example instead.`);
  const language = CATALOGUE[0].name;
  settleAddress(show(withExample({ language }, (await builtInExamples(language))[0])));
}

/** What whoever shares a link must know, if the page is not published. */
export const LOCAL_WARNING = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname)
  ? "This page is served from your own computer, so the link opens only there. Publish the page to share it."
  : undefined;

/** `text` is a link to this page, or holds one. */
export async function copyToShare(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(LOCAL_WARNING ? `${what} copied. ${LOCAL_WARNING}` : `${what} copied.`, "done");
  } catch {
    notify("The browser did not allow copying. Copy it from here:", "problem", text);
  }
}

/** A lesson's link is for a class, so it leaves out the work that was done in it. */
export function linkToShare(): string {
  const { shared } = getState();
  return linkTo(location.href, shared.lesson ? withoutWork(shared) : shared);
}

export async function copyLink(): Promise<void> {
  writeAddress();
  await copyToShare(linkToShare(), "Link");
}
