import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { test as base, expect } from "@playwright/test";
import { linkTo } from "../../../src/formats/link.ts";
import { IS_WHOLE } from "../../support/sweep.js";
import { startSite } from "./site.js";

export { expect };

export function bigstep(args, input) {
  return execFileSync("node", ["dist/cli/bigstep.js", ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

const TEXT = { type: "string" };
const LINK_OPTIONS = {
  lang: TEXT,
  rules: TEXT,
  judgment: TEXT,
  fuel: TEXT,
  with: { ...TEXT, multiple: true },
};

/** The page, in the words that a user would use. */
export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.status = page.getByRole("status");
    this.slider = page.getByRole("slider", { name: "Timeline" });
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.languages = page.getByRole("button", { name: /^Language/ });
    this.outcome = page.locator(".outcome");
    this.state = page.locator(".state");
    this.currentState = page.locator(".names [aria-current=true]");
    this.alert = page.getByRole("alert");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async settled(timeout) {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false", { timeout });
  }

  async open(url = this.url) {
    await this.page.goto(url);
    await expect(this.slider).toBeVisible();
    await this.settled();
  }

  /** What `bigstep link` gives with these options. To start it would take as long as a short test. */
  linkTo(program, ...args) {
    const {
      lang,
      rules,
      judgment,
      fuel,
      with: pairs = [],
    } = parseArgs({ args, options: LINK_OPTIONS }).values;
    return linkTo(this.url, {
      language: lang,
      rules: rules && readFileSync(rules, "utf8"),
      judgment,
      program,
      inputs: Object.fromEntries(pairs.map((pair) => /^(.*?)=(.*)$/s.exec(pair).slice(1))),
      fuel: fuel && Number(fuel),
    });
  }

  async openProgram(program, language, ...options) {
    await this.open(this.linkTo(program, "--lang", language, ...options));
  }

  async chooseLanguage(language) {
    const item = this.page.locator(`.shelves [value="${language}"]`);
    await this.languages.click();
    await item.click();
    await expect(item).toHaveAttribute("aria-current", "true");
    await this.settled();
  }

  async example(title) {
    await this.button("Examples").click();
    await this.page.locator(".menu-item", { has: this.page.getByText(title, { exact: true }) }).click();
    await this.settled();
  }

  /** Picks an item of the Share menu. */
  async share(item) {
    await this.button("Share").click();
    await this.page.getByRole("button", { name: new RegExp(`^${item}`) }).click();
  }

  /** Picks an item of the Lessons menu. */
  async lessons(item) {
    await this.button("Lessons").click();
    await this.page.getByRole("button", { name: new RegExp(`^${item}`) }).click();
    await expect(this.page.locator(".lesson-page")).toBeVisible();
    await this.settled();
  }

  /** The file that a click saves. */
  async saved(click) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), click()]);
    return readFileSync(await download.path(), "utf8");
  }

  /** Opens a section of the side panel that is put away at first. */
  async disclose(title) {
    await this.page.getByText(title, { exact: true }).click();
  }

  async paste(text, editor = this.editor, timeout = undefined) {
    await editor.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await editor.evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await this.page.keyboard.press("Escape");
    await this.settled(timeout);
  }

  async press(key, times = 1) {
    for (let count = 0; count < times; count++) await this.page.keyboard.press(key);
  }

  /** Repeats a key faster than the page paints, as holding it down does. The whole suite waits for each press. */
  async hold(key, times) {
    const burst = IS_WHOLE ? 1 : 50;
    for (let left = times; left > 0; left -= burst)
      await Promise.all(Array.from({ length: Math.min(left, burst) }, () => this.page.keyboard.down(key)));
    await this.page.keyboard.up(key);
  }

  async expectCursor(time) {
    await expect(this.slider).toHaveAttribute("aria-valuenow", String(time));
  }

  async copiedLink() {
    await this.share("Copy link");
    await expect(this.alert.filter({ hasText: "Link copied" })).toBeVisible();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** Fails a test whose page throws, logs an error, or asks another host for anything. */
function watch(context, url) {
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on(
    "request",
    (request) =>
      /^https?:/.test(request.url()) &&
      !request.url().startsWith(url) &&
      faults.push(`requested ${request.url()}`),
  );
  return faults;
}

export const test = base.extend({
  permissions: ["clipboard-read", "clipboard-write"],
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      site.stop();
    },
    { scope: "worker" },
  ],
  app: async ({ page, context, site }, use) => {
    const faults = watch(context, site.url);
    await use(new App(page, site.url));
    expect(faults).toEqual([]);
  },
  /** The page in another profile, which shares nothing with `app`'s. */
  stranger: async ({ browser, site, viewport }, use) => {
    const context = await browser.newContext({ viewport, serviceWorkers: "block" });
    const faults = watch(context, site.url);
    await use(new App(await context.newPage(), site.url));
    await context.close();
    expect(faults).toEqual([]);
  },
});
