import type { Answers } from "../derive/answers";
import type { Outcome } from "../derive/outcome";
import { outcomeProse } from "../explain/outcome";
import type { LinkState } from "../formats/link";
import { Mistake } from "../kernel/limits";
import { proseText } from "../syntax/print/prose";
import { remembered } from "../text/collections";
import { listInWords, quoted } from "../text/words";
import { Names } from "../view/naming/names";
import { Walk } from "../view/navigation/walk";
import { coplLines } from "./copl";
import { type DocumentFormat, documentOf } from "./documents";
import { savedJson } from "./json";
import { summaryOf } from "./summary";
import { answerLines, textTree } from "./text";

/** A search that has ended, with what was asked. */
export interface FinishedSearch {
  request: LinkState;
  outcome: Outcome;
  answers?: Answers;
}

export interface PartOptions {
  style?: DocumentFormat["style"];
  fold?: readonly string[];
  node?: number;
}

export const summaryOfSearch = remembered(({ outcome, answers }: FinishedSearch) =>
  summaryOf(outcome, answers),
);

const STREAMS = {
  *text({ outcome, answers }) {
    yield* textTree(outcome);
    if (answers) yield* answerLines(outcome, answers);
  },
  summary: (search) => [`${JSON.stringify(summaryOfSearch(search))}\n`],
  json: ({ outcome, request }) => savedJson(outcome, request),
  copl: ({ outcome }) => coplLines(outcome.derivation),
} satisfies Record<string, (search: FinishedSearch) => Iterable<string>>;

const DOCUMENT_FORMATS = ["latex", "svg", "coq"];
export const FORMATS = [...Object.keys(STREAMS), ...DOCUMENT_FORMATS];
export const RULE_FORMATS = ["text", ...DOCUMENT_FORMATS];
export const RULE_STYLES = ["document", "fragment"];
export const STYLES = [...RULE_STYLES, "beamer", "worksheet"];

const isDocument = (format: string): format is DocumentFormat["format"] => DOCUMENT_FORMATS.includes(format);

/** Which option does not go with the format, if any. The command writes `dashes` before an option's name. */
export function strayOption(
  format: string,
  { style, fold, node }: PartOptions,
  dashes: string,
): string | undefined {
  const only = (name: string, formats: string): string =>
    `${dashes}${name} goes with ${dashes}format ${formats}`;
  if (style && format !== "latex") return only("style", "latex");
  if (fold?.length && format !== "latex" && format !== "svg") return only("fold", "latex or svg");
  return node === undefined || isDocument(format) ? undefined : only("node", "latex, svg or coq");
}

/** A search in a format, in pieces that are made as they are taken. A link's folds and cursor are respected, as on the page. Throws a `Mistake` to refuse. */
export async function piecesOf(
  search: FinishedSearch,
  format: keyof typeof STREAMS | DocumentFormat["format"],
  options: PartOptions,
  dashes = "",
): Promise<Iterable<string>> {
  if (!isDocument(format)) return STREAMS[format](search);
  const { outcome, request } = search;
  const { derivation } = outcome;
  const { node = 0, fold = [], style } = options;
  const judgments = derivation.goal.language.judgments.map(({ name }) => name);
  const stray = fold.find((name) => !judgments.includes(name));
  if (stray !== undefined)
    throw new Mistake(`there is no judgment ${quoted(stray)} to fold; use ${listInWords(judgments)}`);
  if (node >= derivation.count)
    throw new Mistake(`there is no node ${node}; the last is ${derivation.count - 1}`);
  const walk = new Walk(outcome, [...fold, ...(request.folded ?? [])]);
  const time = options.node === undefined ? (request.cursor ?? Infinity) : Infinity;
  const selection = { walk, names: Names.of(derivation), node, time, closed: request.closed ?? [] };
  try {
    return [await documentOf(selection, { format, style })];
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    if (format === "coq" && !derivation.proves(node))
      throw new Mistake(`${error.message}. ${proseText(outcomeProse(outcome))}`);
    throw new Mistake(`${error.message} (with ${format === "coq" ? "" : `${dashes}fold or `}${dashes}node)`);
  }
}
