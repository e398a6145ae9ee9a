import type { Result } from "../../core/problem";
import type { ExportQuery } from "../../export/exportQuery";
import { Viewer } from "../../view/viewer";

/** The viewer that the page talks to. The exporters are fetched when first asked for. */
export class ExportingViewer extends Viewer {
  async export(query: ExportQuery): Promise<Result<string>> {
    const { exportOf } = await import("../../export/exportQuery");
    return exportOf({ walk: this.walk, names: this.names }, this.axis, query);
  }
}
