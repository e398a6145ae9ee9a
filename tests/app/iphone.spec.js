import { expect, test } from "./support/fixtures.js";

test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

test("no field has type so small that an iPhone would zoom in on it", async ({ app, page }) => {
  await app.openProgram("X := 1", "imp");
  for (const field of [app.editor, page.getByRole("textbox", { name: "state" })])
    await expect(field).toHaveCSS("font-size", "16px");
});

test("menus work without popovers, and a lecture without full screen", async ({ app, page }) => {
  await page.addInitScript(() => {
    delete HTMLElement.prototype.showPopover;
    delete HTMLElement.prototype.hidePopover;
    delete Element.prototype.requestFullscreen;
  });
  await app.openProgram("X := 1", "imp");
  const menus = page.locator(".menu:visible");
  await expect(menus).toHaveCount(0);
  await app.button("Share").tap();
  await expect(menus).toContainText("Copy link");
  await expect(menus).toBeInViewport({ ratio: 1 });
  await page.touchscreen.tap(195, 650);
  await expect(menus).toHaveCount(0);
  await app.chooseLanguage("day8");
  await expect(menus).toHaveCount(0);

  await app.button("Present").tap();
  await app.expectCursor(0);
  await app.button("Step").tap();
  await app.expectCursor(1);
  await app.button("Leave").tap();
  await expect(app.editor).toBeVisible();
});
