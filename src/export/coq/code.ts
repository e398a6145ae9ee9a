import { remembered } from "../../text/collections";

/** The roots and all that they use, in groups that use each other. A group follows those that it uses. */
export function mutualGroups<T extends object>(roots: readonly T[], uses: (item: T) => readonly T[]): T[][] {
  const reachedFrom = remembered((item: T) => {
    const reached = new Set([item]);
    for (const one of reached) for (const used of uses(one)) reached.add(used);
    return reached;
  });
  const groups: T[][] = [];
  const placed = new Set<T>();
  for (const root of roots) {
    // An item reaches strictly more than one that it uses from outside its group.
    const needed = [...reachedFrom(root)].sort((a, b) => reachedFrom(a).size - reachedFrom(b).size);
    for (const item of needed) {
      if (placed.has(item)) continue;
      const group = [...reachedFrom(item)].filter((other) => reachedFrom(other).has(item));
      for (const member of group) placed.add(member);
      groups.push(group);
    }
  }
  return groups;
}

/** One sentence that defines all of a group. */
export function mutually(keyword: string, bodies: string[]): string {
  return `${keyword} ${bodies.join("\n\nwith ")}.`;
}

/** A Coq term. Its level is Coq's own: the lower, the more tightly it binds. */
export interface CoqTerm {
  text: string;
  level: number;
}

/** A side condition, and the tactic that proves each true instance of it. */
export interface CoqCondition {
  code: CoqTerm;
  tactic: string;
}

const APPLICATION = 10;
const LINE_WIDTH = 100;
const UNBROKEN = /^ *\S+|(?<=; )[^;"]{1,30};(?= )|(?:"[^"]*"|\([^()"]{1,40}\)|\S)+/g;

export const atom = (text: string): CoqTerm => ({ text, level: 0 });

export function within(level: number, code: CoqTerm): string {
  return code.level <= level ? code.text : `(${code.text})`;
}

export function applied(head: string, ...args: CoqTerm[]): CoqTerm {
  if (args.length === 0) return atom(head);
  return { text: [head, ...args.map((arg) => within(0, arg))].join(" "), level: APPLICATION };
}

export function infix(
  left: CoqTerm,
  symbol: string,
  right: CoqTerm,
  level: number,
  groups?: "left" | "right",
): CoqTerm {
  const side = (name: string): number => (groups === name ? level : level - 1);
  return { text: `${within(side("left"), left)} ${symbol} ${within(side("right"), right)}`, level };
}

export const consed = (head: CoqTerm, tail: CoqTerm): CoqTerm => infix(head, "::", tail, 60, "right");
export const appended = (front: CoqTerm, back: CoqTerm): CoqTerm => infix(front, "++", back, 60, "right");
export const listed = (items: CoqTerm[]): CoqTerm => atom(`[${items.map(({ text }) => text).join("; ")}]`);
export const tupled = (parts: CoqTerm[]): CoqTerm => atom(`(${parts.map(({ text }) => text).join(", ")})`);

/** Words that a reader searches for to see that nothing is assumed. They never stand alone in a file. */
export const ASSUMING = /\b(Admitted|Axiom|Parameter)\b/g;

/** Coq reads strings and nested comments inside a comment, so neither may start there. */
export function comment(text: string): string {
  const harmless = text
    .replace(/[\s\p{C}]+/gu, " ")
    .replaceAll('"', "''")
    .replace(/\((?=\*)|\*(?=\))/g, "$& ")
    .replace(ASSUMING, (word) => word.toLowerCase());
  return wrapped(`(* ${harmless.trim()} *)`, "   ");
}

/** Breaks a line at spaces that are outside strings. Short brackets and a list's items stay whole. */
export function wrapped(line: string, indent: string): string {
  if (line.length <= LINE_WIDTH) return line;
  const [first, ...words] = line.match(UNBROKEN)!;
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.join("\n");
}

/** A term on several lines. */
export type CodeLines = string[];

export const indented = (lines: CodeLines): CodeLines => lines.map((line) => `  ${line}`);

export function enclosed(open: string, lines: CodeLines, close: string): CodeLines {
  const margin = " ".repeat(open.length);
  return lines.map((line, at) => (at === 0 ? open : margin) + line + (at === lines.length - 1 ? close : ""));
}

/** What is short stays on the line of its `head`. */
export function headed(head: string, body: CodeLines): CodeLines {
  return body.length === 1 && head.length + body[0].length < 80
    ? [`${head} ${body[0]}`]
    : [head, ...indented(body)];
}

export function conditional(test: CoqTerm, yes: CodeLines, [no, ...rest]: CodeLines): CodeLines {
  const goesOn = no.startsWith("if ");
  return [
    ...headed(`if ${test.text} then`, yes),
    ...(goesOn ? [`else ${no}`, ...rest] : headed("else", [no, ...rest])),
  ];
}

export function matching(subject: string, cases: [pattern: string, body: CodeLines][]): CodeLines {
  return [
    `match ${subject} with`,
    ...cases.flatMap(([pattern, body]) => headed(`| ${pattern} =>`, body)),
    "end",
  ];
}
