import { expect, test } from "../support/fixtures.js";

const THREE_LINES = "add 0\nnop 2\njmp -2";

/** 600 lines. Each block of three adds its number and jumps over a decoy; the last jumps back to 30. */
const LONG = Array.from(
  { length: 200 },
  (_, block) => `acc +${block}\njmp ${block < 199 ? "+2" : "-568"}\nacc -1000`,
).join("\n");

test("opens on a finished example, and the keys work at once", async ({ app, page }) => {
  await page.goto(app.url);
  await app.press("Home");
  await app.press("ArrowRight", 3);
  await app.expectCursor(3);
  await app.press("End");
  await expect(app.status).toHaveText("The program would repeat instruction 1. The accumulator is 9.");
  await expect(page.locator(".stack .katex").first()).toBeVisible();
});

test("steps through a pasted 600-line program, and shares the step", async ({ app, page, stranger }) => {
  await app.open();
  await page.evaluate(() => {
    window.mostElements = 0;
    const count = () =>
      (window.mostElements = Math.max(window.mostElements, document.getElementsByTagName("*").length));
    new MutationObserver(count).observe(document, { childList: true, subtree: true });
  });
  await app.paste(LONG);
  // 400 instructions of two nodes each, and run_fail; each node is two steps.
  const last = 2 * 801 - 1;
  await app.expectCursor(last);
  await app.press("Home");
  await app.hold("ArrowRight", last);
  await app.expectCursor(last);
  await expect(app.status).toHaveText("The program would repeat instruction 30. The accumulator is 19900.");

  await app.button("Tree").click();
  await app.button("Unfold all").click();
  await expect(page.locator(".tree-outline")).toBeVisible();
  for (let zoom = 0; zoom < 14; zoom++) await app.button("Zoom in").click();
  await expect(page.locator(".tree .judgment.current")).toBeInViewport();
  await app.button("Stack").click();

  await app.hold("ArrowLeft", 700);
  await app.expectCursor(last - 700);
  const sentence = await app.status.textContent();
  const link = await app.copiedLink();
  await expect(app.alert).toContainText("the link opens only there");
  await stranger.open(link);
  await stranger.expectCursor(last - 700);
  await expect(stranger.status).toHaveText(sentence);
  await expect(stranger.page.locator(".row.current")).toBeInViewport();
  const mostElements = await page.evaluate(() => window.mostElements);
  expect(mostElements).toBeGreaterThan(1000);
  expect(mostElements).toBeLessThan(8000);
});

test("a goal shows ? until its result comes down", async ({ app, page }) => {
  await app.openProgram("add 5", "day8");
  const current = page.locator(".stack .judgment.current .maths");
  await app.button("Start").click();
  await expect(current).toHaveAttribute("aria-label", /ends at counter unknown/);
  await app.button("Step").click();
  await expect(current).toHaveAttribute(
    "aria-label",
    /^add 5 takes counter 0 and accumulator 0 to counter unknown/,
  );
  await app.button("Over").click();
  await expect(current).toHaveAttribute("aria-label", /to counter 1 and accumulator 5$/);
  await expect(page.locator(".bindings").getByRole("img", { name: "n equals 5" })).toBeVisible();
  await app.button("Out").click();
  await expect(app.status).toHaveText("The program ended. The accumulator is 5.");
  await app.button("Back").click();
  await expect(app.status).toContainText("run_ok ends the run");
});

test("plays to the end, and stops", async ({ app, page }) => {
  await app.openProgram(THREE_LINES, "day8");
  await page.getByLabel("Speed").selectOption("30");
  await app.press("Home");
  await app.expectCursor(0);
  await app.button("Play").click();
  await app.expectCursor(13);
  await expect(app.button("Play")).toBeVisible();
});

test("one cursor follows the timeline, the margin and the derivation", async ({ app, page }) => {
  await app.openProgram(`# a comment\n\n${THREE_LINES}`, "day8");
  await expect(page.locator(".numerals .used")).toHaveText(["0", "1", "2"]);
  const { x, y, width } = await app.slider.boundingBox();
  await page.mouse.move(x + width * 0.15, y + 40);
  await page.mouse.down();
  await app.expectCursor(0);
  await page.mouse.move(x + width * 0.4, y + 40, { steps: 4 });
  await page.mouse.up();
  await app.expectCursor(3);
  await expect(page.locator(".current-line")).toHaveText("nop 2");
  await expect(page.locator(".numerals .used")).toHaveText(["0", "1"]);
  await page.locator(".numerals .unused").click();
  await app.expectCursor(6);
  await page.locator('.stack .judgment[data-node="1"]').click();
  await app.expectCursor(2);
});

test("the tree folds and unfolds", async ({ app, page }) => {
  await app.openProgram(THREE_LINES, "day8");
  await app.press("v");
  const labels = page.locator(".tree .label");
  await expect(labels).toHaveCount(7);
  await page.locator('.tree .bar[data-node="2"] .label').click();
  await expect(labels).toHaveCount(2);
  await page.locator(".tree .elision").click();
  await expect(labels).toHaveCount(7);
});

test("a mistake is underlined and located, and the last derivation stays", async ({ app, page }) => {
  await app.openProgram("add 1", "day8");
  await app.paste("add 1\nmul 2");
  await expect(app.alert).toHaveText(
    "Line 2, column 1: mul is not an instruction; use add (or acc), nop or jmp",
  );
  await expect(page.locator(".cm-lintRange-error")).toHaveText("mul");
  await expect(app.outcome).toContainText("The accumulator is 1.");
  await page.reload();
  await expect(app.editor).toContainText("mul 2");
  await app.paste("add 1\njmp -5");
  await expect(app.outcome).toContainText("The program jumped outside, to −4.");
  await expect(app.alert).toHaveCount(0);
});

test("a file can be opened or dropped, and a binary one is refused", async ({ app, page }) => {
  await app.open();
  const chooser = page.locator(".side-panel input[type=file]");
  await chooser.setInputFiles({
    name: "input.txt",
    mimeType: "text/plain",
    buffer: Buffer.from("\uFEFFacc +7\r\nacc +1\r\n", "utf16le"),
  });
  await expect(app.outcome).toContainText("The accumulator is 8.");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["add 11"], "dropped.txt"));
    return transfer;
  });
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await expect(app.editor).toHaveText("add 11");
  await chooser.setInputFiles({
    name: "a.png",
    mimeType: "image/png",
    buffer: Buffer.from([0x89, 0x50, 0, 0, 0, 13, 1, 2]),
  });
  await expect(app.alert).toContainText("binary file");
  await expect(app.outcome).toContainText("The accumulator is 11.");
});

test("Reload, Back and Forward lose nothing, even straight after typing", async ({ app, page }) => {
  await app.open();
  await app.example("A clean end");
  await app.editor.click();
  await app.press("ControlOrMeta+End");
  await page.keyboard.type("00");
  await page.reload();
  await expect(app.outcome).toContainText("The accumulator is 240.");
  await app.press("Home");
  await app.press("ArrowRight", 2);
  await app.expectCursor(2);
  await page.goBack();
  await expect(app.outcome).toContainText("would repeat instruction 1");
  await page.goForward();
  await expect(app.outcome).toContainText("The accumulator is 240.");
  await app.expectCursor(2);
});

test("a slow reload keeps the step that was made just before it", async ({ app, page }) => {
  await app.open();
  await page.route(app.url, async (route) => {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    await route.continue();
  });
  await app.press("Home");
  await page.waitForFunction(() => document.querySelector("[role=slider]").ariaValueNow === "0");
  await page.reload();
  await app.settled();
  await app.expectCursor(0);
});

test("a damaged link says so, and leaves a usable page", async ({ app }) => {
  await app.open(app.linkTo(THREE_LINES, "--lang", "day8").slice(0, -9));
  await expect(app.alert).toContainText("this link is damaged");
  await app.paste("add 3");
  await expect(app.outcome).toContainText("The accumulator is 3.");
});

test("follows the system's dark theme, and can be switched", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(23, 24, 28)");
  await app.button("Help and theme").click();
  await app.button("Switch between light and dark").click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 254, 251)");
  // The presenter has no menu, and a projector needs the choice most.
  await app.button("Present").click();
  await expect(page.locator(".presenter")).toBeVisible();
  await page.reload();
  await expect(page.locator(".presenter")).toBeVisible();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 254, 251)");
});

test("links to its licence notices", async ({ app, page }) => {
  await app.open();
  await app.button("Help and theme").click();
  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Licences" }).click();
  const notices = await opened;
  await expect(notices.getByRole("heading", { name: "@mathjax/src" })).toBeVisible();
  // Without an icon of its own, a page has the browser ask the host for one that is not there.
  const icon = await notices.locator("link[rel=icon]").evaluate((link) => link.href);
  expect((await page.request.get(icon)).ok()).toBe(true);
});

test("a step changes the words and the drawing together", async ({ app, page }) => {
  await app.open();
  await app.press("Home");
  await expect(page.locator(".stack-rows")).toHaveAttribute("data-time", "0");
  await page.evaluate(() => {
    const [slider, rows] = ["[role=slider]", ".stack-rows"].map((one) => document.querySelector(one));
    window.seen = [];
    new MutationObserver(() => window.seen.push([slider.ariaValueNow, rows.dataset.time])).observe(slider, {
      attributeFilter: ["aria-valuenow"],
    });
  });
  for (const time of [1, 2, 3]) {
    await app.press("ArrowRight");
    await app.expectCursor(time);
  }
  expect(await page.evaluate(() => window.seen)).toEqual(["1", "2", "3"].map((time) => [time, time]));
});
