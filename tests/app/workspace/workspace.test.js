import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { answersIn, overviewOf } from "../../../src/formats/lessonWork.ts";
import { linkTo } from "../../../src/formats/link.ts";
import { forAll } from "../../support/forAll.js";
import { SHEET } from "../../support/lessons.js";
import { PAGE, SimulatedBrowser } from "./simulatedBrowser.js";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => vi.useRealTimers());

const LINKS = [
  { language: "imp", program: "X := 1", inputs: {} },
  { language: "imp", program: "skip", inputs: {}, exercise: { given: [], hints: true } },
  overviewOf({ text: SHEET }),
].map((shared) => linkTo(PAGE, shared));

const screenOf = (tab) => tab.workspace.get().screen.kind;
const hasProgram = (tab) => ["derivation", "rules"].includes(screenOf(tab));

/** What a user can do in a tab. `word()` gives a text that has not been typed before, and notes it. */
const MOVING = {
  reload: ({ tab }) => tab.reload(),
  back: ({ tab }) => tab.go(-1),
  forward: ({ tab }) => tab.go(1),
  wait: ({ number }) => vi.advanceTimersByTime(100 * (number % 6)),
  hear: ({ tab }) => tab.catchUp(),
  part: ({ lessons, number }) => lessons.openPart(number % 3),
  overview: ({ tab, lessons }) => tab.shared.lesson && lessons.openOverview(),
  present: ({ tab, talk }) =>
    screenOf(tab) === "talk" ? talk.leave() : screenOf(tab) !== "problem" && talk.present(),
};

const WRITING = {
  ...MOVING,
  link: ({ tab, number }) => tab.visit(LINKS[number % 3], number % 2 === 0),
  type: ({ tab, programs, lessons, word }) =>
    hasProgram(tab)
      ? programs.edit({ program: `${tab.shared.program}; ${word()} := 1` })
      : screenOf(tab) === "lesson" && lessons.setText(`${tab.shared.lesson.text}\n${word()}\n`),
  typeRules: ({ tab, programs, word }) =>
    hasProgram(tab) && programs.edit({ rules: `${tab.shared.rules ?? "extends imp"}\n# ${word()}` }),
  typeOver({ tab, programs, word }) {
    if (!hasProgram(tab)) return;
    const text = `${word()} := 2`;
    for (let length = 1; length <= text.length; length++) programs.edit({ program: text.slice(0, length) });
  },
  pasteOver: ({ tab, programs, word }) =>
    hasProgram(tab) && programs.edit({ program: `${word()} := 3` }, true),
  erase({ tab, programs }) {
    while (hasProgram(tab) && tab.shared.program !== "") {
      programs.edit({ program: tab.shared.program.slice(0, -1) });
      vi.advanceTimersByTime(tab.shared.program.length % 7 === 0 ? 450 : 30);
    }
  },
  example({ tab, programs, get, number }) {
    const examples = get().info?.examples ?? [];
    if (hasProgram(tab) && examples.length > 0) programs.openExample(examples[number % examples.length]);
  },
  language: ({ tab, programs, number }) =>
    hasProgram(tab) && programs.openLanguage(["imp", "imp-div", "day8"][number % 3]),
  newLanguage: ({ tab, programs }) => hasProgram(tab) && programs.startLanguage(),
  draft({ drafts, number }) {
    const listed = drafts.list();
    if (listed.length > 0) drafts.open(listed[number % listed.length]);
  },
  deleteAndRestore({ drafts, number }) {
    const listed = drafts.list();
    for (const undo of ["remove", "restore"])
      if (listed.length > 0) drafts[undo](listed[number % listed.length]);
  },
  answer: ({ tab, solving, word }) => screenOf(tab) === "problem" && answerWith(word(), solving),
};

/** Each word goes to a goal of its own, so that none replaces another. */
const answerWith = (word, solving) => solving.answer(word, { results: { n: word } });

const scripts = (actions, weighted) =>
  fc.array(
    fc.tuple(fc.constantFrom("open", "close", "switch", ...Object.keys(actions), ...weighted), fc.nat(59)),
    { minLength: 30, maxLength: 60 },
  );

/** Runs a script, and gives the browser with all its tabs closed, and the words that were typed. */
async function run(script, actions, first, after = () => undefined) {
  const browser = new SimulatedBrowser();
  const words = [];
  const word = () => words[words.push(`word${String(words.length).padStart(8, "0")}`) - 1];
  let tab = await browser.open(first);
  for (const [action, number] of script) {
    if (action === "close") tab.close();
    if (action === "open" || browser.tabs.length === 0) tab = await browser.open(first);
    else if (action === "switch" || action === "close") tab = browser.tabs[number % browser.tabs.length];
    else await actions[action]({ ...tab.workspace, tab, number, word });
    await browser.settle();
    after(tab, action);
  }
  for (const open of [...browser.tabs]) open.close();
  return { browser, words };
}

test("whatever is typed is in a draft, after any edits, tabs, reloads and Back", async () => {
  let typed = 0;
  await forAll(
    scripts(WRITING, ["type", "type", "typeOver", "typeRules", "answer", "back"]),
    async (script) => {
      const { browser, words } = await run(script, WRITING, LINKS[0]);
      const drafts = Object.entries(browser.local).filter(([key]) => key.startsWith("bigstep.draft."));
      expect(words.filter((word) => !drafts.some(([, text]) => text.includes(word)))).toEqual([]);
      typed += words.length;
    },
  );
  expect(typed).toBeGreaterThan(300);
});

test("every tab shows and hands in all of its student's work, and none of another's", async () => {
  let answered = 0;
  await forAll(
    scripts({ ...MOVING, link: 0, someoneElse: 0, name: 0 }, [
      ...Array(5).fill("answer"),
      "part",
      "part",
      "back",
    ]),
    async (script) => {
      const byOwner = new Map();
      const actions = {
        ...MOVING,
        link: ({ tab, number }) => tab.visit(LINKS[2], number % 2 === 0),
        someoneElse: ({ tab, homework }) => screenOf(tab) !== "talk" && homework.changeStudent(),
        name: ({ homework, number }) => homework.rename(`Student ${number}`),
        answer({ tab, solving, word }) {
          if (screenOf(tab) !== "problem") return;
          const text = word();
          answerWith(text, solving);
          byOwner.set(tab.shared.owner, [...(byOwner.get(tab.shared.owner) ?? []), text]);
          answered++;
        },
      };
      const wordsIn = (shared) => answersIn(shared).flatMap(({ work }) => work.map(({ at }) => at));
      await run(script, actions, LINKS[2], (tab, action) => {
        tab.catchUp();
        const own = byOwner.get(tab.shared.owner) ?? [];
        expect(wordsIn(tab.shared).sort(), action).toEqual(own);
        expect(wordsIn(tab.workspace.sharing.handIn()).sort(), action).toEqual(own);
      });
    },
  );
  expect(answered).toBeGreaterThan(60);
});

test("two workspaces on one page keep apart, and only one has the address", async () => {
  const browser = new SimulatedBrowser();
  const tab = await browser.open(LINKS[0]);
  const other = tab.startWorkspace();
  other.navigation.open({ language: "day8", program: "add 1", inputs: {} });
  other.programs.edit({ program: "add 12" });
  other.talk.present();
  await browser.settle();
  vi.advanceTimersByTime(1000);
  expect([screenOf(tab), tab.shared.program, tab.workspace.get().info.title]).toEqual([
    "derivation",
    "X := 1",
    "IMP",
  ]);
  expect([other.get().screen.kind, other.get().shared.program]).toEqual(["talk", "add 12"]);
  expect(tab.entries.map(({ url }) => url)).toEqual([LINKS[0]]);
  other.close();
  tab.close();
  expect(vi.getTimerCount()).toBe(0);
});
