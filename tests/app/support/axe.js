import AxeBuilder from "@axe-core/playwright";

/** Every rule is run, but what passes is not described, which would take most of the time. */
const OPTIONS = { resultTypes: ["violations"] };

/** Each rule of axe that the page breaks, with the place. Axe is put into a document only once. */
export async function violationsIn(page) {
  const violations =
    (await page.evaluate(async (options) => (await window.axe?.run(options))?.violations, OPTIONS)) ??
    (await new AxeBuilder({ page }).setLegacyMode().options(OPTIONS).analyze()).violations;
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} at ${target}`));
}
