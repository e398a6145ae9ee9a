import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { commandAmong } from "../../support/command.js";
import { SHEET } from "../../support/lessons.js";
import { startSite } from "../support/site.js";
import { typesettingFaults } from "../support/typesetting.js";
import { startFirefox } from "./firefox.js";
import { fittingFaults } from "./fittingFaults.js";
import { Tab } from "./tab.js";
import { copyWatchedPage } from "./watchedPage.js";
import { startWebKit } from "./webkit.js";
import { Workspace } from "./workspace.js";

const SUM = "X := 1 + 2";
const LOOP = "X := 2; while 0 < X do Y := Y + X; X := X - 1 end";
const STATUS = "[role=status]";
const SIZES = [
  [1280, 720],
  [390, 664],
];

const command = commandAmong({});
const output = async (args, input) => (await command.bigstep(args, input)).stdout;

describe.each([
  ["Firefox", startFirefox],
  ["WebKit", startWebKit],
])("%s", (name, start) => {
  let workspace, browser, tab, site;

  beforeAll(async () => {
    workspace = new Workspace();
    copyWatchedPage(workspace.folder("page"));
    await workspace.startDisplay();
    browser = await start(workspace);
    tab = new Tab(browser);
  }, 180_000);

  afterAll(async () => {
    try {
      await browser?.quit();
    } finally {
      await workspace.close();
    }
  }, 120_000);

  // Another port is another origin, so no test finds another's drafts.
  beforeEach(async () => {
    site = await startSite(workspace.folder("page"));
    await tab.resize(...SIZES[0]);
  }, 120_000);

  afterEach(async ({ task }) => {
    try {
      if (task.result.state === "fail") await screenshot(`failed ${task.name}`);
      await leave();
    } finally {
      site.stop();
    }
  }, 120_000);

  const screenshot = (title) => tab.screenshot(`test-results/${name}/${title.replace(/\W+/g, "-")}.png`);
  const settled = () => tab.expectAttribute("main", "aria-busy").toBe("false");
  const expectCursor = (time) => tab.expectAttribute("[role=slider]", "aria-valuenow").toBe(String(time));
  const button = (text) => tab.click("button", text);

  async function leave() {
    const faults = await tab.evaluate(() => (location.protocol === "http:" ? window.faults : []));
    await tab.goTo("about:blank");
    expect(faults).toEqual([]);
  }

  async function open(link) {
    await leave();
    await tab.goTo(link);
    await tab.expectText("main .judgment").toBeTruthy();
    await settled();
  }

  async function openProgram(program, language = "imp") {
    await open((await output(["link", "-", "--lang", language, "--base", site.url], program)).trim());
  }

  async function share(item) {
    await button("Share");
    await button(item);
  }

  async function copiedText() {
    await tab.expectText(".notice").toContain("copied");
    return (await tab.pasted()).text;
  }

  async function pick(rule) {
    await tab.click(`[data-rule=${rule}]`);
    await tab.expectTexts(".worksheet .label").toContain(rule);
    await settled();
  }

  async function answer(text) {
    await tab.click(".answers input");
    await tab.press("Control", "a");
    await tab.type(text);
    await button("Check");
    await settled();
  }

  async function openCounterexample() {
    await openProgram("X := 41 + any", "imp-any");
    await tab.click("summary", "Claims about this language");
    await tab.click("[data-claim=deterministic] button", "Show");
    await tab.expectText(".parting").toContain("E_Any gives two different results");
  }

  test("a link opens its derivation, which steps, and a copied link opens at that step", async () => {
    await openProgram(SUM);
    await tab.expectText(".outcome .verdict").toBe("derived");
    await button("Tree");
    await tab.expectTexts(".tree .label").toEqual(["E_Asgn", "E_APlus", "E_ANum", "E_ANum"]);
    await button("Start");
    await expectCursor(0);
    await tab.expectTexts(".tree .label").not.toContain("E_ANum");
    await button("Step");
    await expectCursor(1);
    await tab.press("ArrowRight");
    await expectCursor(2);
    await tab.expectText(".tree .judgment.current").toContain("∅⊢1⇓");
    await share("Copy link");
    await open(await copiedText());
    await expectCursor(2);
  });

  test("an edit is derived, and a mistake is pointed at", async () => {
    await openProgram(SUM);
    await tab.click(".cm-content");
    await tab.press("Control", "End");
    await tab.type(" * 20");
    await tab.expectText(".cm-content").toBe(`${SUM} * 20`);
    await tab.expectText(".variables mark").toBe("41 (changed)");
    await tab
      .expect(
        () =>
          new Set([...document.querySelector(".variables mark").getClientRects()].map(({ top }) => top)).size,
      )
      .toBe(1);
    await tab.type(" +");
    await tab.expectText(".problems").toContain("expected");
  });

  test("a lecture starts at the goal, follows the clicker, and asks the class", async () => {
    await openProgram("add 7\nnop 2\njmp -2", "day8");
    await button("Present");
    await tab.expectText(".presenter .board .judgment").toBeTruthy();
    await expectCursor(0);
    await tab.press("a");
    await tab.expectText(STATUS).toContain("Which rule derives");
    await tab.press("PageDown");
    await tab.expectText(".chosen").toContain("run_trans");
    await tab.press("a");
    await tab.press("PageDown");
    await expectCursor(1);
    await tab.press("End");
    await tab.expectText(STATUS).toContain("would repeat instruction 0. The accumulator is 7.");
    await button("Leave");
    await tab.expectTexts(".presenter").toEqual([]);
  });

  test("an exercise is solved and handed in, as a file and as a link", async () => {
    await openProgram(SUM);
    await button("Exercise");
    await tab.click("label", "Fill in aeval");
    await button("Copy the exercise’s link");
    const exercise = await copiedText();
    await open(exercise);
    await pick("E_Asgn");
    await answer("st[X = 4]");
    await tab.expectText(STATUS).toContain("E_Asgn does not give this result.");
    await answer("st[X = 3]");
    await tab.expectText(STATUS).toBe("Solved: every step is right.");

    await tab.click(".hand-in input");
    await tab.type("Ada");
    await button("Copy a link to my work");
    const link = await copiedText();
    await button("Save my work as a file");
    command.write("Ada.json", await tab.downloaded("Ada.json"));
    for (const work of ["Ada.json", link])
      expect(await output(["check", work, "--exercise", exercise])).toContain(
        "(Ada): right: 1 right, 0 wrong",
      );
  });

  async function visitSheet() {
    command.write("sheet.md", SHEET);
    await tab.goTo((await output(["link", "sheet.md", "--base", site.url])).trim());
    await tab.expectTexts(".handed-in span").toHaveLength(2);
    await settled();
  }

  async function enter(title) {
    await tab.click(`[aria-label=${title}] .primary`);
    await tab.expectText("main .judgment").toBeTruthy();
    await settled();
  }

  async function handedInMarks() {
    await button("Save my work as a file");
    command.write("work.json", await tab.downloaded("work.json"));
    return (await output(["check", "work.json", "--exercise", "sheet.md", "--format", "csv"])).split("\n")[1];
  }

  test("a problem that is finished on a second visit stays solved after Back", async () => {
    await visitSheet();
    await enter("Nothing");
    await pick("E_Skip");
    await leave();
    await visitSheet();
    await enter("Nothing");
    await answer("st");
    await tab.expectText(STATUS).toBe("Solved: every step is right.");
    await tab.back();
    await tab.expectTexts(".handed-in li").toEqual(["Sums: not begun", "Nothing: solved"]);
    await tab.back();
    await tab.back();
    await tab.expectText(STATUS).toBe("Solved: every step is right.");
    expect(await handedInMarks()).toContain('"missing","right"');
  });

  test("the work of two tabs is listed, and handed in together", async () => {
    await visitSheet();
    await enter("Nothing");
    await tab.inAnother(async () => {
      await visitSheet();
      await enter("Sums");
      await pick("E_APlus");
      for (const value of ["1", "2"]) {
        await pick("E_ANum");
        await answer(value);
      }
      await answer("3");
      await tab.expectText(STATUS).toBe("Solved: every step is right.");
    });
    await pick("E_Skip");
    await answer("st");
    await tab.expectTexts(".handed-in li").toEqual(["Sums: solved", "Nothing: solved"]);
    expect(await handedInMarks()).toContain('"right","right"');
  });

  test("an edit of the rules is undone after an example, Present, closing the editor and a reload", async () => {
    const lastLine = () =>
      tab.expect(() => [...document.querySelectorAll(".rules-editor .cm-line")].at(-1)?.textContent);
    await openProgram(SUM);
    await button("Rules");
    await tab.click(".rules-editor .cm-scroller");
    await tab.press("Control", "End");
    await tab.type("#");
    await tab.expectText(".own-rules").toBe("Edited rules");
    await button("Examples");
    await tab.click(".examples .menu-item");
    await tab.evaluate(() => void delete Element.prototype.requestFullscreen);
    await button("Present");
    await button("Leave");
    await lastLine().toBe("#");
    await button("Rules");
    await tab.expectTexts(".rules-editor").toEqual([]);
    await button("Rules");
    await lastLine().toBe("#");
    await tab.reload();
    await lastLine().toBe("#");
    await tab.press("Control", "z");
    await tab.expectTexts(".own-rules").toEqual([]);
    await tab.press("Control", "y");
    await tab.expectText(".own-rules").toBe("Edited rules");
    await button("New");
    await button("A new language");
    await tab.expectText(".own-rules").toBe("Own rules");
    await tab.click(".menu-button.languages");
    await button("IMP, edited");
    await lastLine().toBe("#");
  });

  test("LaTeX, SVG and PNG are saved and copied, as the command makes them", async () => {
    const [latex, svg] = await Promise.all(
      ["latex", "svg"].map((format) => output(`derive - --lang imp --format ${format}`, SUM)),
    );
    const width = 3 * Number(/width="(\d+)"/.exec(svg)[1]);
    async function exported(format, file) {
      await tab.click(".exporter label", format);
      await button("Copy");
      await tab.expectText(".deliver span").toBe("Copied.");
      const copied = await tab.pasted();
      await button("Download");
      return [await tab.downloaded(file), copied];
    }
    await openProgram(SUM);
    await share("Export");
    const [savedLatex, copiedLatex] = await exported("LaTeX document", "derivation.tex");
    expect([String(savedLatex), copiedLatex.text]).toEqual([latex, latex]);
    const [savedSvg, copiedSvg] = await exported("SVG", "derivation.svg");
    expect([String(savedSvg), copiedSvg.text]).toEqual([svg, svg]);
    const [png, copiedPng] = await exported("PNG", "derivation.png");
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", width]);
    expect(copiedPng.widths).toEqual([width]);
  });

  test("a claim's counterexample opens, and one of its derivations steps", async () => {
    await openCounterexample();
    await tab.expectTexts(".exhibit").toHaveLength(2);
    await button("Step through");
    await expectCursor(0);
    await button("End");
    await tab.expectText(".outcome.reached .verdict").toBe("derived");
  });

  test("after one visit, another language opens offline", async () => {
    await openProgram(SUM);
    await tab
      .expect(async () => Boolean(navigator.serviceWorker.controller && (await caches.match("index.html"))))
      .toBe(true);
    site.stop();
    await openProgram("add 7\njmp -1", "day8");
    await tab.expectText(STATUS).toContain("The accumulator is 7.");
  });

  test.each(SIZES)("at %i×%i, nothing overlaps or is cut off", async (width, height) => {
    async function expectTidy(view) {
      await tab.expectText(`.${view} .judgment`).toBeTruthy();
      await settled();
      await tab.expect(() => document.fonts.status).toBe("loaded");
      await tab.expect(typesettingFaults).toEqual([]);
      await tab.expect(fittingFaults).toEqual([]);
      await tab.expect(() => document.documentElement.scrollWidth - innerWidth).toBeLessThanOrEqual(0);
      await screenshot(`${width} ${view}`);
    }
    await tab.resize(width, height);
    await openProgram(LOOP);
    await expectTidy("stack");
    await button("Tree");
    await expectTidy("tree");
    await button("Exercise");
    await pick("E_Seq");
    await tab.expectText(STATUS).toContain("Pick a rule for it.");
    await expectTidy("worksheet");
    await openCounterexample();
    await expectTidy("exhibit");
    await openProgram(LOOP);
    // In full screen the size would be the display's.
    await tab.evaluate(() => void delete Element.prototype.requestFullscreen);
    await button("Present");
    await expectCursor(0);
    for (let count = 0; count < 9; count++) await button("Step");
    await expectCursor(9);
    await expectTidy("board");
  });
});
