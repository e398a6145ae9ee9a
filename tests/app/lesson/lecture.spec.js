import { expect, test } from "../support/fixtures.js";
import { typesettingFaults } from "../support/typesetting.js";

const THREE_LINES = "add 7\nnop 2\njmp -2";

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
]) {
  test(`a lecture at ${width}×${height} needs only the clicker, and hides results until they are derived`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await app.openProgram(THREE_LINES, "day8");
    await app.press("p");
    await expect(page.locator(".presenter .board .katex").first()).toBeVisible();
    for (let time = 0; time < 13; time++) {
      await app.expectCursor(time);
      await expect(page.getByText(/would repeat/)).toHaveCount(0);
      await expect.poll(() => page.evaluate(typesettingFaults)).toEqual([]);
      expect(
        await page
          .locator(".board .figure")
          .first()
          .evaluate((figure) => parseFloat(getComputedStyle(figure).fontSize)),
      ).toBeGreaterThan(20);
      await app.press("PageDown");
    }
    await expect(app.status).toContainText("would repeat instruction 0. The accumulator is 7.");
    await app.press("PageUp");
    await app.expectCursor(12);
  });
}

test("the clicker steps from the editor, by the chosen stride", async ({ app, page }) => {
  await app.openProgram(THREE_LINES, "day8");
  await app.editor.click();
  await app.press("PageUp");
  await app.expectCursor(12);
  await app.button("Present").click();
  await app.press("Home");
  await app.press("s");
  await app.press("PageDown", 2);
  await app.expectCursor(3);
  await app.press("s");
  await app.press("PageDown", 2);
  await app.expectCursor(9);
  const size = () => app.status.evaluate((status) => parseFloat(getComputedStyle(status).fontSize));
  const before = await size();
  await app.press("+");
  await expect.poll(size).toBeGreaterThan(before);
  await app.press("Escape");
  await expect(page.locator(".presenter")).toHaveCount(0);
});

test("Ask the class shows the candidates, and then why the others fail", async ({ app, page }) => {
  await app.openProgram(THREE_LINES, "day8");
  await app.press("p");
  await app.press("a");
  const candidates = page.getByRole("list", { name: "Candidates" }).getByRole("listitem");
  await expect(app.status).toContainText("Which rule derives");
  await expect(candidates).toContainText(["run_ok", "run_fail", "run_trans"]);
  await expect(page.locator(".chosen")).toHaveCount(0);
  await app.press("PageDown");
  await expect(page.locator(".chosen")).toContainText("run_trans");
  await expect(candidates.first()).toContainText(/run_ok needs .* is 3\./);
  await app.expectCursor(0);
  await app.press("PageDown", 2);
  await expect(page.locator(".chosen")).toContainText("step_add");
  await app.press("PageUp");
  await expect(app.status).toContainText("Which rule derives");
});

test("a link is shown as a QR code, or said to be too long", async ({ app, page }) => {
  await app.open();
  await app.press("q");
  await expect(page.getByRole("img", { name: "A QR code of the link" })).toBeVisible();
  await app.press("q");
  await app.paste(
    Array.from({ length: 1500 }, (_, line) => `add ${(line * line * 7919) % 100_003}`).join("\n"),
  );
  await app.press("q");
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
});

test("the snippet embeds a derivation that steps, without the editor", async ({ app, page, stranger }) => {
  await app.openProgram(THREE_LINES, "day8");
  await app.share("Embed");
  const snippet = await page.getByRole("textbox", { name: "Snippet" }).inputValue();
  await stranger.page.route(`${app.url}notes.html`, (route) =>
    route.fulfill({ contentType: "text/html", body: snippet }),
  );
  await stranger.page.goto(`${app.url}notes.html`);
  const frame = stranger.page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Start" }).click();
  await expect(frame.getByRole("status")).toContainText("Instruction 0 is");
  await expect(frame.getByRole("textbox")).toHaveCount(0);
});
