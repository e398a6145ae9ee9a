import type { Example } from "../../core/language/language";
import { LIMITS } from "../../core/limits";
import { catchMistake } from "../../core/problem";
import { parseJson, parseSavedDerivation } from "../../core/saved/savedDerivation";
import { isHandIn, parseHandIn } from "../../share/handIn";
import { type Request, requestOf } from "../../core/request";
import { decodeFile } from "../../core/text/decode";
import { grouped } from "../../core/text/words";
import { CATALOGUE } from "../../languages/catalogue";
import { builtInExamples } from "../../languages/gallery";
import type { LinkState } from "../../share/link";
import { type Arrival, currentLink, pushAddress, settleAddress, writeAddress } from "./address";
import { forgetMoves, pause } from "./cursor";
import { currentEntry, getState, notify, setState, share } from "./store";

/** What means nothing in another derivation. */
export const UNVIEWED = { cursor: undefined, skip: undefined, closed: undefined };

/** The editor has `\n` for every line end, and places in the text must agree with it. */
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

function show(wanted: LinkState): LinkState {
  const shared = {
    ...wanted,
    program: withPlainLineEnds(wanted.program),
    rules: wanted.rules && withPlainLineEnds(wanted.rules),
  };
  pause();
  setState(({ opened }) => ({ shared, opened: opened + 1, problems: [], authoring: false }));
  return shared;
}

/** Replaces the work. Back returns to what was there. */
export function open(shared: LinkState): void {
  pushAddress();
  forgetMoves();
  show(shared);
  writeAddress();
}

/** Changes what is derived. The derivation is then shown finished. */
export function edit(change: Partial<Request>): void {
  pause();
  forgetMoves();
  share({ ...UNVIEWED, ...change });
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
  const { shared } = getState();
  open({ ...requestOf(shared), skip: undefined, exercise: { given: shared.folded ?? [], hints: true } });
  setState({ authoring: true });
}

export function leaveExercise(): void {
  open(requestOf(getState().shared));
}

export async function openLanguage(language: string): Promise<void> {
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
    return arrival.newer ? writeAddress() : settleAddress(shared);
  }
  if (arrival.kind === "damaged")
    notify(`Could not open the link: ${arrival.message}. Here is an example instead.`);
  const language = CATALOGUE[0].name;
  settleAddress(show(withExample({ language }, (await builtInExamples(language))[0])));
}

/** A file's text, or nothing after saying why not. */
async function textOfFile(file: File): Promise<string | undefined> {
  const refuse = (why: string): undefined => void notify(`Could not open ${file.name}: ${why}.`);
  if (file.size > 4 * LIMITS.programCharacters)
    return refuse(`it has more than ${grouped(LIMITS.programCharacters)} characters, the limit`);
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return refuse("it cannot be read");
  const text = decodeFile(new Uint8Array(bytes));
  return text.ok ? text.value : refuse(text.problems[0].message);
}

/** A file with the present language's title is an edit of it, which keeps its gallery and can be reverted. */
export async function openRuleFile(file: File): Promise<void> {
  const rules = await textOfFile(file);
  if (rules === undefined) return;
  const { shared, info } = getState();
  const same = info !== undefined && rules.includes(`\ntitle ${info.title}\n`);
  open({
    ...shared,
    language: same ? shared.language : undefined,
    rules,
    ...UNVIEWED,
  });
  setState({ editingRules: true });
}

export async function openFile(file: File): Promise<void> {
  if (file.name.endsWith(".rules")) return openRuleFile(file);
  const program = await textOfFile(file);
  if (program === undefined) return;
  if (!/^\s*\{\s*"format":\s*"bigstep/.test(program))
    return open({ ...getState().shared, program, ...UNVIEWED, exercise: undefined });
  const saved = catchMistake(() => {
    const data = parseJson(program);
    return isHandIn(data) ? parseHandIn(data) : parseSavedDerivation(data).request;
  });
  if (saved.ok) open(saved.value);
  else notify(`Could not open ${file.name}: ${saved.problems[0].message}.`);
}

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${what} copied.`, "done");
  } catch {
    notify("The browser did not allow copying. Copy it from here:", "problem", text);
  }
}

export async function copyLink(): Promise<void> {
  writeAddress();
  await copyText(currentLink(), "Link");
}
