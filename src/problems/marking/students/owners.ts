import { groupedBy } from "../../../text/collections";
import { quoted } from "../../../text/words";
import { isSameName, mayNameStudent, nameKey, namesTry, personalWords, wordsOf } from "./names";
import { commonFolder, folderOf, foldersOf, lastName } from "./paths";
import { accountsOf } from "./platforms";

/** A file, with what it says of its maker, and the problems that it has work on. */
export interface Handed {
  path: string;
  /** The name that was typed under “Hand in”. */
  student?: string;
  /** The name on a line such as `Name: Ada`. */
  signed?: string;
  /** A mail's sender. */
  sender?: string;
  problems: (number | string)[];
}

/** Whose a file is, as far as its path tells. */
export interface Owner {
  /** Equal for files that are one student's on firm evidence. Absent if the file stands alone. */
  key?: string;
  name: string;
  isAccount?: boolean;
  /** Files that share one of these may be one student's. Each ends the sentence "they …". */
  clues: string[];
}

/** Tells the words of a file's name that may stand for a person from those that stand for the work. */
type Personal = (name: string) => string[];

const namesIn = (files: Handed[]): string[] =>
  files.flatMap(({ student, signed }) => student ?? signed ?? []);

function hasTwoMakers(files: Handed[]): boolean {
  const senders = files.flatMap(({ sender }) => sender?.toLowerCase() ?? []);
  return [namesIn(files).map(nameKey), senders].some((makers) => new Set(makers).size > 1);
}

/** Two answers to one problem are two students', unless their names say that they are tries. */
function answerTwice(files: Handed[]): boolean {
  const tries = groupedBy(files, ({ path }) => (namesTry(lastName(path)) ? folderOf(path) : undefined));
  const answers = [...tries].flatMap(([folder, some]) => {
    if (folder === undefined) return [];
    const untried = files.filter(({ path }) => folderOf(path) !== folder);
    const taken = new Set(untried.flatMap(({ problems }) => problems));
    return some.filter(({ problems }) => problems.some((problem) => taken.has(problem)));
  });
  const plain = (tries.get(undefined) ?? []).flatMap(({ problems }) => problems);
  return answers.length > 0 || new Set(plain).size < plain.length;
}

/** Whether the parts of one file, such as a mail's attachments, are one student's. Its body may repeat an attachment. */
export function areOneStudents(path: string, parts: Handed[]): boolean {
  const attached = parts.filter((part) => part.path !== path);
  const people = new Set(attached.map((part) => personalWords(lastName(part.path)).join(" ")));
  const isPacked = attached.some((part) => folderOf(part.path) !== `${path}/`);
  return !hasTwoMakers(parts) && !((isPacked || people.size > 1) && answerTwice(attached));
}

/** Nothing in the folder's name, in its files' names or in the files themselves points to a second student. */
function isOwnFolder(folder: string, files: Handed[], personal: Personal): boolean {
  const isTitle = personalWords(lastName(folder)).length > 0 && personal(lastName(folder)).length === 0;
  if (isTitle || !mayNameStudent(lastName(folder)) || hasTwoMakers(files)) return false;
  const [typed] = namesIn(files);
  if (typed && isSameName(typed, lastName(folder))) return true;
  const own = new Set(wordsOf(lastName(folder)));
  const people = files.map(({ path }) =>
    personal(folderOf(path).slice(folder.length) + lastName(path))
      .filter((word) => !own.has(word))
      .join(" "),
  );
  return new Set(people).size === 1 && !answerTwice(files);
}

/** A problem's title names no person, and nor does a file's name that most students' folders have. */
function personalAmong(files: Handed[], titles: string[]): Personal {
  const folders = [...new Set(files.map(({ path }) => folderOf(path)))];
  const own = new Set(folders.filter((folder) => mayNameStudent(lastName(folder))));
  const inOwn = files.filter(({ path }) => own.has(folderOf(path)));
  const usual = [...groupedBy(inOwn, ({ path }) => lastName(path))].flatMap(([name, some]) => {
    const { size } = new Set(some.map(({ path }) => folderOf(path)));
    return size > Math.max(1, own.size / 2) && !/\d{3}/.test(name) ? name : [];
  });
  const known = new Set([...titles, ...usual].flatMap(wordsOf));
  return (name) => personalWords(name).filter((word) => !known.has(word));
}

/** The folders that may hold a whole class: the one around all the files, and a zip with only loose files beside it. */
function classFolder(paths: string[]): string {
  const common = commonFolder(paths);
  const packed = paths.filter((path) => folderOf(path) !== common);
  const [zip] = foldersOf(commonFolder(packed)).filter((folder) => folder.length > common.length);
  return /\.zip\/$/i.test(zip ?? "") && !/\.zip\//i.test(common) ? zip : common;
}

/** Files are joined by a platform's account, or by the outermost folder that is one student's own. A typed name joins none. */
export function ownersOf(files: Handed[], titles: string[] = []): Owner[] {
  const paths = files.map(({ path }) => path);
  const accounts = accountsOf(paths);
  const personal = personalAmong(files, titles);
  const placed = files.flatMap((file) => foldersOf(file.path).map((folder) => ({ folder, file })));
  const own = new Set<string>();
  for (const [folder, some] of groupedBy(placed, (one) => one.folder)) {
    const inside = some.map(({ file }) => file);
    if (isOwnFolder(folder, inside, personal)) own.add(folder);
  }
  const [common, whole] = [commonFolder(paths), classFolder(paths)];
  const isLone = files.length === 1 && personal(lastName(paths[0])).length === 0;
  return files.map(({ path, signed, sender }, index): Owner => {
    const account = accounts[index];
    if (account?.isFirm) return { key: account.key, name: account.name, isAccount: true, clues: [] };
    const folder = foldersOf(path).find(
      (one) => own.has(one) && (!whole.startsWith(one) || (isLone && one === common)),
    );
    if (folder && !account) return { key: folder, name: lastName(folder), clues: [] };
    const [words, around] = [personal(lastName(path)).join(" "), folderOf(path)];
    const clues = [
      words && `have ${quoted(words)} in their files' names`,
      account && `have names that start with ${quoted(account.key.replace(" ", "_"))}`,
      (around !== common || own.has(around)) && `are in ${quoted(lastName(around))}`,
      sender && `came from ${sender.toLowerCase()}`,
    ];
    const name = (!words && (signed ?? sender)) || lastName(path);
    return { name, clues: clues.flatMap((clue) => clue || []) };
  });
}

/** Of a file that came under a platform's account, but has another name in it. */
export function otherNameRemark({ student, signed }: Handed, owner: Owner): string | undefined {
  const typed = student ?? signed;
  if (!typed || !owner.isAccount || isSameName(typed, owner.name)) return undefined;
  return `the name in it is ${quoted(typed)}, but the platform has it from ${quoted(owner.name)}`;
}
