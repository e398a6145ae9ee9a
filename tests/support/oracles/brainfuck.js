/** A plain Brainfuck interpreter. Gives nothing if the program takes more than `most` steps. */
export function runBrainfuck(code, { input, cells, eof }, most = 3000) {
  const tape = new Uint8Array(cells);
  const bytes = [...Buffer.from(input)];
  const partner = [];
  const open = [];
  [...code].forEach((command, at) => {
    if (command === "[") open.push(at);
    if (command === "]") partner[(partner[at] = open.pop())] = at;
  });
  let [head, output] = [0, ""];
  for (let at = 0, steps = 0; at < code.length; at++, steps++) {
    if (steps > most) return undefined;
    const command = code[at];
    if (command === "+") tape[head]++;
    if (command === "-") tape[head]--;
    if (command === ">" && ++head === cells) return { output, halt: "RightIndexExceeded" };
    if (command === "<" && --head < 0) return { output, halt: "LeftIndexExceeded" };
    if (command === ".") output += String.fromCharCode(tape[head]);
    if (command === "," && bytes.length === 0 && eof === "stop") return { output, halt: "EndOfInput" };
    if (command === ",") tape[head] = bytes.shift() ?? { zero: 0, keep: tape[head], 255: 255 }[eof];
    if (command === (tape[head] === 0 ? "[" : "]")) at = partner[at];
  }
  return { output, halt: "Success" };
}
