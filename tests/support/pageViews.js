import katex from "katex";
import { languageInfo } from "../../src/view/scenes/rules.ts";
import { Viewer } from "../../src/view/viewer.ts";

/** Makes all that the page shows of an outcome, at a few times, and has KaTeX set each formula in it. */
export function showOnPage(outcome, program) {
  const viewer = new Viewer(outcome, program, []);
  const overview = viewer.overview();
  const views = [0, overview.last >> 1, overview.last].map((time) => {
    const frame = viewer.frame(time, [], []);
    const room = { width: 50, height: 20 };
    const stack = viewer.stack({ ...room, time, names: frame.names, position: 0, follow: true, open: [] });
    const tree = viewer.tree({ ...room, anchor: frame.node, opened: [], closed: [], whole: false });
    return [frame, stack, tree, viewer.presenter({ time, names: [], width: 22, height: 12 })];
  });
  viewer.timeline({ from: 0, to: overview.ticks, width: 800, height: 120 });
  const formulas = new Set();
  JSON.stringify([overview, views, languageInfo(outcome.derivation.goal.language, [])], (key, value) => {
    if (key === "tex" || key === "lines") for (const tex of [value ?? []].flat()) formulas.add(tex);
    return value;
  });
  for (const tex of formulas) if (!alreadySet.has(tex)) katex.__parse(tex, { strict: "ignore", trust: true });
  for (const tex of formulas) alreadySet.add(tex);
  return formulas.size;
}

const alreadySet = new Set();
