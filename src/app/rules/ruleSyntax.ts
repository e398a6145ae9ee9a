import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { type Extension, Prec, type Text } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Span } from "../../kernel/limits";
import { BAR, CLAIM_CLAUSES, CLAUSES, KEYWORDS } from "../../load/lines/declarations";
import type { LanguageInfo } from "../../view/scenes/rules";
import { colouring } from "../editor/setup";

const PROSE = ["title", "about", "says", "speech", "label", "example"];
const ATTRIBUTES = [
  "@name",
  "@left",
  "@right",
  "@level",
  "@holes",
  "@wrapper",
  "@flat",
  "@empty",
  "@separator",
  "@lines",
  "@rightward",
  "@text",
  "@only",
  "@default",
  "@letter",
  "@binds",
];
const BUILT_IN = [
  "Int",
  "Nat",
  "Bool",
  "Name",
  "List",
  "Set",
  "Map",
  "length",
  "dom",
  "min",
  "max",
  "hint",
  "choose",
  "means",
  "constructors",
  "within",
  "FV",
];

const SNIPPETS: Completion[] = [
  snippetCompletion("${premise}\n------------------------ ${name}\n${conclusion}", {
    label: "rule",
    detail: "premises, bar and conclusion",
  }),
  snippetCompletion("judgment ${name}  ${e} ==> ${v}\n\tgives    ${v}\n\tprogram  ${e}", {
    label: "judgment",
    detail: "with its notation",
  }),
  snippetCompletion("syntax ${Sort} ::=\n\t| ${form}", { label: "syntax", detail: "a new sort" }),
  snippetCompletion("function ${size}(${e}) : ${Nat}\n\t${size}(${form}) = ${value}", {
    label: "function",
    detail: "by equations",
  }),
  snippetCompletion("claim ${name}\n\tif    ${hypothesis}\n\tthen  ${conclusion}", {
    label: "claim",
    detail: "a theorem to test",
  }),
  snippetCompletion("example ${title}\n\t| ${program}", { label: "example", detail: "for the gallery" }),
];

type RuleToken = Span & { role: string };

const CLAIM_HEAD = /^claim(?:\s+(\S*)|$)/;
/** A line that starts a declaration or a rule, and so ends the one before. */
const HEAD = /^[^\s#]/;

/** The name of the claim that a place is in. */
export function claimAround(doc: Text, at: number): string | undefined {
  for (let { number } = doc.lineAt(at); number >= 1; number--) {
    const { text } = doc.line(number);
    if (HEAD.test(text) || text === "")
      return CLAIM_HEAD.test(text) ? (CLAIM_HEAD.exec(text)![1] ?? "") : undefined;
  }
  return undefined;
}

/** Elsewhere a line may start with a program's own `if`. */
const clausesOf = (inClaim: boolean): string[] => (inClaim ? CLAIM_CLAUSES : CLAUSES);

function lineTokens(
  line: string,
  start: number,
  variables: readonly string[],
  inClaim: boolean,
): RuleToken[] {
  const indent = line.length - line.trimStart().length;
  const span = (from: number, to: number, role: string): RuleToken[] =>
    to > from ? [{ start: start + from, end: start + to, role }] : [];
  const text = line.slice(indent);
  if (text.startsWith("#")) return span(indent, line.length, "comment");
  const bar = BAR.exec(text)?.[0];
  if (bar)
    return [
      ...span(indent, indent + bar.length, "bar"),
      ...span(indent + bar.length, line.length, "keyword"),
    ];
  const [first] = text.split(/\s/);
  const leads = (indent === 0 ? (KEYWORDS as readonly string[]) : clausesOf(inClaim)).includes(first);
  const after = indent + (leads ? first.length : 0);
  const lead = span(indent, after, "keyword");
  if (leads && PROSE.includes(first)) return [...lead, ...span(after, line.length, "comment")];
  const words = [
    ...line.slice(after).matchAll(/"[^"]*"|@[a-z]+|\\[A-Za-z]+|\d+|(\p{L}+)[\p{L}\p{N}_]*'*/gu),
  ].flatMap(({ 0: word, 1: base, index }) => {
    const role = /^["@\\]/.test(word)
      ? "attribute"
      : base === undefined
        ? "number"
        : variables.includes(base)
          ? "name"
          : undefined;
    return role ? span(after + index, after + index + word.length, role) : [];
  });
  return [...lead, ...words];
}

function complete(context: CompletionContext, info: LanguageInfo | undefined): CompletionResult | null {
  const word = context.matchBefore(/@?[\p{L}_]*/u)!;
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, word.from - line.from);
  const inProse = before.trimStart().startsWith("#") || PROSE.includes(before.trimStart().split(/\s/)[0]);
  // Metavariables are short, so offers wait for a third letter.
  if (!context.explicit && (inProse || (word.text.length < 3 && !word.text.startsWith("@")))) return null;
  const offer = (labels: readonly string[], detail: string): Completion[] =>
    labels.map((label) => ({ label, detail }));
  if (word.text.startsWith("@")) return { from: word.from, options: offer(ATTRIBUTES, "attribute") };
  const judgments = (info?.judgments ?? []).map(({ name, form }): Completion => ({
    label: name,
    detail: form.text,
    apply: form.text,
  }));
  const declarations = [
    ...SNIPPETS,
    ...offer(
      KEYWORDS.filter((one) => !SNIPPETS.some(({ label }) => label === one)),
      "declaration",
    ),
  ];
  const inClaim = claimAround(context.state.doc, context.pos) !== undefined;
  const options = [
    ...(before === "" ? declarations : before.trim() === "" ? offer(clausesOf(inClaim), "clause") : []),
    ...judgments,
    ...offer(info?.vocabulary.variables ?? [], "metavariable"),
    ...offer(info?.vocabulary.words ?? [], "this language"),
    ...offer(BUILT_IN, "built in"),
  ];
  return { from: word.from, options };
}

/** Enter keeps a line's indentation, but what follows an empty line is a declaration, and starts at the margin. */
function leaveIndentation(view: EditorView): boolean {
  const { empty, head } = view.state.selection.main;
  const { from, to, text } = view.state.doc.lineAt(head);
  if (!empty || !/^\s+$/.test(text)) return false;
  view.dispatch({
    changes: { from, to, insert: "\n" },
    selection: { anchor: from + 1 },
    scrollIntoView: true,
    userEvent: "input",
  });
  return true;
}

/** Colours, completion and indentation for a rule file. The words are those of the last version that loaded. */
export function ruleSyntax(loaded: () => LanguageInfo | undefined): Extension {
  return [
    autocompletion({ override: [(context) => complete(context, loaded())], icons: false }),
    Prec.high(keymap.of([{ key: "Enter", run: leaveIndentation }])),
    colouring((text, from, to) => {
      const variables = loaded()?.vocabulary.variables ?? [];
      let inClaim = CLAIM_HEAD.test(
        text
          .slice(0, from)
          .split("\n")
          .findLast((line) => HEAD.test(line)) ?? "",
      );
      return [...text.slice(from, to).matchAll(/.+/g)].flatMap(({ 0: line, index }) => {
        if (HEAD.test(line)) inClaim = CLAIM_HEAD.test(line);
        return lineTokens(line, from + index, variables, inClaim);
      });
    }),
  ];
}
