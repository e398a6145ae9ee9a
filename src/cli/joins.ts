import { quoted } from "../core/text/words";
import type { StudentMarks } from "../marking/classMarks";
import { misuse } from "./badInput";

/** The rows that have a file, as the table or the command line gives it, or else a name. */
function rowsWith(term: string, students: StudentMarks[]): StudentMarks[] {
  const wanted = term.trim().normalize();
  const path = wanted.replaceAll("\\", "/").replace(/^\.\//, "");
  const tests: ((student: StudentMarks) => boolean)[] = [
    ({ id, files }) => [id, ...files].some((file) => file.normalize() === path),
    ({ id, files }) =>
      files.some((file) => path.endsWith(`/${file}`) && id.startsWith(path.slice(0, -file.length))),
    ({ name }) => name.normalize().toLowerCase() === wanted.toLowerCase(),
  ];
  return tests.map((test) => students.filter(test)).find((rows) => rows.length > 0) ?? [];
}

/** The ids of the rows that a `--join` names. A `+` stands between its terms, unless it is part of one. */
export function rowsNamed(join: string, students: StudentMarks[]): string[] {
  const pieces = join.split("+");
  const ids = new Set<string>();
  let terms = 0;
  for (let start = 0; start < pieces.length; terms++) {
    const rowsUpTo = (end: number): StudentMarks[] => rowsWith(pieces.slice(start, end).join("+"), students);
    let end = pieces.length;
    while (end > start && rowsUpTo(end).length === 0) end--;
    if (end === start)
      throw misuse(
        `--join: no row has the file or the name ${quoted(pieces[start])}; give it as the CSV has it`,
      );
    const rows = rowsUpTo(end);
    if (rows.length > 1 && end - start < pieces.length)
      throw misuse(
        `--join: ${rows.length} rows have ${quoted(pieces.slice(start, end).join("+"))}; name one by its file`,
      );
    for (const { id } of rows) ids.add(id);
    start = end;
  }
  if (terms < 2 && ids.size < 2)
    throw misuse(`--join: only one row has ${quoted(join)}; give two files or names, with + between them`);
  return [...ids];
}
