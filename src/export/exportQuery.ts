import { grouped, Mistake } from "../kernel/limits";
import type { Request } from "../syntax/request";
import { refusal, type Result } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import type { Selection } from "../view/scenes/sheet/parts";
import { type Axis, timelineLength, timelinePicture } from "../view/scenes/timeline";
import { coplLines } from "./copl";
import { type DocumentFormat, documentOf } from "./documents";
import { savedJson } from "./json";

export interface ExportQuery {
  subject: "derivation" | "subtree" | "rules" | "timeline";
  format: DocumentFormat["format"] | "json" | "copl";
  style?: DocumentFormat["style"];
  time: number;
  closed: number[];
  request: Request;
}

function wholeText(lines: Iterable<string>): string {
  let text = "";
  for (const line of lines) {
    if ((text += line).length > LIMITS.valueCharacters)
      throw new Mistake(
        `the page writes up to ${grouped(LIMITS.valueCharacters)} characters; select a part, or give the link to \`bigstep derive --format copl\``,
      );
  }
  return text;
}

async function exported(
  { walk, names }: Pick<Selection, "walk" | "names">,
  axis: Axis,
  query: ExportQuery,
): Promise<string> {
  const { subject, format, style, time, closed } = query;
  const { goal, count } = walk.outcome.derivation;
  if (subject === "timeline") {
    const { timelineSvg } = await import("./svg/timeline");
    return timelineSvg(
      timelinePicture(walk, axis, { from: 0, to: timelineLength(walk), width: 1000, height: 260 }),
      goal.language.title,
    );
  }
  if (format === "json") {
    if (count > LIMITS.provedNodes)
      throw new Mistake(
        `the page saves up to ${grouped(LIMITS.provedNodes)} rule applications; give the link to \`bigstep derive --format json\``,
      );
    return [...savedJson(walk.outcome, query.request)].join("");
  }
  // The cursor selects the subtree, which is then exported finished.
  const part =
    subject === "subtree" ? { node: walk.outline.at(time).node, time: Infinity } : { node: 0, time };
  if (format === "copl") return wholeText(coplLines(walk.outcome.derivation, part.node));
  return documentOf(subject === "rules" ? goal : { walk, names, closed, ...part }, { format, style });
}

export async function exportOf(
  shown: Pick<Selection, "walk" | "names">,
  axis: Axis,
  query: ExportQuery,
): Promise<Result<string>> {
  try {
    return { ok: true, value: await exported(shown, axis, query) };
  } catch (error) {
    if (error instanceof Mistake) return { ok: false, diagnostics: [error.diagnostic] };
    return refusal(`the exporter could not be fetched, or failed (${String(error)})`);
  }
}
