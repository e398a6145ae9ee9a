import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { findBrowser } from "../tests/browser/findBrowser.js";
import { startSite } from "../tests/browser/site.js";
import { median, number, row } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

function loopLink(site, X) {
  const { program, inputs } = WORKLOADS.loop(X);
  const args = [
    "link",
    "-",
    "--lang",
    "imp",
    "--with",
    `state=${inputs.state}`,
    "--fuel",
    "10000000",
    "--base",
    site.url,
  ];
  return execFileSync(process.execPath, ["dist/cli/bigstep.js", ...args], {
    input: program,
    encoding: "utf8",
  }).trim();
}

/** Opens an address in a fresh profile. Gives the time until the derivation is drawn, and the scripts that it took. */
async function open(browser, url) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  const scripts = new Set();
  context.on("request", (request) => request.url().endsWith(".js") && scripts.add(request.url()));
  const page = await context.newPage();
  await page.goto(url, { waitUntil: "commit" });
  const drawn = await page.waitForFunction(
    () => document.querySelector(".row.current .katex") && performance.now(),
    null,
    { timeout: 120_000 },
  );
  return { page, scripts, ms: await drawn.jsonValue() };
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
  const step = () => dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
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
  await timed(() => jump(0.5));
  const times = [];
  // After 21 jumps these come back to about the same pixels: in a small run the same rows, in a large one new rows.
  for (let count = 1; count <= 84; count++)
    times.push(await timed(kind === "step" ? step : () => jump((count * 0.381) % 1)));
  return times;
}

/** For each site, the median cost of each kind of move, over three visits. */
async function moveCosts(browser, sites, X) {
  const visits = sites.map(() => []);
  for (let round = 0; round < 3; round++) {
    for (const [index, site] of sites.entries()) {
      const { page } = await open(browser, loopLink(site, X));
      visits[index].push([await page.evaluate(timeMoves, "step"), await page.evaluate(timeMoves, "jump")]);
      await page.context().close();
    }
  }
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

export async function benchPage() {
  const site = await startSite();
  const browser = await chromium.launch(await findBrowser());
  const ratio = (what, a, b, target) =>
    row(what, `${number(a)} ms`, `${number(b)} ms`, number(a / b), target);

  // BESIDE names another build's page. The two take turns, so that both meet the same load on the machine.
  const sites = [site, ...(process.env.BESIDE ? [await startSite(process.env.BESIDE)] : [])];
  const [small, large] = [await moveCosts(browser, sites, 71), await moveCosts(browser, sites, 71_429)];
  for (const kind of Object.keys(small[0])) {
    ratio(`${kind}, a million nodes against a thousand`, large[0][kind], small[0][kind], "≤ 1.5");
    if (sites.length === 1) continue;
    ratio(`${kind}, against the other build, at a thousand nodes`, small[0][kind], small[1][kind], "≤ 1");
    ratio(`${kind}, against the other build, at a million`, large[0][kind], large[1][kind], "≤ 1");
  }
  sites[1]?.stop();
  const [alone, beside] = await stepsBesideClaims(browser, site);
  ratio("A step while claims are tested, against none", beside, alone, "about 1");

  const opening = async (X) => {
    const { page, ms } = await open(browser, loopLink(site, X));
    await page.context().close();
    return ms;
  };
  const [short, long] = [[], []];
  for (let round = 0; round < 5; round++) {
    short.push(await opening(3));
    long.push(await opening(1000));
  }
  ratio("Opening a link, X = 1,000 against X = 3", median(long), median(short), "≤ 2");
  ratio("Opening a link, X = 700,000 against X = 3", await opening(700_000), median(short), "");

  const { scripts } = await open(browser, site.url);
  const bytes = [...scripts].reduce(
    (sum, url) => sum + gzipSync(readFileSync(`dist/page/${url.slice(site.url.length)}`)).length,
    0,
  );
  row("First load, gzipped script", `${number(bytes / 1000)} kB`, "", "", "< 350 kB");
  console.log(`\nChromium ${browser.version()}`);
  await browser.close();
  site.stop();
}
