import type { Result } from "../../core/problem";
import type { ExportQuery } from "../../export/exportQuery";
import type { Sheet } from "../../view/scenes/sheet/page";
import { Viewer } from "../../view/viewer";

/** In milliseconds: how long the handout may keep a step waiting. */
const SLICE = 6;

/** The viewer that the page talks to. The exporters are fetched when first asked for. */
export class ExportingViewer extends Viewer {
  async export(query: ExportQuery): Promise<Result<string>> {
    const { exportOf } = await import("../../export/exportQuery");
    return exportOf({ walk: this.walk, names: this.names }, this.axis, query);
  }

  /** It is made in slices, between which the page's other questions are answered. */
  async handout(heading: number): Promise<Sheet> {
    const { handoutOf } = await import("../../view/scenes/sheet/handout");
    const work = handoutOf(this.walk, this.names, heading);
    for (let started = performance.now(); ;) {
      const { done, value } = work.next();
      if (done) return value;
      if (performance.now() - started < SLICE) continue;
      await new Promise((resume) => setTimeout(resume));
      started = performance.now();
    }
  }
}
