import { LIMITS } from "../../core/limits";
import { catchMistake } from "../../core/problem";
import { parseJson, parseSavedDerivation } from "../../core/saved/savedDerivation";
import { decodeFile } from "../../core/text/decode";
import { grouped } from "../../core/text/words";
import { isHandIn, parseHandIn } from "../../share/handIn";
import { isOverview } from "../../share/lessonWork";
import { UNVIEWED } from "./actions";
import { openLesson } from "./lessonParts";
import { open } from "./opening";
import { getState, notify, setState } from "./store";

/** A file's text, or nothing after saying why not. */
async function textOfFile(file: File): Promise<string | undefined> {
  const refuse = (why: string): undefined => void notify(`Could not open ${file.name}: ${why}.`);
  if (file.size > 4 * LIMITS.programCharacters)
    return refuse(`it has more than ${grouped(LIMITS.programCharacters)} characters, the limit`);
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) return refuse("it cannot be read");
  const text = decodeFile(new Uint8Array(bytes));
  return text.ok ? text.value : refuse(text.problems[0].message);
}

/** A file with the present language's title is an edit of it, which keeps its gallery and can be reverted. */
export async function openRuleFile(file: File): Promise<void> {
  const rules = await textOfFile(file);
  if (rules === undefined) return;
  const { shared, info } = getState();
  const same = info !== undefined && rules.includes(`\ntitle ${info.title}\n`);
  open({
    ...shared,
    language: same ? shared.language : undefined,
    rules,
    ...UNVIEWED,
    lesson: undefined,
    counterexample: same ? shared.counterexample : undefined,
  });
  setState({ editingRules: true });
}

export const isLessonFile = ({ name }: File): boolean => /\.(md|markdown)$/i.test(name);

/** A text that is no file of ours is a program. */
function openText({ name }: File, program: string): void {
  const { shared } = getState();
  if (!isOverview(shared))
    return open({
      ...shared,
      program,
      ...UNVIEWED,
      exercise: undefined,
      lesson: undefined,
      counterexample: undefined,
    });
  notify(`Could not open ${name}: a lesson's file ends in .md.`);
}

export async function openFile(file: File): Promise<void> {
  if (file.name.endsWith(".rules")) return openRuleFile(file);
  const program = await textOfFile(file);
  if (program === undefined) return;
  if (isLessonFile(file)) return openLesson(program);
  if (!/^\s*\{\s*"format":\s*"bigstep/.test(program)) return openText(file, program);
  const saved = catchMistake(() => {
    const data = parseJson(program);
    return isHandIn(data) ? parseHandIn(data) : parseSavedDerivation(data).request;
  });
  if (saved.ok) open(saved.value);
  else notify(`Could not open ${file.name}: ${saved.problems[0].message}.`);
}
