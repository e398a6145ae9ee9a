import * as v from "valibot";
import { formatOf, type LinkState, linkStateSchema, NEWEST_FORMAT } from "./link";
import { parseStored } from "./savedDerivation";

const FORMAT = "bigstep exercise";

/** An exercise or a lesson with a student's work, as a file. It holds what the link would. */
export function handInText(shared: LinkState): string {
  return `${JSON.stringify({ format: FORMAT, version: formatOf(shared), ...shared }, null, 1)}\n`;
}

export function isHandIn(data: unknown): boolean {
  return (data as { format?: unknown } | null)?.format === FORMAT;
}

export function parseHandIn(data: unknown): LinkState {
  const shape = v.required(linkStateSchema, ["lesson" in (data as object) ? "lesson" : "exercise"]);
  return parseStored<LinkState>("saved exercise", shape, NEWEST_FORMAT, data);
}
