import fc from "fast-check";
import { linkTo, readLink } from "../../../src/formats/link.ts";
import { SEED } from "../../support/sweep.js";
import { App, expect, test } from "../support/fixtures.js";
import { Student } from "../support/student.js";

const PROGRAM = "if true then X := 1; Y := 2 else skip end";
/** By place: the rule, the field, and its answer. */
const SOLUTION = {
  "": ["E_IfTrue", "st'", "X=1, Y=2"],
  0: ["E_BTrue", "t", "true"],
  1: ["E_Seq", "st'", "X=1, Y=2"],
  10: ["E_Asgn", "st'", "X=1"],
  100: ["E_ANum", "n", "1"],
  11: ["E_Asgn", "st'", "X=1, Y=2"],
  110: ["E_ANum", "n", "2"],
};
const ACTIONS = "rule rule rule answer answer misrule misrule walk hint undo redo reload switch reopen".split(
  " ",
);

/** The work as text, without its hints. */
const treeOf = ({ work = [], aside = [] } = {}) =>
  JSON.stringify(
    [...work, ...aside].flatMap(({ at, rule, results }) => (rule || results ? { at, rule, results } : [])),
  );
const hintsIn = ({ work = [] }) => work.reduce((sum, { hints = 0 }) => sum + hints, 0);

/** Each rule and each result that has been checked, with its place, whether it is in the tree or set aside. */
function checkedSteps({ work = [], aside = [] }) {
  return [...work, ...aside].flatMap(({ at, rule, results = {} }) =>
    [rule, ...Object.values(results)].flatMap((text) => (text ? { at: at.replace(/ \S+ /g, ""), text } : [])),
  );
}

/** A tab, with the model's own Undo and Redo. */
class Tab {
  past = [];
  future = [];

  static async open(context, url, link) {
    const tab = new Tab();
    tab.page = await context.newPage();
    tab.app = new App(tab.page, url);
    tab.student = new Student(tab.app);
    await tab.student.open(link);
    return tab;
  }

  /** What the student would hand in now. */
  async exercise() {
    await this.app.settled();
    const link = await this.page.evaluate(() => {
      let copied;
      navigator.clipboard.writeText = async (text) => void (copied = text);
      document.querySelector(".hand-in button").click();
      return copied;
    });
    return readLink(link).value.exercise;
  }

  stored(area, prefix) {
    const read = ([name, start]) =>
      Object.entries(window[name]).flatMap(([key, text]) => (key.startsWith(start) ? JSON.parse(text) : []));
    return this.page.evaluate(read, [area, prefix]);
  }

  async drafts() {
    return (await this.stored("localStorage", "bigstep.draft.")).map(({ shared }) => shared.exercise);
  }

  /** Does what it can of an action, and gives the place that was selected. */
  async act(action, number) {
    const { app, page, student } = this;
    const [{ at = "" } = {}] = await this.stored("sessionStorage", "bigstep.desk.");
    const [rule, name = "none", answer] = SOLUTION[at] ?? [];
    const cards = page.locator(".candidates button");
    const buttons = {
      walk: number % 2 ? "Previous" : "Next",
      hint: "Give a hint",
      undo: "Undo",
      redo: "Redo",
    };
    const control = {
      rule: page.locator(`[data-rule=${rule}]`),
      misrule: cards.nth(number % (await cards.count())),
      answer: page.getByRole("textbox", { name, exact: true }),
    }[action];
    const target = control ?? app.button(buttons[action] ?? "none");
    if (action === "reload") await page.reload();
    else if ((await target.count()) > 0 && (await target.isEnabled()))
      await (action === "answer" ? student.answer({ [name]: answer }) : target.click());
    return at;
  }
}

for (const seed of [1, 2, 3].map((offset) => SEED + offset)) {
  test(`random actions, with reloads and a second tab, lose no checked step (seed ${seed})`, async ({
    app,
    context,
  }) => {
    const link = linkTo(app.url, {
      language: "imp",
      program: PROGRAM,
      inputs: {},
      exercise: { given: [], hints: true },
    });
    const openTab = () => Tab.open(context, app.url, link);
    let [tab, other] = [await openTab(), await openTab()];
    /** Every version that the student has not gone on from, in any tab, open or closed. */
    const standing = new Set();
    let mostSteps = 0;

    const choices = fc.tuple(fc.noBias(fc.constantFrom(...ACTIONS)), fc.noBias(fc.nat(99)));
    for (const [action, number] of fc.sample(choices, { seed, numRuns: 70 })) {
      const before = await tab.exercise();
      // A tab that has no work yet starts again from the link.
      if (action === "reopen" || (action === "reload" && before.changed === undefined)) {
        await tab.page.close();
        tab = await openTab();
        const begun = (await tab.drafts()).filter(({ work, aside }) => work.length > 0 || aside);
        expect(treeOf(await tab.exercise())).toBe(treeOf(begun.sort((a, b) => b.changed - a.changed)[0]));
      } else if (action === "switch") [tab, other] = [other, tab];
      else {
        const at = await tab.act(action, number);
        const after = await tab.exercise();
        const hasChanged = treeOf(after) !== treeOf(before);
        if (action === "undo" || action === "redo") {
          const [from, to] = action === "undo" ? [tab.past, tab.future] : [tab.future, tab.past];
          if (from.length > 0) to.push(before);
          expect(treeOf(after), action).toBe(treeOf(from.pop() ?? before));
        } else {
          if (hasChanged) [tab.past, tab.future] = [[...tab.past, before], []];
          const replaces = ["rule", "misrule", "answer"].includes(action);
          const kept = checkedSteps(before).filter((step) => !replaces || step.at !== at);
          expect(checkedSteps(after), action).toEqual(expect.arrayContaining(kept));
        }
        expect(hintsIn(after), action).toBeGreaterThanOrEqual(hintsIn(before));
        if (hasChanged) standing.add(treeOf(after)).delete(treeOf(before));
        mostSteps = Math.max(mostSteps, checkedSteps(after).length);
      }
      await expect
        .poll(async () => [treeOf(), ...(await tab.drafts()).map(treeOf)], { message: action })
        .toEqual(expect.arrayContaining([...standing]));
    }
    expect(mostSteps).toBeGreaterThan(3);
  });
}
