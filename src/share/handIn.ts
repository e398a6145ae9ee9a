import * as v from "valibot";
import { parseStored } from "../core/saved/savedDerivation";
import { type LinkState, linkStateSchema } from "./link";

const FORMAT = "bigstep exercise";
const VERSION = 1;

/** An exercise with a student's work, as a file. It holds what the link would. */
export function handInText(shared: LinkState): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...shared }, null, 1)}\n`;
}

export function isHandIn(data: unknown): boolean {
  return (data as { format?: unknown } | null)?.format === FORMAT;
}

export function parseHandIn(data: unknown): LinkState {
  return parseStored("saved exercise", v.required(linkStateSchema, ["exercise"]), VERSION, data);
}
