import { expect } from "vitest";
import { derive } from "../../src/derive/run.ts";
import { checkNode } from "../../src/derive/verify.ts";
import { savedJson } from "../../src/export/json.ts";
import { summaryOf } from "../../src/export/summary.ts";
import { textTree } from "../../src/export/text.ts";
import { parseJson, parseSavedDerivation } from "../../src/formats/savedDerivation.ts";
import { goalIn, languageOf } from "../../src/languages/library.ts";
import { locate } from "../../src/text/diagnostics.ts";

// A request here is the core's `Request`, but `inputs` may be left out.

const FUEL = 1_000_000;
const languages = new Map();

const complete = (request) => ({ inputs: {}, ...request });

function cachedLanguage({ language, rules }) {
  const key = JSON.stringify([language, rules]);
  if (!languages.has(key)) languages.set(key, languageOf({ language, rules }));
  return languages.get(key);
}

async function read(request) {
  const language = await cachedLanguage(request);
  return language.ok ? goalIn(language.value, complete(request)) : language;
}

function located({ source, start, message }, { program, rules, inputs }) {
  const text = source.startsWith("input:")
    ? inputs[source.slice("input:".length)]
    : { program, rules }[source];
  if (text === undefined) return message;
  const { line, column } = locate(text, start);
  return `${source}:${line}:${column}: ${message}`;
}

function orThrow(result, request) {
  if (result.ok) return result.value;
  throw new Error(result.diagnostics.map((problem) => located(problem, complete(request))).join("\n"));
}

export async function loadedLanguage(request) {
  return orThrow(await cachedLanguage(request), request);
}

export async function goalFor(request) {
  return orThrow(await read(request), request);
}

/** A request's mistakes, each as `source:line:column: message`. */
export async function mistakesIn(request) {
  const result = await read(request);
  return result.ok ? [] : result.diagnostics.map((problem) => located(problem, complete(request)));
}

export async function outcomeFor(request) {
  return derive(await goalFor(request), request.fuel ?? FUEL, request.skip);
}

export async function summaryFor(request) {
  return summaryOf(await outcomeFor(request));
}

/** What `--format text` prints. */
export async function deriveText(request) {
  return [...textTree(await outcomeFor(request))].join("");
}

export function savedText(outcome, request) {
  return [...savedJson(outcome, complete(request))].join("");
}

/** What `bigstep check` reads back from `--format json`. */
export function savedCopy(outcome, request) {
  return parseSavedDerivation(parseJson(savedText(outcome, request)));
}

/** Expects the checker to accept every node that has been concluded, unless a condition is shown as still waiting. */
export function checkEveryNode(derivation) {
  const faults = [];
  for (let node = 0; node < derivation.count; node++) {
    if (derivation.isOpen(node) || (derivation.frontier >= 0 && derivation.guesswork?.isConditional(node)))
      continue;
    const { rule, holds } = checkNode(derivation, node);
    if (!holds) faults.push(`node ${node}, ${rule.name}`);
  }
  expect(faults).toEqual([]);
}
