import { once } from "node:events";
import { createServer } from "node:http";
import { App, expect, test as base } from "../support/fixtures.js";

const test = base.extend({
  /** Opens slides on another origin, around a frame. They note the keys that they get. */
  slides: async ({ browser }, use) => {
    let frame;
    const server = createServer((_, response) =>
      response
        .writeHead(200, { "content-type": "text/html" })
        .end(
          `${frame}<script>window.keys = []; addEventListener("keydown", ({ key }) => keys.push(key))</script>`,
        ),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const context = await browser.newContext({ serviceWorkers: "block" });
    const page = await context.newPage();
    await use(async (source, sandbox) => {
      frame = `<iframe src="${source}" width="1200" height="690" ${sandbox === undefined ? "" : `sandbox="${sandbox}"`}></iframe>`;
      await page.goto(`http://localhost:${server.address().port}/`);
      return {
        page,
        inner: new App(page.frameLocator("iframe")),
        keys: () => page.evaluate(() => window.keys),
      };
    });
    await context.close();
    server.close();
  },
});

test("an embed hands the keys back at its last step, and on Escape", async ({ app, slides }) => {
  await app.openProgram("add 7", "day8");
  await app.share("Embed");
  const [, source] = /src="(.*?)"/.exec(
    await app.page.getByRole("textbox", { name: "Snippet" }).inputValue(),
  );
  const { page, inner, keys } = await slides(source);
  const expectHandedBack = () =>
    expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe("BODY");
  await inner.button("Start").click();
  for (let time = 0; time < 5; time++) {
    await inner.expectCursor(time);
    await page.keyboard.press("PageDown");
  }
  await expect(inner.status).toContainText("The accumulator is 7.");
  await expectHandedBack();
  await page.keyboard.press("PageDown");
  expect(await keys()).toEqual(["PageDown"]);

  await inner.button("Start").click();
  await inner.expectCursor(0);
  await page.keyboard.press("Escape");
  await expectHandedBack();
  await page.keyboard.press("ArrowRight");
  expect(await keys()).toEqual(["PageDown", "ArrowRight"]);
  await inner.expectCursor(0);
});

test("Check works in a sandbox without forms, and a download that it may stop is explained", async ({
  app,
  slides,
}) => {
  await app.openProgram("7", "imp", "--judgment", "aeval");
  await app.button("Exercise").click();
  await expect(app.button("Check")).toBeVisible();
  const { inner } = await slides(app.page.url(), "allow-scripts allow-same-origin");
  const field = inner.page.getByRole("textbox", { name: "n", exact: true });
  await inner.page.locator("[data-rule=E_ANum]").click();
  await inner.settled();
  await field.fill("8");
  await field.press("Enter");
  await expect(inner.status).toContainText("Wrong");
  await field.fill("7");
  await inner.button("Check").click();
  await expect(inner.status).toHaveText("Solved: every step is right.");
  await inner.button("Save my work as a file").click();
  await expect(inner.alert).toContainText("allow-downloads");
});

for (const sandbox of ["", "allow-scripts"]) {
  test(`under sandbox="${sandbox}", plain text says what to allow`, async ({ app, slides }) => {
    const { inner } = await slides(app.url, sandbox);
    await expect(inner.page.getByText("allow-scripts allow-same-origin")).toBeVisible();
  });
}
