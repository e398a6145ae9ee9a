import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { findBrowser } from "../tests/app/support/findBrowser.js";
import { startSite } from "../tests/app/support/site.js";
import { BESIDE, median, number, row } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

function linkTo(site, program, ...options) {
  const args = ["dist/cli/bigstep.js", "link", "-", "--lang", "imp", "--base", site.url, ...options];
  return execFileSync(process.execPath, args, { input: program, encoding: "utf8" }).trim();
}

function loopLink(site, X) {
  const { program, inputs } = WORKLOADS.loop(X);
  return linkTo(site, program, "--with", `state=${inputs.state}`, "--fuel", "10000000");
}

/** Runs in the page, from its start: notes when the derivation is laid out in its fonts. */
function watchFirstPicture() {
  window.firstPicture = new Promise((resolve) => {
    const observer = new MutationObserver(async () => {
      if (!document.querySelector(".row.current .katex") || !document.querySelector("[role=slider]")) return;
      observer.disconnect();
      void document.body.offsetHeight;
      await document.fonts.ready;
      resolve(performance.now());
    });
    observer.observe(document, { subtree: true, childList: true });
  });
}

/** Opens an address in a fresh profile. Gives the time until the derivation is drawn, and the scripts that it took. */
async function open(browser, url, serviceWorkers = "block") {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers });
  const asked = new Set();
  context.on("request", (request) => request.url().endsWith(".js") && asked.add(request.url()));
  await context.addInitScript(watchFirstPicture);
  const page = await context.newPage();
  await page.goto(url, { waitUntil: "commit" });
  const ms = await page.evaluate(() => window.firstPicture);
  return { page, scripts: [...asked], ms };
}

/** The time until a link is drawn, and until a first step has been taken too. */
async function opening(browser, site, X) {
  const { page, ms } = await open(browser, loopLink(site, X), "allow");
  const stepped = await page.evaluate(async () => {
    const rows = document.querySelector(".stack-rows");
    const before = rows.dataset.time;
    dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    while (rows.dataset.time === before) await new Promise((resolve) => setTimeout(resolve));
    return performance.now();
  });
  await page.context().close();
  return { ms, stepped };
}

/** The times from a key, which changes a small program's result, until the new derivation is laid out. */
async function keystrokes(browser, site) {
  const { page } = await open(browser, linkTo(site, "X := 2; Y := X + 1"));
  await page.getByRole("textbox", { name: "Program" }).click();
  await page.keyboard.press("End");
  await page.evaluate(() => {
    window.times = [];
    const result = () => document.querySelector(".row.current")?.textContent;
    addEventListener(
      "keydown",
      () => {
        const [started, before] = [performance.now(), result()];
        const observer = new MutationObserver(() => {
          if (result() === before) return;
          observer.disconnect();
          window.times.push(document.body.offsetHeight && performance.now() - started);
        });
        observer.observe(document.querySelector(".stage"), {
          subtree: true,
          childList: true,
          characterData: true,
        });
      },
      { capture: true },
    );
  });
  for (let count = 0; count < 12; count++) {
    await page.waitForTimeout(400);
    await page.keyboard.press(count % 2 ? "Backspace" : "7");
    await page.waitForFunction((length) => window.times.length > length, count);
  }
  const times = await page.evaluate(() => window.times);
  await page.context().close();
  return times;
}

/** For each site, all that `measure` gives in some rounds. They take turns, so that both meet the same load on the machine. */
async function inTurns(sites, rounds, measure) {
  const all = sites.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, site] of sites.entries()) all[index].push(await measure(site));
  return all;
}

/** Runs in the page: the time from each key or click until the new step is in the DOM and laid out. */
async function timeMoves(kind) {
  const slider = document.querySelector("[role=slider]");
  const { left, top, width } = slider.getBoundingClientRect();
  slider.setPointerCapture = () => {};
  slider.hasPointerCapture = () => true;
  const jump = (fraction) =>
    slider.dispatchEvent(
      new PointerEvent("pointerdown", {
        bubbles: true,
        clientX: left + width * (0.15 + 0.8 * fraction),
        clientY: top + 20,
      }),
    );
  const key = kind === "back" ? "ArrowLeft" : "ArrowRight";
  const step = () => dispatchEvent(new KeyboardEvent("keydown", { key }));
  const timed = async (act) => {
    await new Promise((resolve) => setTimeout(resolve, 40));
    const before = slider.getAttribute("aria-valuenow");
    const started = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const now = slider.getAttribute("aria-valuenow");
        if (now === before || document.querySelector(".stack-rows").dataset.time !== now) return;
        observer.disconnect();
        resolve(document.body.offsetHeight);
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["aria-valuenow", "data-time"] });
      act();
    });
    return performance.now() - started;
  };
  if (kind !== "back") await timed(() => jump(0.5));
  const times = [];
  // After 21 jumps these come back to about the same pixels: in a small run the same rows, in a large one new rows.
  for (let count = 1; count <= (kind === "back" ? 240 : 84); count++)
    times.push(await timed(kind === "jump" ? () => jump((count * 0.381) % 1) : step));
  return times;
}

/** For each site, the median cost of each kind of move, over three visits. */
async function moveCosts(browser, sites, X) {
  const visits = await inTurns(sites, 3, async (site) => {
    const { page } = await open(browser, loopLink(site, X));
    await page.getByRole("textbox", { name: "Program" }).waitFor();
    const times = [await page.evaluate(timeMoves, "step"), await page.evaluate(timeMoves, "jump")];
    await page.context().close();
    return times;
  });
  return visits.map((all) => ({
    "A step": median(all.flatMap(([steps]) => steps.slice(21))),
    "A jump to a new place": median(all.flatMap(([, jumps]) => jumps.slice(0, 21))),
    "A later jump near it": median(all.flatMap(([, jumps]) => jumps.slice(21))),
  }));
}

/** The median step with the claims closed, and while they are being tested. */
async function stepsBesideClaims(browser, site) {
  const times = [[], []];
  for (let round = 0; round < 6; round++) {
    const { page } = await open(browser, loopLink(site, 71));
    if (round % 2) await page.getByText("Claims about this language").click();
    if (round % 2)
      await page
        .getByText(/testing… no counterexample/)
        .first()
        .waitFor();
    times[round % 2].push(...(await page.evaluate(timeMoves, "step")).slice(21));
    if (round % 2 && (await page.getByText("testing…").count()) === 0)
      throw new Error("The claims were done too soon.");
    await page.context().close();
  }
  return times.map(median);
}

const ratio = (what, a, b, target) => row(what, `${number(a)} ms`, `${number(b)} ms`, number(a / b), target);

const beside = (what, [ours, other], target) =>
  other
    ? ratio(`${what}, against the other build`, median(ours), median(other), target)
    : row(what, `${number(median(ours))} ms`, "", "", "");

/** The groups of rows, by the names that pick them. Each takes our site first. */
const GROUPS = {
  async link(browser, sites) {
    const opened = await inTurns(sites, 21, (one) => opening(browser, one, 3));
    const timesOf = (field) => opened.map((all) => all.map((one) => one[field]));
    beside("From a link to its derivation", timesOf("ms"), "≤ 0.5");
    beside("From a link to a first step", timesOf("stepped"), "");
  },

  async keys(browser, sites) {
    const typed = await inTurns(sites, 3, (one) => keystrokes(browser, one));
    beside(
      "From a key to the new derivation",
      typed.map((all) => all.flat()),
      "≤ 0.5",
    );
    beside(
      "The same for the first key",
      typed.map((all) => all.map(([first]) => first)),
      "",
    );
  },

  async moves(browser, sites) {
    const [small, large] = [await moveCosts(browser, sites, 71), await moveCosts(browser, sites, 71_429)];
    for (const kind of Object.keys(small[0])) {
      ratio(`${kind}, a million nodes against a thousand`, large[0][kind], small[0][kind], "≤ 1.5");
      if (sites.length === 1) continue;
      ratio(`${kind}, against the other build, at a thousand nodes`, small[0][kind], small[1][kind], "≤ 1");
      ratio(`${kind}, against the other build, at a million`, large[0][kind], large[1][kind], "≤ 1");
    }
  },

  /** Each step through a loop's conclusions shows another round. The small run has 100 such steps, and then ordinary ones. */
  async back(browser, sites) {
    const visits = sites.flatMap((site) => [100, 50_000].map((X) => loopLink(site, X)));
    const times = await inTurns(visits, 3, async (link) => {
      const { page } = await open(browser, link);
      await page.getByRole("textbox", { name: "Program" }).waitFor();
      const steps = await page.evaluate(timeMoves, "back");
      await page.context().close();
      return steps;
    });
    const [small, large, otherSmall, otherLarge] = times.map((all) => median(all.flat()));
    const what = "A step back from the end";
    ratio(`${what}, 700,000 nodes against 1,400`, large, small, "≤ 1.5");
    if (sites.length === 1) return;
    ratio(`${what}, against the other build, at 1,400 nodes`, small, otherSmall, "≤ 1");
    ratio(`${what}, against the other build, at 700,000`, large, otherLarge, "≤ 1");
  },

  async claims(browser, [site]) {
    const [alone, tested] = await stepsBesideClaims(browser, site);
    ratio("A step while claims are tested, against none", tested, alone, "about 1");
  },

  async long(browser, [site]) {
    const [short, long] = await inTurns([3, 1000], 5, async (X) => (await opening(browser, site, X)).ms);
    ratio("Opening a link, X = 1,000 against X = 3", median(long), median(short), "≤ 2");
    const { ms } = await opening(browser, site, 700_000);
    ratio("Opening a link, X = 700,000 against X = 3", ms, median(short), "");
  },

  async size(browser, [site]) {
    const { scripts } = await open(browser, site.url);
    const bytes = [...scripts].reduce(
      (sum, url) => sum + gzipSync(readFileSync(`dist/page/${url.slice(site.url.length)}`)).length,
      0,
    );
    row("First load, gzipped script", `${number(bytes / 1000)} kB`, "", "", "< 350 kB");
  },
};

/** Measures the `wanted` groups, or all if none is named. */
export async function benchPage(wanted) {
  const names = Object.keys(GROUPS);
  const stray = wanted.find((name) => !names.includes(name));
  if (stray) throw new Error(`There is no group ${stray}; use ${names.join(", ")}.`);
  const sites = [await startSite(), ...(BESIDE ? [await startSite(`${BESIDE}/dist/page`)] : [])];
  const browser = await chromium.launch(await findBrowser());
  for (const name of wanted.length > 0 ? wanted : names) await GROUPS[name](browser, sites);
  console.log(`\nChromium ${browser.version()}`);
  await browser.close();
  for (const site of sites) site.stop();
}
