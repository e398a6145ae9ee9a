import type { Diagnostic, Span } from "../../kernel/limits";
import { inputSource } from "../../syntax/goal";
import type { Request } from "../../syntax/request";
import { tidyProgram } from "../../text/tidy";
import { quoted } from "../../text/words";
import { type LessonPart, OWN } from "./lesson";

// What follows the language's name in a block's first line, read and written.

const OPTION = /([^\s=]*)(?:=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\S*)))?/y;
const NO_HINTS = "no-hints";

type BlockOptions = Pick<LessonPart, "folded" | "exercise" | "places"> & {
  request: Pick<Request, "judgment" | "inputs" | "fuel" | "skip">;
};

const unescaped = (text: string): string =>
  text.replace(/\\([n"\\])/g, (_, sign: string) => (sign === "n" ? "\n" : sign));
const escaped = (text: string): string => text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");

/** `offset` is where the text stands in the file. */
export function readOptions(written: string, offset: number, problems: Diagnostic[]): BlockOptions {
  // Quotes that a word processor has curled still quote.
  const text = /"/.test(written) ? written : tidyProgram(written);
  const request: BlockOptions["request"] = { inputs: {} };
  const [inputs, places, words] = [new Map<string, string>(), new Map<string, Span>(), new Set<string>()];
  const folded: string[] = [];
  for (let at = text.search(/\S|$/); at < text.length; at += text.slice(at).search(/\S|$/)) {
    OPTION.lastIndex = at;
    const [whole, name, double, single, bare] = OPTION.exec(text)!;
    const span = { start: offset + at, end: offset + at + whole.length };
    const refuse = (message: string): void => void problems.push({ message, ...span });
    const value = double === undefined ? (single ?? bare) : unescaped(double);
    at += whole.length;
    if (value === undefined) {
      if (name === "exercise" || name === NO_HINTS) words.add(name);
      else
        refuse(
          `${quoted(name)} is not an option; use exercise, ${NO_HINTS}, judgment=NAME, fold=JUDGMENT or INPUT="TEXT"`,
        );
    } else if (/^["']/.test(bare ?? "")) {
      refuse(`the text of ${quoted(name)} has no closing quote`);
      break;
    } else if (name === "fold") {
      for (const judgment of value.split(",")) places.set(`fold:${judgment}`, span);
      folded.push(...value.split(","));
    } else if (name === "judgment") {
      request.judgment = value;
      places.set("request", span);
    } else if ((name === "fuel" || name === "skip") && bare !== undefined) {
      if (/^[1-9]\d{0,14}$/.test(bare)) request[name] = Number(bare);
      else refuse(`${name} takes a whole number from 1 up`);
    } else if (inputs.has(name)) refuse(`${quoted(name)} is set twice`);
    else {
      inputs.set(name, value);
      places.set(inputSource(name), span);
    }
  }
  const exercise = words.has("exercise") ? { given: folded, hints: !words.has(NO_HINTS) } : undefined;
  return { request: { ...request, inputs: Object.fromEntries(inputs) }, folded, exercise, places };
}

export function infoStringOf({
  request,
  folded,
  exercise,
}: Pick<LessonPart, "request" | "folded" | "exercise">): string {
  const { language, rules, judgment, inputs, fuel, skip } = request;
  return [
    rules === undefined ? language : OWN,
    exercise && "exercise",
    exercise && !exercise.hints && NO_HINTS,
    judgment && `judgment=${judgment}`,
    ...Object.entries(inputs).map(([label, text]) => `${label}="${escaped(text)}"`),
    ...(exercise?.given ?? folded).map((name) => `fold=${name}`),
    fuel && `fuel=${fuel}`,
    skip && `skip=${skip}`,
  ]
    .filter(Boolean)
    .join(" ");
}
