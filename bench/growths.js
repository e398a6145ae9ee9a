import { derive } from "../src/derive/run.ts";
import { savedJson } from "../src/export/json.ts";
import { textTree } from "../src/export/text.ts";
import { handInText } from "../src/formats/handIn.ts";
import { checkLesson } from "../src/formats/lesson/check.ts";
import { readLesson } from "../src/formats/lesson/read.ts";
import { goalOf } from "../src/languages/library.ts";
import { markClass } from "../src/problems/marking/markClass.ts";
import { fence, lessonHandIn, SKIP } from "../tests/support/lessons.js";
import { lines } from "./workloads.js";

async function outcomeOf(request) {
  const goal = await goalOf({ inputs: {}, ...request });
  if (!goal.ok) throw new Error(goal.diagnostics[0].message);
  const outcome = derive(goal.value, 20_000_000);
  if (outcome.verdict.status !== "derived")
    throw new Error(`The workload ended as ${outcome.verdict.status}.`);
  return outcome;
}

const deriving = (requestOf) => (size) => () => outcomeOf(requestOf(size));

const writing = (format, requestOf) => async (size) => {
  const request = { inputs: {}, ...requestOf(size) };
  const outcome = await outcomeOf(request);
  return () => [...format(outcome, request)];
};

/** Sorts from S0 on, each of which holds the next in the form that `holding` gives. */
const nestedSorts = (holding) =>
  deriving((count) => ({
    rules: `${lines(count, (at) => `syntax S${at} ::= k${at} | ${holding(at, at + 1 < count ? `S${at + 1}` : "Int")}`)}
variables e : S0
judgment fine  e fine
  program e

--- Fine
e fine`,
    program: "k0",
  }));

/** A language of numbers, with more declarations of one kind. */
const numbersWith = (declaration) =>
  deriving((count) => ({
    rules: `syntax Exp ::= Int
variables e : Exp    n : Int
judgment eval  e ==> n
  gives n
  program e

--- Num
n ==> n

${lines(count, declaration)}`,
    program: "1",
  }));

async function marking(problems) {
  const text = `# Sheet\n${lines(problems, (at) => `## Problem ${at}\n\n${fence("imp exercise", `X := ${at}`)}`)}`;
  const lesson = await checkLesson(readLesson(text));
  const files = Array.from({ length: 20 }, (_, at) => {
    const handIn = handInText(lessonHandIn(text, `Student ${at}`, ...Array(problems).fill(SKIP)));
    return { path: `${at}.json`, bytes: async () => new TextEncoder().encode(handIn) };
  });
  return () => markClass(lesson, files);
}

/** For each way in which an input can grow: from a size to the work that is to be timed. */
export const GROWTHS = {
  definitions: deriving((count) => ({
    language: "dawn",
    program: `${lines(count, (at) => `{fn f${at} = ${at > 0 ? `f${at - 1}` : "[drop]"}}`)}\nf${count - 1}`,
  })),
  commands: writing(textTree, (count) => ({ language: "brainfuck", program: "+>+.<-".repeat(count / 6) })),
  twinLoops: writing(textTree, (count) => ({
    language: "brainfuck",
    program: `+[-${"><".repeat(count / 4)}]`.repeat(2),
  })),
  injections: nestedSorts((_, inner) => inner),
  holes: nestedSorts((at, inner) => `f${at}(${inner})`),
  forms: numbersWith(
    (at) => `syntax Exp ::= ... | f${at}(Exp, Exp)\n\ne1 ==> n\n--- F${at}\nf${at}(e1, e2) ==> n\n`,
  ),
  functions: numbersWith((at) => `function f${at}(n) : Int\n  f${at}(n) = n + ${at}\n`),
  claims: numbersWith((at) => `claim c${at}\n  if e ==> n\n  then n = n\n`),
  environments: writing(savedJson, (count) => ({
    language: "stlc",
    program: `${lines(count, (at) => `λx${at}:Bool.`)} x0`,
  })),
  marking,
};
