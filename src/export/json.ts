import type { Outcome } from "../derive/outcome";
import { SAVED_VERSION } from "../formats/savedDerivation";
import { ValueWriter } from "../formats/valueWriter";
import { type Request, requestOf } from "../syntax/request";

function* array(key: string, items: Iterable<unknown>): Generator<string> {
  yield ` "${key}": [`;
  let separator = "\n";
  for (const item of items) {
    yield `${separator}  ${JSON.stringify(item)}`;
    separator = ",\n";
  }
  yield "\n ]";
}

/** The derivation as a saved file, in pieces: one node a line, then the long values' names. */
export function* savedJson({ verdict, derivation }: Outcome, request: Request): Generator<string> {
  const writer = new ValueWriter();
  function* nodes(): Generator<unknown> {
    for (let node = 0; node < derivation.count; node++) {
      const { judgment, values } = derivation.instance(node);
      const written = values.map((value, hole) => [
        judgment.variables[hole].name,
        writer.write(value, judgment.variables[hole].sort),
      ]);
      yield {
        judgment: judgment.name,
        rule: derivation.rule(node)?.name ?? null,
        premises: derivation.premises(node),
        values: Object.fromEntries(written),
      };
    }
  }
  yield `{"format": "bigstep derivation", "version": ${SAVED_VERSION}, "status": "${verdict.status}",\n`;
  yield ` "request": ${JSON.stringify(requestOf(request))},\n`;
  yield* array("nodes", nodes());
  yield ",\n";
  yield* array("names", writer.takeDefinitions());
  yield "}\n";
}
