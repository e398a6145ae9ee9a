import type { LinkState } from "../../../formats/link";
import { CHOICES } from "../../../kernel/rules";
import { CATALOGUE } from "../../../languages/catalogue";
import { builtInExamples } from "../../../languages/gallery";
import type { Example } from "../../../syntax/language";
import { type Request, requestOf } from "../../../syntax/request";
import { looksWritten } from "../../../syntax/written/endings";
import type { Runtime } from "../runtime";
import {
  currentEntry,
  goalRequest,
  hasMistake,
  inputsFor,
  roleOf,
  sameGoal,
  talkLeftHere,
} from "../selectors";
import type { State } from "../state";
import type { Navigation } from "./navigation";
const NEW_LANGUAGE = `bigstep 1
title My language

syntax Exp "an expression" ::=
  | Int
  | Exp + Exp    @left 6

variables n : Int    e : Exp

judgment eval  e ==> n
  gives    n
  program  e

---------- E_Num
n ==> n

e1 ==> n1    e2 ==> n2
------------------------ E_Plus
e1 + e2 ==> n1 + n2

example A sum
  expect n: 6
  | 1 + 2 + 3
`;

const NEW_PROGRAM = "1 + 2 + 3";

function extensionOf(language: string, title: string): string {
  return `bigstep 1
title ${title}, extended
extends ${language}

# Add a form to a syntax with:  syntax Sort ::= ... | new form
# Then add its rules below. A rule with an inherited rule's name replaces it.
`;
}

/** What means nothing in another derivation. */
export const UNVIEWED = { cursor: undefined, skip: undefined, closed: undefined, veiled: undefined };

/** Choosing and changing what is derived. */
export interface Programs {
  /** With `isOver`, the whole program was typed over, so the old one keeps its draft. */
  edit(change: Partial<Request>, isOver?: boolean): void;
  /** Sets the numbers that rules choose. All before the one at `cursor` stays the same, so the cursor does too. */
  choose(numbers: string[], cursor: number): void;
  openExample(example: Example): void;
  /** The user's own program is kept if the language reads it. Otherwise the language's first example opens. */
  openLanguage(language: string): Promise<void>;
  /** Keeps the program if the new judgment reads the same language; else takes that judgment's first example. */
  chooseJudgment(name: string): void;
  /** Goes back to the last derivation, from which another can be made. */
  openLast(): void;
  startLanguage(): void;
  extendLanguage(): void;
  revertRules(): void;
  makeExercise(): void;
  /** Its derivation stays covered until the student asks for it. */
  leaveExercise(): void;
  /** Shows what is covered. */
  uncover(): void;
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

export async function firstExample(
  language = CATALOGUE[0].name,
  view?: LinkState["view"],
): Promise<LinkState> {
  return withExample({ language, view }, (await builtInExamples(language))[0]);
}

/** The example that is open, unchanged. */
export function exampleInView({ info, shared }: State): Example | undefined {
  const named = (request: Request): Request => ({
    ...request,
    judgment: request.judgment ?? info!.entries[0].name,
  });
  return info?.examples.find((example) => sameGoal(named(withExample(shared, example)), named(shared)));
}

/** A space is no change to try, and must not give the talk's outcome away. */
function unspaced({ program, rules, inputs, ...rest }: Request): Request {
  const tight = (text: string): string => text.replace(/\s/g, "");
  const fields = Object.entries(inputs).map(([label, text]) => [label, tight(text)]);
  return {
    ...rest,
    program: tight(program),
    rules: rules && tight(rules),
    inputs: Object.fromEntries(fields),
  };
}

/**
 * Where an edit is shown from. That is its result; but the talk's own program comes back at the step that was
 * left, and a derivation whose outcome is still to be revealed starts again.
 */
function viewAfter(state: State, change: Partial<Request>): Partial<LinkState> {
  const [{ shared }, talk] = [state, talkLeftHere(state)];
  if (talk && sameGoal(unspaced({ ...shared, ...change }), unspaced(talk)) && !("skip" in change))
    return { cursor: talk.cursor, skip: talk.skip, closed: talk.closed, veiled: talk.veiled };
  const isHidden = shared.veiled && shared.cursor !== undefined && (!talk || talk.cursor === 0);
  return isHidden ? { ...UNVIEWED, veiled: true, cursor: 0 } : UNVIEWED;
}

export function createPrograms(
  { get, set, notify, startSideWorker }: Runtime,
  { open, edit }: Navigation,
): Programs {
  /** Opens something in place of the user's own text, and says where that has gone. */
  function replace(next: LinkState, whereKept: string | undefined): void {
    const { shared } = get();
    open(next);
    if (whereKept) notify(whereKept, "done", { undo: () => open(shared, { by: "draft" }) });
  }

  function replaceRules(next: LinkState, news = ""): void {
    const isOwn = get().shared.rules !== undefined;
    replace(next, isOwn ? `${news}Your rules are kept in the language menu.` : undefined);
  }

  // With no program of the user's to keep, the draft of their rules goes on.
  const openExample: Programs["openExample"] = (example) =>
    open(withExample(get().shared, example), { continues: exampleInView(get()) !== undefined });

  async function carried(language: string, shared: LinkState): Promise<Request | undefined> {
    const worker = startSideWorker("diagnosis");
    try {
      return await worker.ask((diagnosis) => diagnosis.carriedTo(language, requestOf(shared)));
    } finally {
      worker.stop();
    }
  }

  async function openLanguage(language: string): Promise<void> {
    const { shared, opening, fittingLanguage } = get();
    // A written derivation is kept whatever the language, since none may read it yet.
    if (fittingLanguage !== undefined || (hasMistake(get()) && looksWritten(shared.program)))
      return open({ language, view: shared.view, program: shared.program, inputs: {} });
    const isOwn = shared.program.trim() !== "" && !shared.lesson && !exampleInView(get());
    try {
      const [example, kept] = await Promise.all([
        firstExample(language, shared.view),
        isOwn ? carried(language, shared) : undefined,
      ]);
      if (get().opening !== opening) return;
      if (!sameGoal(get().shared, shared)) return await openLanguage(language);
      const { title } = CATALOGUE.find(({ name }) => name === language)!;
      const whyNot = `${title} does not read your program, so here is an example.`;
      if (kept) replaceRules({ ...kept, view: shared.view });
      else if (isOwn) replace(example, whyNot);
      else replaceRules(example);
    } catch {
      notify("That language could not be fetched. Check the connection, and try again.");
    }
  }

  return {
    edit: (change, isOver) => edit({ ...viewAfter(get(), change), ...change }, isOver),
    choose: (numbers, cursor) =>
      edit({ inputs: { ...get().shared.inputs, [CHOICES]: numbers.join(", ") }, cursor, skip: undefined }),
    openExample,
    openLanguage,
    chooseJudgment(name) {
      const { info, shared } = get();
      const after = info?.entries.find((entry) => entry.name === name);
      if (!info || !after) return;
      const example = info.examples.find(({ judgment = info.entries[0].name }) => judgment === name);
      if (example && currentEntry(get())?.reads !== after.reads) return openExample(example);
      open({ ...shared, judgment: name, inputs: inputsFor(after, shared), ...UNVIEWED, folded: undefined });
    },
    openLast() {
      const { display } = get();
      if (display && !display.isAnswer) open({ ...display.request, cursor: 0, veiled: true });
      else void openLanguage(CATALOGUE[0].name);
    },
    startLanguage: () =>
      replaceRules({ rules: NEW_LANGUAGE, program: NEW_PROGRAM, inputs: {}, view: get().shared.view }),
    extendLanguage() {
      const { shared } = get();
      const { name, title } = CATALOGUE.find((one) => one.name === shared.language)!;
      const rules = extensionOf(name, title);
      replaceRules({ ...shared, language: undefined, rules }, `This extends the built-in ${title}. `);
    },
    revertRules: () =>
      replaceRules({ ...get().shared, rules: undefined, ...UNVIEWED }, "The built-in rules are back. "),
    makeExercise() {
      const exercise = { given: get().shared.folded ?? [], hints: true };
      open(
        { ...goalRequest(get()), skip: undefined, exercise },
        { screen: { kind: "problem", role: "author" } },
      );
    },
    leaveExercise() {
      const [{ shared }, goal] = [get(), goalRequest(get())];
      if (roleOf(get()) === "author") return open(requestOf(shared));
      open({ ...goal, cursor: 0, veiled: true }, { wayBack: { kind: "exercise", to: shared, goal } });
    },
    uncover() {
      const { talk, wayBack } = get();
      if (talk.unanswered) return set({ talk: { ...talk, unanswered: undefined } });
      set({ wayBack: { ...wayBack!, revealed: true }, moves: [{ to: "end" }] });
    },
  };
}
