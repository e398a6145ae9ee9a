import { type Diagnostic, Mistake } from "../../kernel/limits";
import type { Example } from "../../syntax/language";
import { quoted } from "../../text/words";
import { type Declaration, declarationsOf } from "./declarations";
import { cutLine, expectCut, firstWord } from "./line";

const STATUSES = ["derived", "stuck", "diverges", "out-of-fuel", "gave-up"];

export function readExample({ head, body }: Declaration): Example {
  if (head.text === "") throw new Mistake("an example needs a title", head);
  const example: Example = {
    start: head.start,
    end: head.end,
    title: head.text,
    about: "",
    program: "",
    inputs: {},
    status: "derived",
    outputs: {},
  };
  const program: string[] = [];
  for (const line of body) {
    const [word, rest] = firstWord(line);
    if (line.text.startsWith("|")) program.push(line.text.replace(/^\| ?/, ""));
    else if (word.text === "about") example.about = `${example.about} ${rest.text}`.trim();
    else if (word.text === "judgment") example.judgment = rest.text;
    else if (word.text === "fuel" && /^[1-9]\d{0,7}$/.test(rest.text)) example.fuel = Number(rest.text);
    else if (word.text === "with") {
      const [name, text] = expectCut(rest, /:/, "with name: text");
      example.inputs = { ...example.inputs, [name.text]: text.text };
    } else if (word.text === "expect") {
      const output = cutLine(rest, /:/);
      if (output) example.outputs = { ...example.outputs, [output[0].text]: output[1].text };
      else if (STATUSES.includes(rest.text)) example.status = rest.text;
      else throw new Mistake(`expect \`output: value\`, or one of ${STATUSES.join(", ")}`, line);
    } else {
      const forms = "about, judgment, with, fuel and a number, expect, or `|` and a line of the program";
      throw new Mistake(`${quoted(line.text)} is not part of an example; use ${forms}`, line);
    }
  }
  return { ...example, program: program.join("\n") };
}

/** Reads a file of nothing but examples. Such files are built in, so a mistake in one is a bug. */
export function loadExamples(text: string): Example[] {
  const diagnostics: Diagnostic[] = [];
  const examples = declarationsOf(text, diagnostics).map(readExample);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return examples;
}
