import fc from "fast-check";
import { COINS, PATHS } from "../rules/ruleFiles.js";
import { day8Requests } from "./day8Programs.js";
import { impRequests } from "./impPrograms.js";

const { sum } = fc.letrec((tie) => ({
  sum: fc.oneof(
    { maxDepth: 4 },
    fc.oneof({ arbitrary: fc.nat(3).map(String), weight: 9 }, { arbitrary: fc.constant("fail"), weight: 1 }),
    fc.tuple(tie("sum"), fc.constantFrom("or", "or", "+"), tie("sum")).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(tie("sum"), tie("sum")).map(([left, right]) => `(${left} or ${right})`),
    fc.tuple(fc.nat(4), tie("sum")).map(([n, inner]) => `(only ${n} in ${inner})`),
  ),
}));

export const graphs = fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(4)), {
  maxLength: 14,
  size: "max",
  selector: String,
});

export const pathRequest = (edges) => ({
  rules: PATHS,
  program: edges.map(([from, to]) => `(${from}, ${to})`).join(", "),
});

/** Requests of every kind, derivable or not. The properties that hold of all languages draw on these. */
export const requests = fc.oneof(
  { arbitrary: day8Requests, weight: 2 },
  { arbitrary: impRequests.filter(({ program }) => !program.includes("while")), weight: 1 },
  { arbitrary: sum.map((program) => ({ rules: COINS, program })), weight: 1 },
  { arbitrary: graphs.map(pathRequest), weight: 1 },
);
