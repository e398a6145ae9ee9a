import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, vi } from "vitest";

const PATIENCE = { timeout: 40_000, interval: 50 };

/** WebDriver's codes. */
const KEYS = {
  Enter: "\uE007",
  Control: "\uE009",
  Escape: "\uE00C",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowRight: "\uE014",
};

const stroke = (type) => (key) => ({ type, value: KEYS[key] ?? key });
const chord = (keys) => [...keys.map(stroke("keyDown")), ...keys.toReversed().map(stroke("keyUp"))];

/** Runs in the page. The first element in sight that is ready for a click, and whose text starts so. */
function findTarget(selector, text) {
  return [...document.querySelectorAll(selector)].find(
    (one) => one.checkVisibility() && !one.disabled && one.textContent.trim().startsWith(text),
  );
}

/** A browser's tab, with real clicks and keys, over WebDriver's commands. */
export class Tab {
  constructor({ send, downloads }) {
    this.send = send;
    this.downloads = downloads;
  }

  evaluate(inPage, ...args) {
    return this.send("ExecuteScript", { script: `return (${inPage})(...arguments)`, args });
  }

  /** An assertion that is tried until it holds. */
  expect(inPage, ...args) {
    return expect.poll(() => this.evaluate(inPage, ...args), PATIENCE);
  }

  expectTexts(selector) {
    return this.expect((all) => [...document.querySelectorAll(all)].map((one) => one.textContent), selector);
  }

  expectText(selector) {
    return this.expect((one) => document.querySelector(one)?.textContent, selector);
  }

  expectAttribute(selector, name) {
    return this.expect((one, key) => document.querySelector(one)?.getAttribute(key), selector, name);
  }

  async goTo(url) {
    await this.send("Navigate", { url });
  }

  async back() {
    await this.send("Back", {});
  }

  async reload() {
    await this.send("Refresh", {});
  }

  /** Does something in a second tab, while this one stays open. */
  async inAnother(job) {
    const own = await this.send("GetWindowHandle", {});
    const { handle } = await this.send("NewWindow", { type: "tab" });
    await this.send("SwitchToWindow", { handle });
    try {
      await job();
    } finally {
      await this.send("CloseWindow", {});
      await this.send("SwitchToWindow", { handle: own });
    }
  }

  /** Sets the size of the page, inside the window's frame. */
  async resize(width, height) {
    await vi.waitFor(async () => {
      const [across, down] = await this.evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
      await this.send("SetWindowRect", { width: width + across, height: height + down });
      expect(await this.evaluate(() => [innerWidth, innerHeight])).toEqual([width, height]);
    }, PATIENCE);
  }

  async click(selector, text = "") {
    await vi.waitFor(async () => {
      const element = await this.evaluate(findTarget, selector, text);
      if (!element) throw new Error(`There is no ${selector} "${text}" to click`);
      await this.send("ElementClick", { id: Object.values(element)[0] });
    }, PATIENCE);
  }

  /** Holds the keys down together. */
  async press(...keys) {
    await this.#keyboard(chord(keys));
  }

  async type(text) {
    await this.#keyboard([...text].flatMap((key) => chord([key])));
  }

  #keyboard(actions) {
    return this.send("PerformActions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** Takes a download, once it is all there. A browser reserves its name with an empty file. */
  downloaded(name) {
    const path = join(this.downloads, name);
    return vi.waitFor(() => {
      const bytes = existsSync(path) ? readFileSync(path) : [];
      if (bytes.length === 0) throw new Error(`${name} was not saved`);
      rmSync(path);
      return bytes;
    }, PATIENCE);
  }

  /** What is on the clipboard, as a paste into a field gives it: its text, and its pictures' widths. */
  async pasted() {
    await this.evaluate(() => {
      const field = Object.assign(document.createElement("div"), { contentEditable: true });
      (document.querySelector("dialog[open]") ?? document.body).append(field);
      field.focus();
      window.pasted = new Promise((resolve) =>
        field.addEventListener("paste", async (event) => {
          event.preventDefault();
          field.remove();
          const text = event.clipboardData.getData("text/plain");
          const items = text ? [] : await navigator.clipboard.read();
          const pictures = await Promise.all(
            items.map(async (item) => createImageBitmap(await item.getType("image/png"))),
          );
          resolve({ text, widths: pictures.map(({ width }) => width) });
        }),
      );
    });
    await this.press("Control", "v");
    return this.evaluate(() => window.pasted);
  }

  async screenshot(path) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await this.send("TakeScreenshot", { full: false }), "base64");
  }
}
