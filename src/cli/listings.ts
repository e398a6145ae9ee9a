import type { DocumentFormat } from "../export/documents";
import { CATALOGUE } from "../languages/catalogue";
import { builtInRules, languageOf } from "../languages/library";
import { entriesOfLanguage } from "../syntax/goal";
import { fieldsOf } from "../syntax/language";
import { orBadInput } from "./badInput";
import { type PartOptions, refuseStrayOptions, rulesDocument } from "./documents";
import { type OutputOptions, print } from "./output";
import { ruleFileFrom } from "./request";

interface RulesOptions extends PartOptions, OutputOptions {
  lang?: string;
  rules?: string;
  format: "text" | DocumentFormat["format"];
}

export async function rules(options: RulesOptions): Promise<void> {
  refuseStrayOptions(options);
  const { lang, format, style } = options;
  const file = await ruleFileFrom(options);
  const language = orBadInput(await languageOf({ language: lang, rules: file?.text }), ({ source }) =>
    source === "rules" ? file : undefined,
  );
  if (format !== "text") return print([await rulesDocument(language, { format, style })], options);
  await print([file?.text ?? orBadInput(await builtInRules(lang!), () => undefined)], options);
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
  await print(lines, {});
}
