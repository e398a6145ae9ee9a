import { type Application, applicationAt } from "../../../explain/application";
import { type Expression, variablesOf } from "../../../kernel/expression";
import { expressionsOf } from "../../../kernel/rules";
import { Unknown, type Value } from "../../../kernel/values/value";
import { BLANK } from "../../formula/tex";
import type { Walk } from "../../navigation/walk";
import { failsAtFrontier, type Mask } from "../../tree/derivationSource";

const HIDDEN = new Unknown(BLANK);

const namesOf = (expressions: Expression[]): string[] =>
  expressions.flatMap(variablesOf).map(({ name }) => name);

/** A worksheet shows only what follows from the first goal with no result: every result, and all that is made from one, is blank. */
export function blanks({ outcome: { derivation, verdict }, outline }: Walk, root: number): Mask {
  const sought = (root === 0 && derivation.goal.sought) || [];
  /** By node, which inputs are shown. A node's parent fills this in. */
  const inputsShown = new Map([[root, derivation.inputs(root).map((_, hole) => !sought.includes(hole))]]);
  const variablesShown = new Map<number, Set<string>>();

  const follow = (node: number, { rule: { conclusion, premises } }: Application): Set<string> => {
    const { inputCount } = conclusion.judgment;
    const given = shownAt(node);
    const shown = new Set([
      ...derivation.goal.parameters.keys(),
      ...namesOf(conclusion.args.filter((_, hole) => given[hole])),
    ]);
    const met = new Set(namesOf(conclusion.args.slice(0, inputCount)));
    const results = namesOf(conclusion.args.slice(inputCount));
    const isShown = (expression: Expression): boolean =>
      namesOf([expression]).every((name) => shown.has(name));
    const children = derivation.premises(node);
    for (const premise of premises) {
      if (premise.kind === "judgment" && children.length > 0)
        inputsShown.set(children.shift()!, premise.args.slice(0, premise.judgment.inputCount).map(isShown));
      // What is merely looked up in what is shown, such as the next instruction, is no answer.
      if (premise.kind === "bind" && isShown(premise.source))
        for (const name of namesOf([premise.pattern]))
          if (!met.has(name) && !results.includes(name)) shown.add(name);
      for (const name of namesOf(expressionsOf(premise))) met.add(name);
    }
    variablesShown.set(node, shown);
    return shown;
  };

  const shownAt = (node: number): boolean[] => {
    const waiting: number[] = [];
    for (let one = node; !inputsShown.has(one); one = outline.parents[one])
      waiting.push(outline.parents[one]);
    for (const parent of waiting.reverse()) {
      // Nothing follows for the premises of a written step that is wrong.
      for (const premise of derivation.premises(parent)) inputsShown.set(premise, []);
      const application = applicationAt(derivation, parent, failsAtFrontier(verdict));
      if (application) follow(parent, application);
    }
    return inputsShown.get(node)!;
  };

  return {
    values: (node): Value[] =>
      derivation
        .judgment(node)
        .variables.map((_, hole) => (shownAt(node)[hole] ? derivation.value(node, hole) : HIDDEN)),
    bindings: (node, application) => {
      const shown = variablesShown.get(node) ?? follow(node, application);
      return new Map(
        [...application.bindings].map(([name, value]) => [name, shown.has(name) ? value : HIDDEN]),
      );
    },
  };
}
