import { readFileSync } from "node:fs";

/** An editor may have saved it with CRLF. */
export const pageText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/** A page's fenced blocks of one kind. To find none is an error, or the tests of them would pass by running nothing. */
export function blocksIn(path, kind) {
  const blocks = [...pageText(path).matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\``, "gms"))];
  if (blocks.length === 0) throw new Error(`${path} has no ${kind} block`);
  return blocks.map(([, text]) => text);
}
