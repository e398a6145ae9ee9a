import { readFileSync, writeFileSync } from "node:fs";
import { AWKWARD } from "../support/rules/awkward.js";
import { bigstep, expect, test } from "./support/fixtures.js";

/** Runs in the page: what is wrong with an SVG picture. */
function pictureFaults(text) {
  const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
  if (parsed.querySelector("parsererror, foreignObject, script, style, image, a"))
    return ["it is not plain, well-formed SVG"];
  const svg = document.body.appendChild(document.importNode(parsed.documentElement, true));
  const bounds = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll(":scope > g")].map((group) => group.getBoundingClientRect());
  svg.remove();
  return boxes.flatMap((a, index) => [
    ...(a.left < bounds.left || a.right > bounds.right || a.top < bounds.top || a.bottom > bounds.bottom
      ? [`piece ${index} is out of bounds`]
      : []),
    ...(boxes
      .slice(index + 1)
      .some((b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top < b.bottom && b.top < a.bottom)
      ? [`piece ${index} overlaps another`]
      : []),
  ]);
}

async function downloaded(app, ...choices) {
  for (const choice of choices) await app.page.getByRole("radio", { name: choice }).check();
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.button("Download").click()]);
  return readFileSync(await file.path());
}

test("an SVG stands alone, holds its whole tree, and has no overlap", async ({ page }, testInfo) => {
  writeFileSync(testInfo.outputPath("awkward.rules"), AWKWARD.rules);
  for (const [program, ...options] of [
    ["add 1; nop 0; add 2; add 3; jmp 1; jmp -5", "--lang", "day8"],
    ["while X < 3 do my_var := X * X; X := X + 1 end", "--lang", "imp"],
    [",[.,]", "--lang", "brainfuck", "--with", "input=%&#{\\<"],
    ["rotate3", "--lang", "dawn", "--with", "stack=V x y z"],
    [AWKWARD.program, "--rules", testInfo.outputPath("awkward.rules")],
  ]) {
    const svg = bigstep(["derive", "-", ...options, "--format", "svg"], program);
    expect(await page.evaluate(pictureFaults, svg), program).toEqual([]);
    expect(svg.includes("font-family")).toBe(program === AWKWARD.program);
  }
  expect(await page.evaluate(pictureFaults, bigstep(["rules", "--lang", "stlc", "--format", "svg"]))).toEqual(
    [],
  );
});

test("the page exports what the command does, and pictures of the tree and the timeline", async ({
  app,
  page,
}) => {
  const program = "X := 1 + 2";
  const command = (format) => bigstep(["derive", "-", "--lang", "imp", "--format", format], program);
  await app.openProgram(program, "imp");
  await app.share("Export");
  await app.button("Copy").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(command("latex"));
  expect(String(await downloaded(app, "Coq"))).toBe(command("coq"));
  expect(String(await downloaded(app, "Text, as in CoPL"))).toBe(command("copl"));
  expect(String(await downloaded(app, "SVG"))).toBe(command("svg"));
  const png = await downloaded(app, "PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual([
    "PNG",
    3 * Number(/width="(\d+)"/.exec(command("svg"))[1]),
  ]);
  expect(await page.evaluate(pictureFaults, String(await downloaded(app, "The timeline", "SVG")))).toEqual(
    [],
  );
  await app.button("Close").click();

  await page.locator('.stack .judgment[data-node="1"]').click();
  await app.share("Export");
  const subtree = String(await downloaded(app, "The selected subtree"));
  expect([subtree.includes("APlus"), subtree.includes("Asgn")]).toEqual([true, false]);
});

test("a PNG goes to the clipboard during the click, as Safari requires, unless it is too large", async ({
  app,
  page,
}) => {
  await app.openProgram("X := 1 + 2", "imp");
  await page.evaluate(() => {
    const write = navigator.clipboard.write.bind(navigator.clipboard);
    navigator.clipboard.write = (items) =>
      window.event?.type === "click" ? write(items) : Promise.reject(new Error("The click is over."));
  });
  await app.share("Export");
  await page.getByRole("radio", { name: "PNG" }).check();
  await app.button("Copy").click();
  await expect(page.locator(".deliver span")).toHaveText("Copied.");
  const width = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType("image/png"))).width;
  });
  expect(width).toBe((await downloaded(app)).readUInt32BE(16));

  await page.evaluate(() => Object.defineProperty(Image.prototype, "naturalHeight", { value: 100_000 }));
  await app.button("Copy").click();
  await expect(page.locator(".deliver span")).toContainText("too large for a PNG");
});

test("printing gives every rule, and none of the controls", async ({ app, page }) => {
  await app.open();
  await app.example("600 lines");
  await expect(page.locator("#printout-ready")).toBeAttached();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".printout .bar")).toHaveCount(405);
  await expect(page.locator(".printout h1")).toBeVisible();
  await expect(page.locator(".app")).toBeHidden();
});
