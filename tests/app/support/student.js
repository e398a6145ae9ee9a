import { expect } from "./fixtures.js";

/** Works an exercise by keyboard, as a student would. */
export class Student {
  constructor(app) {
    this.app = app;
    this.page = app.page;
  }

  async open(link) {
    await this.page.goto(link);
    await expect(this.app.status).toBeVisible();
    await this.app.settled();
  }

  async pick(rule) {
    await this.page.locator(`[data-rule=${rule}]`).press("Enter");
    await this.app.settled();
  }

  async answer(results) {
    for (const [name, text] of Object.entries(results))
      await this.page.getByRole("textbox", { name, exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
    await this.app.settled();
  }

  async undo() {
    await this.app.button("Undo").click();
    await this.app.settled();
  }

  /** The names of the rules in the tree, in order. */
  async rules() {
    return (await this.page.locator(".worksheet .label").allTextContents()).sort();
  }

  async copyLastPremise() {
    await this.app.button("Same as the last premise").press("Enter");
    await this.app.settled();
  }

  /** The part of the tree that is boxed as wrong. */
  get faulty() {
    return this.page.locator('.worksheet .wrong .maths[aria-label*="this part is wrong"]');
  }
}
