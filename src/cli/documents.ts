import type { Outcome } from "../derive/outcome";
import { outcomeProse } from "../explain/outcome";
import { type DocumentFormat, documentOf } from "../export/documents";
import type { LinkState } from "../formats/link";
import { Mistake } from "../kernel/limits";
import { defaultParameters } from "../syntax/goal";
import type { Language } from "../syntax/language";
import { proseText } from "../syntax/print/prose";
import { catchMistake } from "../text/diagnostics";
import { listInWords, quoted } from "../text/words";
import { Names } from "../view/naming/names";
import { Walk } from "../view/navigation/walk";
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
