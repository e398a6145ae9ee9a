import type { Answers } from "../derive/answers";
import type { Outcome } from "../derive/outcome";
import { outcomeProse, outputsOf } from "../explain/outcome";
import type { Json } from "../formats/valueWriter";
import { grouped } from "../kernel/limits";
import type { Sort } from "../kernel/sort";
import { itemsOf, unknownRest } from "../kernel/values/list";
import { entriesOf, keysOf } from "../kernel/values/table";
import { type List, type Table, type Term, Unknown, type Value, widthOf } from "../kernel/values/value";
import { valueText } from "../syntax/print/printValue";
import { proseText } from "../syntax/print/prose";
import { LIMITS } from "../text/limits";

export interface Summary {
  status: string;
  applications: number;
  rules: Record<string, number>;
  outputs: Record<string, Json>;
  explanation?: string;
  /** If several results were asked for: the `outputs` of each, and whether there is no other. */
  answers?: Record<string, Json>[];
  complete?: boolean;
}

function plain(value: Value, sort: Sort): Json {
  if (value instanceof Unknown) return value.name;
  switch (sort.kind) {
    case "bool":
      return value as boolean;
    case "list": {
      const rest = unknownRest(value as List);
      const items = [
        ...itemsOf(value as List).map((item) => plain(item, sort.element)),
        ...(rest ? [rest.name] : []),
      ];
      if (sort.rightward) items.reverse();
      return sort.text ? items.map((byte) => String.fromCharCode(Number(byte))).join("") : items;
    }
    case "set":
      return keysOf(value as Table).map((element) => plain(element, sort.element));
    case "map":
      return Object.fromEntries(
        entriesOf(value as Table).map(([key, one]) => [valueText(key, sort.key), plain(one, sort.value)]),
      );
    case "tuple":
      return sort.parts.map((part, index) => plain((value as Term).args[index], part));
    default:
      return valueText(value, sort, { flat: true });
  }
}

type Outputs = ReturnType<typeof outputsOf>;

const byLabel = (outputs: Outputs): Record<string, Json> =>
  Object.fromEntries(outputs.map(({ label, value, sort }) => [label, plain(value, sort)]));

export function summaryOf(outcome: Outcome, answers?: Answers): Summary {
  const { verdict, derivation } = outcome;
  const { rules } = derivation.goal.language;
  const uses = rules.map(() => 0);
  for (let node = 0; node < derivation.count; node++) {
    const rule = derivation.rule(node);
    if (rule) uses[rule.id]++;
  }
  const derived = verdict.status === "derived";
  const outputs = derived ? outputsOf(derivation) : [];
  const all = answers?.all.map((values) => outputsOf(derivation, values));
  const endless = [outputs, ...(all ?? [])]
    .flat()
    .find(({ value }) => widthOf(value) > LIMITS.valueCharacters);
  const explanation = endless
    ? `There is a derivation, but its output ${endless.label} would print as more than ${grouped(LIMITS.valueCharacters)} characters, the limit. The other formats name its shared parts.`
    : derived
      ? undefined
      : proseText(outcomeProse(outcome));
  return {
    status: endless ? "gave-up" : verdict.status,
    applications: uses.reduce((sum, count) => sum + count, 0),
    rules: Object.fromEntries(rules.filter(({ id }) => uses[id] > 0).map(({ id, name }) => [name, uses[id]])),
    outputs: byLabel(endless ? [] : outputs),
    explanation,
    ...(all && !endless && { answers: all.map(byLabel), complete: answers!.isComplete }),
  };
}
