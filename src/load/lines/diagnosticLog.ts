import type { Diagnostic, Span } from "../../kernel/limits";
import { catchMistake } from "../../text/diagnostics";
import { type Declaration, declaredName } from "./declarations";

/** Collects a file's mistakes, so that one pass reports them all. */
export class DiagnosticLog {
  readonly diagnostics: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly guesses: Diagnostic[] = [];
  /** Metavariables whose declaration has a mistake. Each use of one would only repeat it. */
  readonly undeclared = new Set<string>();

  /** Runs `work`; if it meets a mistake, notes that and gives nothing. */
  within<T>(declaration: Declaration, work: () => T): T | undefined {
    const result = catchMistake(work);
    if (result.ok) return result.value;
    for (const diagnostic of result.diagnostics) this.note(declaration, diagnostic.message, diagnostic);
    return undefined;
  }

  /** A mistake that has no place of its own is put at the declaration's head. */
  note(declaration: Declaration, message: string, at: Span = declaration.head): void {
    const { inherited, keyword, head } = declaration;
    const [, unknown = ""] =
      /^`(\p{L}+)[^`]*` is n(?:either|ot) a (?:declared )?metavariable/u.exec(message) ?? [];
    if (this.undeclared.has(unknown)) return;
    if (!inherited) return void this.diagnostics.push({ ...(at.end > 0 ? at : head), message });
    const what = `${keyword} ${declaredName(declaration).text} of ${inherited.from}`;
    this.diagnostics.push({
      ...inherited.at,
      message: `${what} no longer fits (${message}); replace it or \`remove\` it`,
    });
  }
}
