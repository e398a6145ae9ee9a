import { entriesOfLanguage } from "../core/goal";
import { fieldsOf } from "../core/language/language";
import { CATALOGUE } from "../languages/catalogue";
import { builtInRules, languageOf } from "../languages/library";
import { orBadInput } from "./badInput";
import { print } from "./files";

export async function rules({ lang }: { lang: string }): Promise<void> {
  await print([orBadInput(await builtInRules(lang), () => undefined)]);
}

export async function languages(): Promise<void> {
  const lines: string[] = [];
  for (const { name, title } of CATALOGUE) {
    const language = orBadInput(await languageOf({ language: name }), () => undefined);
    lines.push(`${name}: ${title}\n`);
    for (const judgment of entriesOfLanguage(language)) {
      const inputs = fieldsOf(language, judgment).map(({ label }) => label);
      lines.push(
        `  ${judgment.name.padEnd(16)} ${judgment.about}${inputs.length > 0 ? ` Inputs: ${inputs.join(", ")}.` : ""}\n`,
      );
    }
  }
  await print(lines);
}
