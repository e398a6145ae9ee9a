import { readFileSync } from "node:fs";

/** An editor may have saved it with CRLF. */
export const pageText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/** A page's fenced blocks of one kind. To find none is an error, or the tests of them would pass by running nothing. */
export function blocksIn(path, kind) {
  const blocks = [...pageText(path).matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\``, "gms"))];
  if (blocks.length === 0) throw new Error(`${path} has no ${kind} block`);
  return blocks.map(([, text]) => text);
}

/** The examples of the library's manual, as modules. A line `value; // → expected` throws unless the two are the same. */
export function libraryExamples() {
  const same = `function same(value: unknown, expected: unknown) {
  if (JSON.stringify(value) !== JSON.stringify(expected))
    throw new Error(\`\${JSON.stringify(value)} is not \${JSON.stringify(expected)}\`);
}`;
  return blocksIn("docs/library.md", "js").map((block) => {
    const checked = block.replace(/^(.*); \/\/ → (.*)$/gm, "same($1, $2);");
    if (checked === block || checked.includes("// →")) throw new Error(`No result is checked in:\n${block}`);
    return { js: checked + same.replaceAll(": unknown", ""), ts: checked + same };
  });
}
