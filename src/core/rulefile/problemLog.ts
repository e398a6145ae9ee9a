import { catchMistake, type Problem } from "../problem";
import { type Declaration, declaredName } from "./declarations";

/** Collects a file's mistakes, so that one pass reports them all. */
export class ProblemLog {
  readonly problems: Problem[] = [];
  readonly warnings: Problem[] = [];
  readonly guesses: Problem[] = [];
  /** Metavariables whose declaration has a mistake. Each use of one would only repeat it. */
  readonly undeclared = new Set<string>();

  /** Runs `work`; if it meets a mistake, notes that and gives nothing. */
  within<T>(declaration: Declaration, work: () => T): T | undefined {
    const result = catchMistake(work);
    if (result.ok) return result.value;
    for (const problem of result.problems) this.note(declaration, problem);
    return undefined;
  }

  note(declaration: Declaration, problem: Problem): void {
    const { inherited, keyword, head } = declaration;
    const [, unknown = ""] =
      /^`(\p{L}+)[^`]*` is n(?:either|ot) a (?:declared )?metavariable/u.exec(problem.message) ?? [];
    if (this.undeclared.has(unknown)) return;
    if (!inherited)
      return void this.problems.push(problem.end > 0 ? problem : { ...head, message: problem.message });
    const what = `${keyword} ${declaredName(declaration).text} of ${inherited.from}`;
    this.problems.push({
      ...inherited.at,
      message: `${what} no longer fits (${problem.message}); replace it or \`remove\` it`,
    });
  }
}
