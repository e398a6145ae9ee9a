import { strToU8, zipSync } from "fflate";

export const bytesOf = (contents) => (typeof contents === "string" ? strToU8(contents) : contents);

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, one]) => [path, bytesOf(one)])));

/** A zip as Windows makes one outside the English-speaking world: each name is some bytes, given here in hex. */
export function legacyZipOf(files) {
  const names = Object.keys(files).map((hex) => Buffer.from(hex, "hex"));
  const stubs = names.map(({ length }, index) => String.fromCharCode(65 + index).padEnd(length, "@"));
  const zip = Buffer.from(
    zipOf(Object.fromEntries(Object.values(files).map((one, index) => [stubs[index], one]))),
  );
  stubs.forEach((stub, index) => {
    for (const at of [zip.indexOf(stub), zip.lastIndexOf(stub)]) names[index].copy(zip, at);
  });
  return zip;
}

export const handed = (files) =>
  Object.entries(files).map(([path, contents]) => ({ path, bytes: async () => bytesOf(contents) }));

export const wrapped = (text, length, end) => text.match(new RegExp(`.{1,${length}}`, "gs")).join(end);
export const base64 = (contents) => wrapped(Buffer.from(contents).toString("base64"), 76, "\r\n");
export const quotedPrintable = (text) =>
  wrapped(text, 60, "\0").replaceAll("=", "=3D").replaceAll("\0", "=\r\n");

export const mail = (headers, body, sender = "a@example.org") =>
  `From: ${sender}\r\nSubject: Sheet 1\r\nMIME-Version: 1.0\r\n${headers}\r\n\r\n${body}`;

export function mailWith(body, attachments, sender) {
  const parts = Object.entries(attachments).map(
    ([name, contents]) =>
      `--b\r\nContent-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"\r\nContent-Transfer-Encoding: base64\r\n\r\n${base64(contents)}\r\n`,
  );
  return mail(
    'Content-Type: multipart/mixed; boundary="b"',
    `--b\r\n\r\n${body}\r\n${parts.join("")}--b--`,
    sender,
  );
}

export const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
export const eachLine = (text, change) => text.split("\n").map(change).join("");

/** Word splits a paragraph into runs wherever it was edited. */
export function docxOf(text, change = (xml) => xml) {
  const run = (piece) => `<w:r><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">${escaped(piece)}</w:t></w:r>`;
  const body = eachLine(
    text,
    (line) => `<w:p>${(line.match(/ ==> |.{1,3}?(?= ==> )|.{1,3}/g) ?? []).map(run).join("")}</w:p>`,
  );
  return zipOf({
    "[Content_Types].xml": "<Types/>",
    "word/document.xml": change(`<?xml version="1.0"?>\r\n<w:document><w:body>${body}</w:body></w:document>`),
  });
}

export const WEEK =
  "# Week\n\n## Sum\n\n```imp exercise\nX := 1 + 2\n```\n\n## Even\n\n```even exercise\n0\n```\n";
export const RIGHT = `{} =[ X := 1 + 2 ]=> X=3 by E_Asgn {
  {} |- 1 + 2 ==> 3 by E_APlus {
    {} |- 1 ==> 1 by E_ANum {};  // the left operand
    {} |- 2 ==> 2 by E_ANum {}
  }
}`;
export const WRONG = RIGHT.replace("X=3", "X=4");
export const EVEN = "0 is even by zero_even {}";
