import { handoutLatex } from "../export/latex/lesson";
import { lessonHandout } from "../export/lessonHandout";
import type { PartOptions } from "../export/render";
import { type CheckedLesson, checkLesson, unsolvable } from "../formats/lesson/check";
import { mathsProblems } from "../formats/lesson/maths";
import { readLesson } from "../formats/lesson/read";
import { overviewOf } from "../formats/lessonWork";
import type { LinkState } from "../formats/link";
import type { NamedText } from "../text/diagnostics";
import { LIMITS } from "../text/limits";
import { misuse, orBadInput } from "./badInput";
import { readText } from "./files";
import { type OutputOptions, print } from "./output";
import { type RequestOptions, warn } from "./request";

/** A lesson that has no mistakes in its rules and programs. */
export async function lessonFrom(file: NamedText, withMaths = false): Promise<CheckedLesson> {
  const checked = await checkLesson(readLesson(file.text));
  const diagnostics = [...checked.problems, ...(withMaths ? mathsProblems(checked.lesson) : [])];
  diagnostics.sort((a, b) => a.start - b.start);
  return orBadInput(
    diagnostics.length > 0 ? { ok: false, diagnostics } : { ok: true, value: checked },
    () => file,
  );
}

async function lessonToGive(file: NamedText, options: RequestOptions & PartOptions): Promise<CheckedLesson> {
  const stray = (["judgment", "with", "fuel", "fold", "node"] as const).find((name) => name in options);
  if (stray) throw misuse(`--${stray} is for one program; a lesson's blocks have options of their own`);
  const checked = await lessonFrom(file, true);
  warn([...checked.warnings, ...unsolvable(checked)], file);
  return checked;
}

export async function lessonLinkState(path: string, options: RequestOptions): Promise<LinkState> {
  const { lesson } = await lessonToGive(await readText(path, LIMITS.lessonCharacters), options);
  return overviewOf({ text: lesson.text });
}

export async function printHandout(
  file: NamedText,
  options: RequestOptions & PartOptions & OutputOptions & { format: string },
): Promise<void> {
  if (options.format !== "latex" || (options.style ?? "document") !== "document")
    throw misuse(
      "a lesson gives a handout, with --format latex; for a program, give --lang NAME or --rules FILE",
    );
  const checked = await lessonToGive(file, options);
  const { tex, warnings } = handoutLatex(checked.lesson, lessonHandout(checked, "latex"));
  warn(warnings, file);
  await print([tex], options);
}
