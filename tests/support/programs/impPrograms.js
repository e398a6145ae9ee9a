import fc from "fast-check";

const names = fc.constantFrom("X", "Y", "Z");
const naturals = fc.bigInt({ min: 0n, max: 4n });

/** Terms of one language of the IMP family, in the oracle's form. */
export function impTerms(language) {
  const only = (wanted, ...items) => (language === wanted ? items : []);
  const node = (kind, ...parts) =>
    fc.tuple(Array.isArray(kind) ? fc.constantFrom(...kind) : fc.constant(kind), ...parts);
  return fc.letrec((tie) => ({
    a: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        node("num", language === "while" ? fc.bigInt({ min: -3n, max: 3n }) : naturals),
        node("id", names),
        ...only("imp-any", node("any")),
      ),
      node(["+", "+", "-", "*", ...only("imp-div", "/")], tie("a"), tie("a")),
    ),
    b: fc.oneof(
      { maxDepth: 2 },
      node(["=", "<>", "<=", "<", ">=", ">"], tie("a"), tie("a")),
      node(["true", "false"]),
      node("~", tie("b")),
      node(["&&", "||"], tie("b"), tie("b")),
    ),
    c: fc.oneof(
      { maxDepth: 4, depthSize: "xlarge" },
      fc.oneof(
        node(":=", names, tie("a")),
        node(":=", names, tie("a")),
        node(["skip", ...only("imp-break", "break", "break")]),
      ),
      node(";", tie("c"), tie("c")),
      node("if", tie("b"), tie("c"), tie("c")),
      node("while", tie("b"), tie("c")),
      // Most loops with a random test run never or for ever; this one counts down.
      tie("c").map((body) => [
        "while",
        [">", ["id", "X"], ["num", 0n]],
        [";", [":=", "X", ["-", ["id", "X"], ["num", 1n]]], body],
      ]),
    ),
  }));
}

export const states = fc.dictionary(names, naturals, { noNullPrototype: true });
export const stateText = (state) =>
  Object.entries(state)
    .map(([name, value]) => `${name}=${value}`)
    .join(", ");

/** With every parenthesis, so that the text does not depend on the reader's precedences. */
export function impText([kind, ...parts], language) {
  if (kind === "num" || kind === "id") return String(parts[0]);
  const [a, b, c] = parts.map((part) => (Array.isArray(part) ? `(${impText(part, language)})` : part));
  const end = language === "while" ? "" : " end";
  if (kind === "if") return `if ${a} then ${b} else ${c}${end}`;
  if (kind === "while") return `while ${a} do ${b}${end}`;
  return parts.length === 2 ? `${a} ${kind} ${b}` : `${kind} ${a ?? ""}`;
}

export const stackCode = fc.array(
  fc.oneof(
    fc.tuple(fc.constant("SPush"), naturals),
    fc.tuple(fc.constant("SLoad"), names),
    fc.constantFrom(["SPlus"], ["SMinus"], ["SMult"]),
  ),
);
export const codeText = (code) => `[${code.map((instruction) => instruction.join(" ")).join("; ")}]`;

export const IMP_FAMILY = ["imp", "imp-div", "imp-any", "imp-break", "while"];

export const impRequests = fc.constantFrom(...IMP_FAMILY).chain((language) =>
  fc.record({
    language: fc.constant(language),
    program: impTerms(language).c.map((command) => impText(command, language)),
    inputs: states.map((state) => ({ state: stateText(state) })),
  }),
);
