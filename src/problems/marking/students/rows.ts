import { groupedBy } from "../../../text/collections";
import { listInWords } from "../../../text/words";
import { bestOf, type ProblemMark, type Row } from "../classMarks";
import { nameKey } from "./names";
import { type Handed, otherNameRemark, type Owner, ownersOf } from "./owners";
import { commonFolder } from "./paths";

export interface OwnedFile extends Handed {
  isReadable: boolean;
  /** By problem. The message of an unreadable one starts with the path. */
  marks: ProblemMark[][];
  /** Each starts with the path. */
  notes: string[];
}

/** A row, with all that may tie it to another. */
interface Traced {
  row: Row;
  typed: string[];
  names: string[];
  clues: string[];
}

/** A student hands in a file for each problem, and at most about this many more. */
const SPARE_FILES = 4;
/** A whole class may have one name, such as `Participant`. */
const MOST_NAMESAKES = 20;

function traced(id: string, unsorted: OwnedFile[], owner: Owner, common: string): Traced {
  const files = unsorted.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  const short = (text: string): string => text.slice(common.length);
  const notes = files.flatMap((file) => {
    const remark = otherNameRemark(file, owner);
    return remark ? [...file.notes, `${file.path}: ${remark}`] : file.notes;
  });
  const marks = files[0].marks.map((_, problem) => bestOf(files.flatMap((file) => file.marks[problem])));
  const row: Row = {
    id,
    name: files.find(({ student }) => student)?.student ?? owner.name,
    files: files.map(({ path }) => short(path)),
    isReadable: files.some(({ isReadable }) => isReadable),
    marks: marks.map((mark) =>
      mark?.result === "unreadable" ? { ...mark, message: short(mark.message) } : mark,
    ),
    notes: notes.map(short),
    answering: marks.map((_, problem) => files.filter(({ problems }) => problems.includes(problem)).length),
    doubts: [],
  };
  const typed = files.flatMap(({ student, signed }) => student ?? signed ?? []).map(nameKey);
  const names = [nameKey(row.name), ...typed, ...(owner.key ? [nameKey(owner.name)] : [])];
  return { row, typed, names, clues: owner.clues };
}

function sharing(rows: Traced[], keysOf: (row: Traced) => string[]): [string, Traced[]][] {
  const pairs = rows.flatMap((row) => [...new Set(keysOf(row))].map((key) => ({ key, row })));
  return [...groupedBy(pairs, ({ key }) => key)].map(([key, some]) => [key, some.map(({ row }) => row)]);
}

/** Each pair of rows gets one remark, for the strongest reason. */
function addDoubts(rows: Traced[], mostFiles: number): void {
  const doubt = ({ row }: Traced, among: Traced[], remark: (others: Row[]) => string): void => {
    const known = new Set([row.id, ...row.doubts.flatMap(({ ids }) => ids)]);
    const others = among.map((one) => one.row).filter(({ id }) => !known.has(id));
    if (others.length > 0)
      row.doubts.push({ ids: others.map(({ id }) => id), remark: `${row.files[0]}: ${remark(others)}` });
  };
  for (const [, namesakes] of sharing(rows, ({ names }) => names))
    for (const one of namesakes)
      doubt(one, namesakes.slice(0, MOST_NAMESAKES), () => "another row has this name too");
  for (const [clue, some] of sharing(rows, ({ clues }) => clues))
    for (const one of some.length <= mostFiles ? some : []) {
      const alike = some.filter(({ typed }) => typed.length === 0 || one.typed.length === 0);
      doubt(one, alike, (others) => {
        const files = others.map((other) => other.files[0]);
        return `kept apart from ${listInWords(files, "and")}, though they ${clue}`;
      });
    }
}

/** A row for each student, in the order of their names. Its id is the path of the first of its files to come. */
export function rowsOf(files: OwnedFile[], titles: string[]): Row[] {
  const common = commonFolder(files.map(({ path }) => path));
  const owners = ownersOf(files, titles);
  // Two mails' attachments may have one name.
  const seen = new Map<string, number>();
  const ids = files.map(({ path }) => {
    const count = (seen.get(path) ?? 0) + 1;
    seen.set(path, count);
    return count > 1 ? `${path}//${count}` : path;
  });
  const groups = groupedBy(files.keys(), (index) => owners[index].key ?? index);
  const rows = [...groups.values()].map((indexes) => {
    const own = indexes.map((index) => files[index]);
    return traced(ids[indexes[0]], own, owners[indexes[0]], common);
  });
  const order = new Intl.Collator("en", { numeric: true }).compare;
  rows.sort(({ row: a }, { row: b }) => order(a.name, b.name) || order(a.files[0], b.files[0]));
  addDoubts(rows, titles.length + SPARE_FILES);
  return rows.map(({ row }) => row);
}
