export function listInWords(items: readonly string[], conjunction = "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

export function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** For our own counts. A program's numbers are never grouped. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function shortened(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1)}…`;
}

/** A piece of the user's text, fit to stand in a one-line message. */
export function quoted(text: string): string {
  return `\`${shortened(text.replace(/\s+/g, " ").replace(/\p{Cc}/gu, "\uFFFD"), 60)}\``;
}
