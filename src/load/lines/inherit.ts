import type { Diagnostic } from "../../kernel/limits";
import { tidyRuleLine } from "../../text/tidy";
import { listInWords, quoted } from "../../text/words";
import { allLines, type Declaration, declarationsOf, declaredName, isAddition } from "./declarations";
import { DiagnosticLog } from "./diagnosticLog";
import { firstWord, type Line, splitLine } from "./line";

/** The text of a built-in language's rule file, by name. */
export type Library = (name: string) => string | undefined;

const OWN_ONLY: Declaration["keyword"][] = ["bigstep", "title", "about", "shelf", "example", "optional"];

/** Declarations with one identity replace each other. */
function identity(declaration: Declaration): string | undefined {
  const { keyword } = declaration;
  // Functions of one name may differ in their sorts.
  if (keyword === "function") return `function ${declaration.head.text.replace(/\s|:(?!.*:).*/g, "")}`;
  const kinds: Partial<Record<typeof keyword, string>> = {
    rule: "rule",
    judgment: "judgment",
    law: "judgment",
    syntax: "sort",
    sort: "sort",
    context: "sort",
    parameter: "parameter",
    claim: "claim",
  };
  return kinds[keyword] && !isAddition(declaration)
    ? `${kinds[keyword]} ${declaredName(declaration).text}`
    : undefined;
}

/** What follows `optional NAME` is inherited only by `with NAME`, so that a language can grow under the files that extend it. */
function wantedOf(declarations: Declaration[], extension: Line, warnings: Diagnostic[]): Declaration[] {
  const [base, request] = firstWord(extension);
  const [word, names] = firstWord(request);
  const wanted = word.text === "with" ? splitLine(names, /[\s,]+/) : [];
  const parts = declarations.flatMap(({ keyword, head }) => (keyword === "optional" ? head.text : []));
  // The first release ignored what follows the base's name, so files with any words there must load.
  for (const { text, start, end } of wanted.filter((name) => !parts.includes(name.text))) {
    const advice = parts.length > 0 ? `it has ${listInWords(parts, "and")}` : "it has none";
    warnings.push({
      start,
      end,
      message: `${base.text} has no optional part ${quoted(text)}, so this is ignored; ${advice}`,
    });
  }
  const lineOf = ({ inherited, head }: Declaration): number => (inherited ? -1 : head.start);
  return declarations.filter((one) => {
    const part = declarations.findLast(
      (other) => other.keyword === "optional" && lineOf(other) < lineOf(one),
    );
    return !part || wanted.some(({ text }) => text === part.head.text);
  });
}

function inheritedBy(
  own: Declaration[],
  library: Library,
  log: DiagnosticLog,
  chain: string[],
): Declaration[] {
  const { diagnostics, warnings } = log;
  const [extension, second] = own.filter(({ keyword }) => keyword === "extends");
  if (second) diagnostics.push({ ...second.head, message: "a file can extend only one other" });
  if (!extension) return [];
  const [name] = firstWord(extension.head);
  const text = library(name.text);
  if (text === undefined || chain.includes(name.text)) {
    const message =
      text === undefined
        ? `there is no built-in language ${quoted(name.text)} to extend`
        : `this file extends itself, through ${quoted(name.text)}; extend another language, or remove this line`;
    diagnostics.push({ ...name, message });
    return [];
  }
  const inner = new DiagnosticLog();
  const declarations = mergedDeclarations(text, library, inner, [...chain, name.text]);
  diagnostics.push(...inner.diagnostics.map(({ message }) => ({ ...name, message })));
  if (inner.diagnostics.length > 0) return [];
  return wantedOf(declarations, extension.head, warnings)
    .filter(({ keyword }) => !OWN_ONLY.includes(keyword))
    .map((declaration) => ({ ...declaration, inherited: { from: name.text, at: name } }));
}

/**
 * A file's declarations after those that it inherits. One that has an inherited one's name takes its
 * place, so the order of rules is kept. `chain` holds the names that are being loaded.
 */
export function mergedDeclarations(
  text: string,
  library: Library,
  log: DiagnosticLog,
  chain: string[],
): Declaration[] {
  const { diagnostics } = log;
  const own = declarationsOf(text, diagnostics);
  let merged = inheritedBy(own, library, log, chain);
  const added = new Set<Declaration>();
  for (const declaration of own) {
    if (declaration.keyword === "extends") continue;
    if (declaration.keyword === "remove") {
      for (const name of allLines(declaration).flatMap((line) => splitLine(line, /[\s,]+/))) {
        const kept = merged.filter(
          (one) => !(one.inherited && identity(one) && declaredName(one).text === name.text),
        );
        if (kept.length === merged.length)
          diagnostics.push({ ...name, message: `nothing called ${quoted(name.text)} is inherited` });
        merged = kept;
      }
      continue;
    }
    const id = identity(declaration);
    const replaced = id === undefined ? -1 : merged.findIndex((one) => one.inherited && identity(one) === id);
    merged[replaced >= 0 ? replaced : merged.length] = declaration;
    if (replaced < 0) added.add(declaration);
  }
  // A file's new judgments come before the inherited ones, so the first of them is the default.
  const isNew = (one: Declaration): boolean =>
    identity(one)?.startsWith("judgment ") === true && added.has(one);
  return [...merged.filter(isNew), ...merged.filter((one) => !isNew(one))];
}

/** The language that a file extends, so that its text can be fetched before loading. */
export function baseOf(text: string): string | undefined {
  if (!tidyRuleLine(text).includes("extends")) return undefined;
  const extension = declarationsOf(text, []).find(({ keyword }) => keyword === "extends");
  return extension && firstWord(extension.head)[0].text;
}
