import { expect, test } from "vitest";
import { decodeFile } from "../../src/text/decode.ts";
import { locate } from "../../src/text/diagnostics.ts";

const TEXT = "jmp −3 # 😀\n";
const wide = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT), TEXT],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${TEXT}`), TEXT],
  ["little-endian UTF-16 with a mark", wide(`\uFEFF${TEXT}`), TEXT],
  ["big-endian UTF-16 with a mark", wide(`\uFEFF${TEXT}`).swap16(), TEXT],
  ["little-endian UTF-16 without a mark", wide("jmp −3\n"), "jmp −3\n"],
  ["big-endian UTF-16 without a mark", wide("jmp −3\n").swap16(), "jmp −3\n"],
  ["UTF-16 without a mark, with a character whose low byte is zero", wide(TEXT), TEXT],
  ["Windows-1252", Buffer.from("jmp \x963 # caf\xE9", "latin1"), "jmp –3 # café"],
  ["every kind of line end", Buffer.from("a\r\nb\rc\n"), "a\nb\nc\n"],
  ["an empty file", Buffer.alloc(0), ""],
])("decodes %s", (_, bytes, text) => {
  expect(decodeFile(bytes)).toEqual({ ok: true, value: text });
});

test.each([
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
  ["zeros", Buffer.alloc(64)],
])("refuses %s", (_, bytes) => {
  expect(decodeFile(bytes).diagnostics).toMatchObject([
    { message: "this is a binary file; save it as plain text" },
  ]);
});

test("a column counts characters, and CRLF is one line end", () => {
  expect(locate("a\r\n😀x", 5)).toEqual({ line: 2, column: 2 });
});

test("UTF-8 with a stray byte is refused, not read as Windows-1252", () => {
  const { diagnostics } = decodeFile(
    Buffer.concat([Buffer.from("größe := 1\n(* "), Buffer.from([0xe9]), Buffer.from(" *)")]),
  );
  expect(diagnostics[0].message).toBe("this file is UTF-8, but for a byte in line 2; save it again as UTF-8");
});
