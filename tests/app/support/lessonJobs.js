import { writeFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { bigstep } from "./fixtures.js";

export const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;

export async function openLesson(app, text, testInfo) {
  writeFileSync(testInfo.outputPath("lesson.md"), text);
  const link = bigstep(["link", testInfo.outputPath("lesson.md"), "--base", app.url]).trim();
  await app.page.goto(link);
  await app.settled();
  return link;
}

export const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
  );
export const clipboardOf = ({ page }) => page.evaluate(() => navigator.clipboard.readText());
export const partOf = ({ page }, title) => page.getByRole("group", { name: title, exact: true });

export async function drop({ page }, name, buffer) {
  const dataTransfer = await page.evaluateHandle(
    ([file, base64]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(atob(base64), (one) => one.charCodeAt(0))], file));
      return data;
    },
    [name, buffer.toString("base64")],
  );
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}
