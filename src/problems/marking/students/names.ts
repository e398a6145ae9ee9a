// What a name, typed or in a path, tells of whom it stands for.

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join("|")})s?$`);

/** A folder that is named so holds several students' work. */
const GROUP = anyOf(`
  monday tuesday wednesday thursday friday saturday sunday tue wed fri morning afternoon evening
  montag dienstag mittwoch donnerstag freitag lundi mardi mercredi jeudi vendredi
  lunes martes miercoles jueves viernes group groupe gruppe grupo grp team class klasse classe cohort
  section tutorial tutorium tut tutor seminar batch room students everyone all inbox`);
const TRY = anyOf(String.raw`
  first second third last final new old draft attempt try version v\d revised corrected fixed resubmission`);
/** Words for the work, and not for who did it. */
const WORK = anyOf(String.raw`
  onlinetext exercise ex lesson work link submission submitted hand handin in answer ans solution sol index
  problem prob question task part sheet week wk hw homework assignment lab quiz derivation proof bigstep
  my mine copy of the and for late download upload file folder archive zip document doc untitled text note
  readme letter mail email message attachment photo picture image img scan screenshot src main
  aufgabe blatt ubung uebung losung loesung abgabe exercice devoir ejercicio tarea 課題 問題 問 解答 作业
  \d{1,2}[a-z]? [a-z] [pqw]\d{1,2}[a-z]?`);
/** What cameras and calendars put in a name. */
const STAMP = /(?<!\d)20\d\d[-_.]\d\d[-_.]\d\d(?!\d)|(?<=img|dsc|scan)[-_ ]?\d+/gi;

/** In lower case and with no accents. A number is a word of its own, unless one letter stands before it. */
export function wordsOf(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/[\u0300-\u036F]/g, "")
    .normalize()
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return plain.toLowerCase().match(/[a-z]\d+[a-z]?(?![a-z])|\d+(?:[a-z](?![a-z]))?|[\p{L}\p{M}]+/gu) ?? [];
}

/** Equal for one name, whatever its case, accents and order. */
export const nameKey = (name: string): string => wordsOf(name).sort().join(" ") || name;

/** Canvas runs a name's words together, the last name first. */
export function isSameName(typed: string, other: string): boolean {
  let rest = wordsOf(other).join("");
  for (const word of wordsOf(typed).sort((a, b) => b.length - a.length)) {
    if (!rest.includes(word)) return false;
    rest = rest.replace(word, " ");
  }
  return rest.trim() === "";
}

/** The words of a file's or a folder's name that may stand for a person. */
export const personalWords = (name: string): string[] =>
  wordsOf(name.replace(STAMP, " ")).filter((word) => ![WORK, TRY, GROUP].some((kind) => kind.test(word)));

export const namesTry = (name: string): boolean => wordsOf(name).some((word) => TRY.test(word));

/** `ada`, `hw1_ada` and `17` may, but not `monday`, `group red` or `week 3`. */
export function mayNameStudent(name: string): boolean {
  const words = wordsOf(name);
  if (words.some((word) => GROUP.test(word))) return false;
  return personalWords(name).length > 0 || /^(\d+|\p{L})$/u.test(words.join(" "));
}
