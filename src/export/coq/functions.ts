import { call } from "../../core/language/build";
import { calleesOf, type DefinedFunction } from "../../core/language/language";
import { expressionText } from "../../core/print/printExpression";
import { comment, indented, matching, wrapped } from "./code";
import { EquationWriter } from "./equations";
import { layered } from "./failures";
import { mutualGroups, mutually } from "./groups";
import { decreasingHoles } from "./recursion";
import type { Values } from "./values";
import type { Vocabulary } from "./vocabulary";

/** How a group of functions calls itself: not at all, on smaller arguments, or for as long as it has fuel. */
type Recursion = "none" | number[] | "fuel";

function headOf(
  callee: DefinedFunction,
  { names }: Vocabulary,
): { holes: DefinedFunction["variables"]; taken: Set<string> } {
  const taken = new Set([names.fuel]);
  return { holes: callee.variables.map((one) => ({ ...one, name: names.local(one.name, taken) })), taken };
}

function legend(callee: DefinedFunction, vocabulary: Vocabulary): string {
  const { holes } = headOf(callee, vocabulary);
  const { fuelled, partial } = vocabulary.failures.get(callee)!;
  const words = [
    vocabulary.names.of(callee),
    ...(fuelled ? [vocabulary.names.fuel] : []),
    ...holes.map(({ name }) => name),
  ];
  const endings = [
    fuelled ? "It is None if the fuel runs out." : "",
    partial ? `It is ${fuelled ? "Some None" : "None"} where it is not defined.` : "",
  ];
  return comment(
    `${words.join(" ")} stands for ${expressionText(call(callee, ...holes))}. ${endings.join(" ")} ${callee.about}`,
  );
}

function definition(
  callee: DefinedFunction,
  decreasing: number | Exclude<Recursion, number[]>,
  vocabulary: Vocabulary,
  values: Values,
): { text: string; isPartial: boolean } {
  const { names } = vocabulary;
  const { fuel } = names;
  const failures = vocabulary.failures.get(callee)!;
  const { holes, taken } = headOf(callee, vocabulary);
  const writer = new EquationWriter(vocabulary, values, callee.sort, failures);
  const cases = writer.body(callee.equations, holes, taken);
  const body =
    decreasing !== "fuel"
      ? cases
      : matching(fuel, [
          [names.library("O"), [names.library("None")]],
          [`${names.library("S")} ${fuel}`, cases],
        ]);
  const head = [
    names.of(callee),
    ...(failures.fuelled ? [vocabulary.fuelBinder()] : []),
    vocabulary.binders(holes),
    ...(decreasing === "none" ? [] : [`{struct ${decreasing === "fuel" ? fuel : holes[decreasing].name}}`]),
    `: ${layered(names.library("option"), vocabulary.type(callee.sort), failures).text} :=`,
  ];
  const lines = [head.join(" "), ...indented(body)].map((line) =>
    wrapped(line, " ".repeat(line.search(/\S/) + 4)),
  );
  return { text: lines.join("\n"), isPartial: writer.isPartial };
}

/** The functions, and those that they call. Afterwards, the vocabulary knows how each can fail. */
export function functionDefinitions(
  roots: DefinedFunction[],
  vocabulary: Vocabulary,
  values: Values,
): string[] {
  const { failures } = vocabulary;
  return mutualGroups(roots, calleesOf).map((group) => {
    const callees = group.flatMap(calleesOf);
    const recursion: Recursion = callees.includes(group[0]) ? (decreasingHoles(group) ?? "fuel") : "none";
    const fuelled = recursion === "fuel" || callees.some((callee) => failures.get(callee)?.fuelled);
    for (const callee of group) failures.set(callee, { fuelled, partial: false });
    // Only writing one shows whether it is partial, and that may make its callers so.
    for (;;) {
      const written = group.map((callee, index) =>
        definition(callee, Array.isArray(recursion) ? recursion[index] : recursion, vocabulary, values),
      );
      const found = group.filter(
        (callee, index) => written[index].isPartial && !failures.get(callee)!.partial,
      );
      for (const callee of found) failures.set(callee, { fuelled, partial: true });
      if (found.length > 0) continue;
      const sentence = mutually(
        recursion === "none" ? "Definition" : "Fixpoint",
        written.map(({ text }) => text),
      );
      return [
        ...values.takeDefinitions(),
        ...group.map((callee) => legend(callee, vocabulary)),
        sentence,
      ].join("\n");
    }
  });
}
