import type { Judgment, Rule } from "../kernel/rules";

/** For each constructor of a judgment's subject, those of its compiled rules that can fit. Nothing unless the subject is a term. */
export function bySubject<Compiled extends { rule: Rule }>(
  { variables, subject }: Judgment,
  compiled: Compiled[],
): Compiled[][] | undefined {
  const { sort } = variables[subject];
  if (sort.kind !== "syntax") return undefined;
  return sort.constructors.map((ctor) =>
    compiled.filter(({ rule }) => {
      const pattern = rule.conclusion.args[subject];
      return pattern.kind !== "construction" || pattern.ctor === ctor;
    }),
  );
}
