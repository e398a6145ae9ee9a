import { packFragment } from "../../../src/formats/link.ts";
import { cacheFirst, deploy } from "../support/deploys.js";
import { App, expect, test } from "../support/fixtures.js";
import { startSite } from "../support/site.js";

const versionOf = async (page) =>
  /assets\/(\w+)-/.exec(await page.locator("script[src]").getAttribute("src"))[1];

/** The versions that could be opened offline. */
const keptIn = (page) =>
  page.evaluate(async () => {
    const whole = [];
    for (const cacheName of await caches.keys()) {
      const kept = await caches.match("index.html", { cacheName, ignoreSearch: true });
      if (kept) whole.push(/assets\/(\w+)-/.exec(await kept.text())[1]);
    }
    return whole;
  });

const isControlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });
  let folder, site;
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a hook's needs from this pattern.
  test.beforeEach(async ({}, testInfo) => {
    folder = testInfo.outputPath("page");
    deploy(folder, "old");
    site = await startSite(folder);
  });
  test.afterEach(() => site.stop());

  test("after one visit the page works offline", async ({ page, context }) => {
    const app = new App(page, site.url);
    await app.open();
    await expect.poll(() => keptIn(page)).toEqual(["old"]);
    await isControlled(page);
    await app.press("Home");
    await app.expectCursor(0);

    site.stop();
    await context.setOffline(true);
    await page.reload();
    await app.expectCursor(0);
    await app.chooseLanguage("dawn");
    await expect(app.status).toContainText("The stack ends as");
    await app.press("p");
    await expect(page.locator(".presenter .katex").first()).toBeVisible();
    const faces = await page.evaluate(() =>
      Promise.all(
        ["KaTeX_AMS", "KaTeX_Main", "Inter Variable"].map((font) => document.fonts.load(`1em "${font}"`)),
      ).then((all) => all.map(({ length }) => length)),
    );
    expect(Math.min(...faces)).toBeGreaterThan(0);
  });

  test("a deploy shows at the next load, and a lecture in the old version keeps all its parts", async ({
    page,
    context,
  }) => {
    const lecturer = new App(page, site.url);
    await lecturer.openProgram("X := 1", "imp");
    await lecturer.paste("X := 41 + 1");
    await expect.poll(() => keptIn(page)).toEqual(["old"]);
    await isControlled(page);
    await lecturer.press("p");
    await page.evaluate(() => (window.sameVisit = true));

    deploy(folder, "new");
    const other = new App(await context.newPage(), site.url);
    await other.open();
    expect(await versionOf(other.page)).toBe("new");
    await expect.poll(() => keptIn(other.page)).toEqual(["old", "new"]);
    await other.button("Examples").click();
    await expect(other.page.getByText("X := 41 + 1")).toBeVisible();

    await page.bringToFront();
    await lecturer.press("q");
    await expect(page.getByRole("dialog").locator("svg")).toBeVisible();
    expect(await page.evaluate(() => window.sameVisit)).toBe(true);

    await page.close();
    await other.page.reload();
    await expect.poll(() => keptIn(other.page)).toEqual(["new"]);
    site.stop();
    await other.page.reload();
    await expect(other.slider).toBeVisible();
    expect(await versionOf(other.page)).toBe("new");
  });

  test("from a service worker that answers from its cache alone, one reload is enough", async ({ page }) => {
    cacheFirst(folder);
    const app = new App(page, site.url);
    await app.open();
    await isControlled(page);
    await page.addInitScript(() =>
      navigator.serviceWorker.addEventListener("controllerchange", () => (window.takenOver = true)),
    );
    await page.goto("about:blank");
    // Only now, or the browser might find the new worker before the next visit.
    deploy(folder, "new");
    await app.open();
    expect(await versionOf(page)).toBe("old");
    await page.waitForFunction(() => window.takenOver);
    await app.press("q");
    await expect(page.getByRole("dialog").locator("svg")).toBeVisible();
    await page.reload();
    expect(await versionOf(page)).toBe("new");
    await expect.poll(() => keptIn(page)).toEqual(["new"]);
  });
});

test("a link that needs a newer version is still there after a reload", async ({ app, page }) => {
  const link = `${app.url}#${packFragment({ language: "imp", program: "skip", inputs: {} }, 99)}`;
  await app.open(link);
  await expect(app.alert).toContainText("needs a newer bigstep");
  await page.reload();
  await expect(app.alert).toContainText("needs a newer bigstep");
  expect(page.url()).toBe(link);
});

test("a link that the first release could not read opens after the reload", async ({ app, page }) => {
  const lesson = { text: "# Week nine" };
  await app.open();
  // As that release leaves a tab: the link in the address, and its example put aside.
  await page.addInitScript(() => {
    const example = { language: "day8", program: "nop 0", inputs: {} };
    sessionStorage.setItem(`bigstep.aside.${history.state.entry}`, JSON.stringify(example));
  });
  const fragment = packFragment({ program: "", inputs: {}, lesson }, 2);
  await page.evaluate((hash) => history.replaceState(history.state, "", `#${hash}`), fragment);
  await page.reload();
  await expect(page.getByRole("heading", { name: "Week nine" }).first()).toBeVisible();
});

test("progress that comes after the result does not leave the page busy", async ({ app, page }) => {
  await page.addInitScript(() => {
    const held = [];
    const listen = MessagePort.prototype.addEventListener;
    MessagePort.prototype.addEventListener = function (type, listener) {
      listen.call(this, type, (event) => held.push(() => listener(event)));
    };
    window.held = held;
  });
  await app.openProgram("Z is less than S(S(Z))", "copl-comparenat1");
  await page.waitForFunction(() => window.held.length > 0);
  await page.evaluate(() => window.held.forEach((deliver) => deliver()));
  await app.press("Home");
  await app.expectCursor(0);
  await app.settled();
});

test.describe("a part that cannot be fetched says so, and the page goes on", () => {
  const PARTS = [
    ["Lecture", "The presenter", (app) => app.press("p")],
    ["RulesEditor", "The rule editor", (app) => app.button("Rules").click()],
    ["QrDialog", "The QR code", (app) => app.press("q")],
    ["TreeView", "The Tree view", (app) => app.page.getByText("Tree", { exact: true }).click()],
    ["ProgramEditor", "The editor", () => undefined],
  ];
  for (const [chunk, name, ask] of PARTS)
    test(name, async ({ page, context, site }) => {
      await context.route(`**/${chunk}-*.js`, (route) => route.abort());
      const app = new App(page, site.url);
      await app.openProgram("X := 1", "imp");
      await ask(app);
      await expect(app.alert).toContainText(`${name} could not be loaded`);
      await app.press("Home");
      await app.expectCursor(0);
    });

  test("The exporters", async ({ page, context, site }) => {
    await context.route(/\/(exportQuery|handout)-.*\.js$/, (route) => route.abort());
    const app = new App(page, site.url);
    const refused = context.waitForEvent("requestfailed");
    await app.openProgram("X := 1", "imp");
    await refused;
    await app.share("Export");
    await expect(page.getByRole("dialog")).toContainText("could not be loaded");
    await app.press("Escape");
    await app.press("Home");
    await app.expectCursor(0);
  });
});
