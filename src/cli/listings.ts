import { languages as builtIn, load, renderRules } from "../index";
import { refuseStrayOptions } from "./derive";
import { type OutputOptions, print } from "./output";
import { type RequestOptions, rulesFrom, withNames } from "./request";

interface RulesOptions extends RequestOptions, OutputOptions {
  format: Parameters<typeof renderRules>[1];
  style?: "document" | "fragment";
}

export async function rules(options: RulesOptions): Promise<void> {
  refuseStrayOptions(options);
  const { request, names } = await rulesFrom(options);
  const text = await withNames(request, names, async () =>
    renderRules(await load({ lang: request.language, rules: request.rules }), options.format, options),
  );
  await print([text], options);
}

export async function languages(): Promise<void> {
  const lines: string[] = [];
  for (const { name: lang, title } of builtIn()) {
    lines.push(`${lang}: ${title}\n`);
    for (const { name, about, inputs } of (await load({ lang })).judgments)
      lines.push(
        `  ${name.padEnd(16)} ${about}${inputs.length > 0 ? ` Inputs: ${inputs.join(", ")}.` : ""}\n`,
      );
  }
  await print(lines, {});
}
