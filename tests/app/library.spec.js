import { libraryExamples } from "../support/manual.js";
import { expect, test } from "./support/fixtures.js";
import { startSite } from "./support/site.js";

const DAWN = `import { derive, load } from "bigstep";
export const { outputs } = derive(await load({ lang: "dawn" }), "{fn twice = clone compose}\\n[drop] twice").summary;`;

test("the library runs its manual's examples in a browser, and reads Dawn's definitions", async ({
  page,
}) => {
  const site = await startSite("dist/library");
  try {
    const imports = JSON.stringify({ imports: { bigstep: `${site.url}index.js` } });
    const body = `<!doctype html><link rel="icon" href="data:,"><script type="importmap">${imports}</script>`;
    await page.route(site.url, (route) => route.fulfill({ contentType: "text/html", body }));
    await page.goto(site.url);
    const run = (code) =>
      page.evaluate(
        async (text) => ({
          ...(await import(URL.createObjectURL(new Blob([text], { type: "text/javascript" })))),
        }),
        code,
      );
    for (const { js } of libraryExamples()) await run(js);
    expect(await run(DAWN)).toEqual({ outputs: { stack: ["[drop drop]"] } });
  } finally {
    site.stop();
  }
});
