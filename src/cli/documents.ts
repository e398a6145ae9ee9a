import type { Outcome } from "../core/engine/run";
import { outcomeProse } from "../core/explain/outcome";
import { defaultParameters } from "../core/goal";
import type { Language } from "../core/language/language";
import { proseText } from "../core/print/prose";
import { catchMistake, Mistake } from "../core/problem";
import { listInWords, quoted } from "../core/text/words";
import { Walk } from "../core/walk/walk";
import { documentOf, type DocumentFormat } from "../export/documents";
import type { LinkState } from "../share/link";
import { Names } from "../view/naming/names";
import { BadInput, misuse, orBadInput } from "./badInput";

export const DOCUMENT_FORMATS = ["latex", "svg", "coq"];

export interface PartOptions {
  style?: DocumentFormat["style"];
  fold?: string[];
  node?: number;
}

export const isDocument = (format: string): format is DocumentFormat["format"] =>
  DOCUMENT_FORMATS.includes(format);

export function refuseStrayOptions({ format, style, fold, node }: PartOptions & { format: string }): void {
  if (style && format !== "latex") throw misuse("--style goes with --format latex");
  if (fold && format !== "latex" && format !== "svg") throw misuse("--fold goes with --format latex or svg");
  if (node !== undefined && !isDocument(format)) throw misuse("--node goes with --format latex, svg or coq");
}

async function orRefusal(document: Promise<string>, status: number, advice = ""): Promise<string> {
  try {
    return await document;
  } catch (error) {
    throw error instanceof Mistake ? new BadInput(`bigstep: ${error.message}${advice}`, status) : error;
  }
}

/** A link's folds and cursor are respected, as they are on the page. */
export function derivationDocument(
  outcome: Outcome,
  shared: LinkState,
  options: PartOptions & DocumentFormat,
): Promise<string> {
  const { derivation } = outcome;
  const { node = 0, fold = [], format } = options;
  const judgments = derivation.goal.language.judgments.map(({ name }) => name);
  const stray = fold.find((name) => !judgments.includes(name));
  if (stray !== undefined)
    throw misuse(`there is no judgment ${quoted(stray)} to fold; use ${listInWords(judgments)}`);
  if (node >= derivation.count) throw misuse(`there is no node ${node}; the last is ${derivation.count - 1}`);
  const walk = new Walk(outcome, [...fold, ...(shared.folded ?? [])]);
  const time = options.node === undefined ? (shared.cursor ?? Infinity) : Infinity;
  const document = documentOf(
    { walk, names: Names.of(derivation), node, time, closed: shared.closed ?? [] },
    options,
  );
  if (format === "coq" && !derivation.proves(node))
    return orRefusal(document, 1, `. ${proseText(outcomeProse(outcome))}`);
  return orRefusal(document, 2, format === "coq" ? " (with --node)" : " (with --fold or --node)");
}

export function rulesDocument(language: Language, format: DocumentFormat): Promise<string> {
  const parameters = orBadInput(
    catchMistake(() => defaultParameters(language)),
    () => undefined,
  );
  return orRefusal(documentOf({ language, parameters }, format), 2);
}
