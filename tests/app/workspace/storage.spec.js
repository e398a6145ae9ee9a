import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.js";

async function openDraft(app, text) {
  await app.button("Examples").click();
  await app.page.locator(".draft .menu-item", { hasText: text }).click();
}

test("someone's link never overwrites the user's draft, even when it is edited", async ({ app, page }) => {
  await app.open();
  await app.paste("add 1234");
  await app.openProgram("add 5", "day8");
  await app.paste("add 56");
  await page.goto("about:blank");
  await app.open();
  await openDraft(app, "add 1234");
  await expect(app.outcome).toContainText("The accumulator is 1234.");
  await app.paste("add 12345");
  await app.button("Examples").click();
  await expect(page.locator(".draft b")).toHaveText(["add 12345", "add 56"]);
  await app.button("Delete add 56").click();
  await expect(page.locator(".draft b")).toHaveText(["add 12345"]);
});

test("a draft of format 1 opens, and a newer one is refused and kept", async ({ app, page }) => {
  const stored = readFileSync("tests/formats/1/draft.json", "utf8");
  await app.open();
  await page.evaluate((draft) => {
    localStorage.setItem("bigstep.draft.old", draft);
    localStorage.setItem("bigstep.draft.new", JSON.stringify({ ...JSON.parse(draft), version: 99 }));
  }, stored);
  await openDraft(app, "cannot be opened");
  await expect(app.alert).toContainText("needs a newer bigstep");
  await openDraft(app, "count 2");
  await expect(app.outcome).toContainText("5 sheep.");
  expect(await page.evaluate(() => localStorage.length)).toBe(2);
});

const BREAKS = {
  full: () =>
    (Storage.prototype.setItem = () => {
      throw new DOMException("", "QuotaExceededError");
    }),
  blocked: () => {
    for (const area of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, area, {
        get: () => {
          throw new DOMException("", "SecurityError");
        },
      });
  },
};

for (const [state, script] of Object.entries(BREAKS)) {
  test(`with storage ${state}, the page works and says what it could not do`, async ({ app, page }) => {
    await page.addInitScript(script);
    await app.open();
    await app.paste("add 77");
    await expect(app.alert).toContainText("your work is not saved here");
    await page.reload();
    await expect(app.outcome).toContainText("The accumulator is 77.");
  });
}

test("where the address cannot be written, every reload has the latest text", async ({ app, page }) => {
  await page.addInitScript(() => {
    const write = history.replaceState.bind(history);
    history.replaceState = (state, title, url) => {
      if (url) throw new DOMException("", "SecurityError");
      write(state, title);
    };
  });
  await app.openProgram("add 1", "day8");
  for (const number of [2, 3]) {
    await app.paste(`add ${number}`);
    await page.reload();
    await expect(app.outcome).toContainText(`The accumulator is ${number}.`);
  }
});

test("a link that is reloaded before it has opened does not show the tab's earlier work", async ({
  app,
  page,
}) => {
  await app.openProgram("add 1", "day8");
  await app.paste("add 2");
  await app.copiedLink();
  await page.goto("about:blank");
  await app.openProgram("add 3", "day8");
  await page.evaluate(() => history.replaceState(null, ""));
  await page.reload();
  await expect(app.outcome).toContainText("The accumulator is 3.");
});

test("with the clipboard denied, the link is offered to copy by hand", async ({ app, page, stranger }) => {
  await page.addInitScript(
    () => (navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"))),
  );
  await app.openProgram("add 9", "day8");
  await app.share("Copy link");
  await stranger.open(await page.getByRole("textbox", { name: "Text to copy" }).inputValue());
  await expect(stranger.outcome).toContainText("The accumulator is 9.");
});

test("a pasted program in another language is named", async ({ app }) => {
  await app.open();
  await app.paste("while X > 0 do X := X - 1 end");
  await expect(app.alert).toContainText("this reads as a program in imp");
});

test("a saved derivation and a handed-in exercise open on the page", async ({ app, page }) => {
  await app.open();
  await page.locator("input[type=file]").setInputFiles("tests/formats/1/derivation-dawn.json");
  await expect(app.outcome).toContainText("The stack ends as");
  await page.locator("input[type=file]").setInputFiles("tests/formats/1/exercise-imp.json");
  await expect(app.status).toHaveText("Solved: every step is right.");
});

test("of several dropped files none is opened, and the page says where they are marked", async ({
  app,
  page,
}) => {
  await app.openProgram("X := 7", "imp");
  await page.locator(".stage").evaluate((stage) => {
    const dataTransfer = new DataTransfer();
    for (const name of ["ada.txt", "bo.txt"]) dataTransfer.items.add(new File(["skip"], name));
    stage.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(app.alert).toContainText("press Mark");
  await expect(app.editor).toHaveText("X := 7");
});
