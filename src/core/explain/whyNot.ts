import { evaluate } from "../language/evaluate";
import { type Bindings, type Expression, variablesOf } from "../language/expression";
import type { SideCondition } from "../language/language";
import { argumentHoles, expressionText, printExpression } from "../print/printExpression";
import type { PrintOptions } from "../print/printValue";
import { instanceProse, joinProse, type Prose, resultProse, valueProse } from "../print/prose";
import type { Attempt, Obstacle } from "./attempt";

const math = (expression: Expression): Prose[number] => ({ math: printExpression(expression) });

/** "n2 is 0 and n1 is 5". */
function facts(expressions: Expression[], bindings: Bindings, options: PrintOptions): Prose {
  const distinct = new Map(
    expressions.filter((one) => variablesOf(one).length > 0).map((one) => [expressionText(one), one]),
  );
  const statements = [...distinct.values()].map((expression): Prose => {
    if (evaluate(expression, bindings) !== undefined)
      return [math(expression), " is ", resultProse(expression, bindings, options)];
    // The last operand is the key, the index or the divisor.
    const causes = "args" in expression ? facts(variablesOf(expression.args.at(-1)!), bindings, options) : [];
    return [math(expression), " is not defined", ...(causes.length > 0 ? [" when ", ...causes] : [])];
  });
  return joinProse(statements, ", ", " and ");
}

function operandsOf(premise: SideCondition): Expression[] {
  if (premise.kind !== "test") return [premise.source];
  const { condition } = premise;
  if (condition.kind !== "operation") return [condition];
  if (condition.operator === "chain") return condition.args.flatMap((arg) => ("args" in arg ? arg.args : []));
  return ["and", "or", "not"].includes(condition.operator) ? variablesOf(condition) : condition.args;
}

function obstacleProse(obstacle: Obstacle, bindings: Bindings, options: PrintOptions): Prose {
  switch (obstacle.kind) {
    case "form":
      return [
        "needs the form ",
        math(obstacle.pattern),
        ", but has ",
        valueProse(obstacle.value, obstacle.pattern.sort, {
          ...options,
          define: true,
          flat: false,
          budget: 40,
        }),
      ];
    case "condition": {
      const found = facts(operandsOf(obstacle.premise), bindings, options);
      return [
        "needs ",
        math(obstacle.premise.condition),
        ...(found.length > 0 ? [", but ", ...found] : [", which is false"]),
      ];
    }
    case "undefined":
      return ["cannot go on: ", ...facts([obstacle.expression], bindings, options)];
    case "result": {
      const {
        premise: { judgment, args },
        hole,
        value,
      } = obstacle;
      const { sort, base } = judgment.variables[hole];
      const known =
        args[hole].kind === "variable" ? [" and ", ...facts([args[hole]], bindings, options)] : [];
      return [
        "needs ",
        { judgment, holes: argumentHoles(judgment, args) },
        ", but that gives ",
        valueProse(value, sort, options, base),
        ...known,
      ];
    }
    case "premise": {
      const { premise, inputs, status } = obstacle;
      const fate =
        status === "stuck" || status === "diverges"
          ? ", which has no derivation"
          : status === "open"
            ? ", which is not finished"
            : ", and a short search does not settle that";
      return ["needs ", instanceProse(premise.judgment, inputs, options), fate];
    }
    case "limit":
      return ["would make a value that passes a limit"];
  }
}

/** What follows the rule's name: "needs n2 > 0, but n2 is 0". */
export function whyNot({ obstacle, bindings, searched }: Attempt, options: PrintOptions): Prose {
  if (!obstacle) return ["applies too"];
  const best = searched
    ? ["gets furthest when ", ...facts([searched], bindings, options), ", and there "]
    : [];
  return [...best, ...obstacleProse(obstacle, bindings, options)];
}
