import { argumentHoles, judgmentText } from "../../../src/syntax/print/printExpression.ts";

/** For each judgment of a loaded language, the claims that it has a result, and at most one. Many are false. */
export function stockClaims({ judgments }) {
  return judgments.flatMap((judgment) => {
    const { name, variables, inputCount } = judgment;
    const named = (side) =>
      variables.map((one, hole) => ({ ...one, name: `${one.base}${hole < inputCount ? 7 : side}${hole}` }));
    const [one, other] = [named(8), named(9)];
    const text = (args) => judgmentText(judgment, argumentHoles(judgment, args));
    const inputs = one.slice(0, inputCount).map((input) => input.name);
    const same = one.slice(inputCount).map((output, at) => `${output.name} = ${other[inputCount + at].name}`);
    return [
      `claim ${name}_is_total\n  for ${inputs.join(", ")}\n  then ${text(one)}\n`,
      ...(same.length > 0
        ? [`claim ${name}_is_a_function\n  if ${text(one)}  ${text(other)}\n  then ${same.join("  ")}\n`]
        : []),
    ];
  });
}
