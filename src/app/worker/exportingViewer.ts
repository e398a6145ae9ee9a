import type { ExportQuery } from "../../export/exportQuery";
import { refusal, type Result } from "../../text/diagnostics";
import type { Frame } from "../../view/scenes/frame";
import type { Sheet } from "../../view/scenes/sheet/page";
import { Viewer } from "../../view/viewer";
import { InputPause } from "./inputPause";

/** In milliseconds: how long the handout may keep a step waiting. */
const SLICE = 6;
/** Steps this close together keep it waiting instead. */
const STEPPING = 200;

/** Browsers have no class for it, but each names the module or the import. */
const isFailedImport = (error: unknown): boolean =>
  error instanceof TypeError && /module|import/i.test(error.message);

/** The viewer that the page talks to. The exporters are fetched when first asked for. */
export class ExportingViewer extends Viewer {
  private readonly stepping = new InputPause(STEPPING);

  override frame(...asked: Parameters<Viewer["frame"]>): Frame {
    this.stepping.noteInput();
    return super.frame(...asked);
  }

  async export(query: ExportQuery): Promise<Result<string>> {
    try {
      const { exportOf } = await import("../../export/exportQuery");
      return await exportOf({ walk: this.walk, names: this.names }, this.axis, query);
    } catch (error) {
      if (!isFailedImport(error)) throw error;
      return refusal("this format could not be loaded; check the connection, and reload");
    }
  }

  /** It is made in slices, between which the page's other questions are answered. Nothing, if its code cannot be fetched. */
  async handout(heading: number): Promise<Sheet | undefined> {
    const { handoutOf } = (await import("../../view/scenes/sheet/handout").catch(() => undefined)) ?? {};
    if (!handoutOf) return undefined;
    const work = handoutOf(this.walk, this.names, heading);
    for (let started = performance.now(); ;) {
      const { done, value } = work.next();
      if (done) return value;
      if (performance.now() - started < SLICE) continue;
      await new Promise((resume) => setTimeout(resume));
      await this.stepping.wait();
      started = performance.now();
    }
  }
}
