import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outcomeFor } from "../support/derivations.js";
import { forAll } from "../support/forAll.js";
import { checkedSummary, expectPrintedToReadBack } from "../support/languageProperties.js";
import { compile, hasLoop, Imp, optimize, Stuck, TooLong } from "../support/oracles/imp.js";
import {
  codeText,
  IMP_FAMILY,
  impTerms,
  impText,
  stackCode,
  states,
  stateText,
} from "../support/programs/impPrograms.js";

/** The summary that the oracle predicts. A case that takes it too long is discarded. */
function predicted(outputs) {
  try {
    return { status: "derived", outputs: outputs() };
  } catch (error) {
    fc.pre(!(error instanceof TooLong));
    if (error instanceof Stuck) return { status: "stuck", outputs: {} };
    throw error;
  }
}

async function found(request) {
  const { status, outputs } = await checkedSummary(request);
  return { status, outputs };
}

describe.each(IMP_FAMILY)("%s", (language) => {
  const { a, b, c } = impTerms(language);
  const choices = language === "imp-any" ? fc.array(fc.bigInt({ min: 0n, max: 9n })) : fc.constant([]);
  const request = (judgment, term, state, chosen = []) => ({
    language,
    judgment,
    program: impText(term, language),
    inputs: { state: stateText(state), ...(language === "imp-any" && { choices: chosen.join(", ") }) },
  });
  const oracle = (state, chosen) => new Imp({ state, choices: chosen, integers: language === "while" });

  test("commands agree with a plain interpreter", () =>
    forAll(c, states, choices, async (command, state, chosen) => {
      const expected = predicted(() => {
        const imp = oracle(state, chosen);
        const signal = imp.run(command) ? "SBreak" : "SContinue";
        const final = Object.fromEntries([...imp.state].map(([name, value]) => [name, String(value)]));
        return { state: final, ...(language === "imp-break" && { signal }) };
      });
      expect(await found(request("run", command, state, chosen))).toEqual(expected);
    }));

  test("expressions and tests agree with it too", () =>
    forAll(a, b, states, choices, async (number, truth, state, chosen) => {
      expect(await found(request("aeval", number, state, chosen))).toEqual(
        predicted(() => ({ n: String(oracle(state, chosen).value(number)) })),
      );
      expect(await found(request("beval", truth, state, chosen))).toEqual(
        predicted(() => ({ b: oracle(state, chosen).value(truth) })),
      );
    }));

  test("a printed command reads back, and needs its parentheses", () =>
    forAll(c, states, (command, state) => expectPrintedToReadBack(request("run", command, state))));

  test("run is deterministic: there is never a second derivation", () =>
    forAll(c, states, async (command, state) => {
      const { verdict, passed } = await outcomeFor({
        ...request("run", command, state),
        skip: 1,
        fuel: 5000,
      });
      fc.pre(verdict.status === "derived");
      expect([passed, verdict.more]).toEqual([0, false]);
    }));
});

describe("imp's other judgments", () => {
  const { a, c } = impTerms("imp");
  const imp = (judgment, term, inputs = {}) =>
    found({ language: "imp", judgment, program: impText(term), inputs });

  test("optimize and compile agree with the plain functions", () =>
    forAll(a, async (term) => {
      const optimized = (await imp("optimize", term)).outputs.a;
      const codeOf = async (program) =>
        (await found({ language: "imp", judgment: "compile", program })).outputs.code;
      const spelled = (one) => compile(one).map((instruction) => instruction.join(" "));
      expect(await codeOf(impText(term))).toEqual(spelled(term));
      // Postfix code determines the term.
      expect(await codeOf(optimized)).toEqual(spelled(optimize(term)));
    }));

  test.each(["optimize_sound", "compile_correct"])("the law %s holds", (law) =>
    forAll(a, states, async (term, state) =>
      expect((await imp(law, term, { state: stateText(state) })).status).toBe("derived"),
    ),
  );

  test("plus2_spec holds", () =>
    forAll(states, async (state) => {
      const { outputs } = await found({
        language: "imp",
        program: "X := X + 2",
        inputs: { state: stateText(state) },
      });
      expect(outputs.state.X).toBe(String((state.X ?? 0n) + 2n));
    }));

  test("no_whiles holds of just the commands without a loop, and those end", () =>
    forAll(c, states, async (command, state) => {
      expect((await imp("no_whiles", command)).status).toBe(hasLoop(command) ? "stuck" : "derived");
      if (!hasLoop(command))
        expect((await imp("run", command, { state: stateText(state) })).status).toBe("derived");
    }));
});

test("the stack machine agrees with a plain one, and its code reads back", () =>
  forAll(
    stackCode,
    states,
    fc.array(fc.bigInt({ min: 0n, max: 9n }), { maxLength: 4 }),
    async (code, state, stack) => {
      const request = {
        language: "stack",
        program: codeText(code),
        inputs: { state: stateText(state), stack: `[${stack.join("; ")}]` },
      };
      expect(await found(request)).toEqual(
        predicted(() => ({ stack: new Imp({ state }).execute(code, stack).map(String) })),
      );
      await expectPrintedToReadBack(request);
    },
  ));
