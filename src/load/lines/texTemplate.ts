import type { Variable } from "../../kernel/expression";
import { Mistake } from "../../kernel/limits";
import type { Template } from "../../kernel/rules";
import { TEX_COMMANDS, TEX_FONTS } from "../../syntax/texCommands";
import { quoted } from "../../text/words";
import type { Line } from "./line";

const TEX_TOKEN = /\\[A-Za-z]+|\\.?|\p{L}[\p{L}\p{N}]*'*|\s+|[^]/gu;
const PLAIN = /^(?:[A-Za-z][A-Za-z\d]*'*|[\d\s()[\]<>=+\-*/,.;:|!?])+$/;
const DEEPEST_GROUP = 8;
const KEEPS_FONT = ["mathrel", "mathbin", "overline"];

/** In LaTeX these fonts lack some characters and have other symbols in their places, so each run asks for its font itself. */
const setByLetter = (font: string): boolean => /^(mathcal|mathbb|text)/.test(font);

function plainTex(text: string, font: string): string {
  if (font.startsWith("text"))
    return text.replace(/[<>|]|[^<>|]+/g, (run) =>
      /[<>|]/.test(run) && font !== "texttt" ? `{${run}}` : `\\${font}{${run.replace(/\s/g, " ")}}`,
    );
  const set = setByLetter(font)
    ? text.replace(/[A-Z]+|k/g, (run) =>
        run !== "k" ? `\\${font}{${run}}` : font === "mathbb" ? "\\Bbbk " : run,
      )
    : text;
  return text.includes("'") ? `{${set}}` : set;
}

/**
 * Reads a `tex` line. Only listed commands pass, and every script and font has its argument, so
 * the result can do nothing but set mathematics, and sets it without error.
 */
export function readTexTemplate(line: Line, variables: readonly Variable[]): Template {
  const tokens = [...line.text.matchAll(TEX_TOKEN)].map(({ 0: text, index }) => ({
    text,
    start: line.start + index,
    end: line.start + index + text.length,
  }));
  const template: Template = [];
  let next = 0;

  const argument = (owner: Line, depth: number, font: string): void => {
    while (tokens[next]?.text.trim() === "") next++;
    const token = tokens[next];
    if (!token || /^[_^}]$/.test(token.text) || TEX_FONTS.includes(token.text.slice(1))) {
      throw new Mistake(`${quoted(owner.text)} needs something after it, in braces`, owner);
    }
    template.push("{");
    next++;
    if (token.text === "{") group(token, depth + 1, font);
    else atom(token, font);
    template.push("}");
  };

  const atom = (token: Line, font: string): void => {
    const words = font.startsWith("text");
    const hole = words ? -1 : variables.findIndex(({ name }) => name === token.text);
    const command = token.text.startsWith("\\") && !words && TEX_COMMANDS.has(token.text.slice(1));
    if (hole >= 0) template.push(hole);
    else if (command) template.push(/[a-z]$/i.test(token.text) ? `${token.text} ` : token.text);
    else if (PLAIN.test(token.text)) template.push(plainTex(token.text, font));
    else throw new Mistake(`${quoted(token.text)} is not among the TeX that a rule file may use`, token);
  };

  const group = (open: Line | undefined, depth: number, font: string): void => {
    const words = font.startsWith("text");
    if (depth > DEEPEST_GROUP) throw new Mistake("these braces are nested too deeply", open);
    let scripts = "";
    while (next < tokens.length) {
      const token = tokens[next++];
      const { text } = token;
      if (text === "}") {
        if (open) return;
        throw new Mistake("this `}` closes nothing", token);
      }
      const isScript = !words && (text === "_" || text === "^");
      if (isScript && scripts.includes(text))
        throw new Mistake(`a second ${quoted(text)} on one symbol; use braces`, token);
      // A hole may end in a script of its own, so a script after it gets an empty base.
      if (isScript && typeof template[template.length - 1] === "number") template.push("{}");
      scripts = isScript ? scripts + text : text.trim() === "" ? scripts : "";
      if (isScript) {
        template.push(text);
        argument(token, depth, font);
      } else if (!words && text.startsWith("\\") && TEX_FONTS.includes(text.slice(1))) {
        const inner = text.slice(1);
        if (!setByLetter(inner)) template.push(text);
        argument(token, depth, KEEPS_FONT.includes(inner) ? font : inner);
      } else if (text === "{") {
        template.push("{");
        group(token, depth + 1, font);
        template.push("}");
      } else atom(token, font);
    }
    if (open) throw new Mistake("this `{` has no `}`", open);
  };

  group(undefined, 0, "");
  const missing = variables.find((_, hole) => !template.includes(hole));
  if (missing) throw new Mistake(`this TeX does not show ${missing.name}`, line);
  return template;
}
