import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import sirv from "sirv";
import { version } from "../../package.json";
import { FORMATS, RULE_FORMATS, RULE_STYLES, STYLES } from "../export/render";
import { languages as builtIn, load, renderRules } from "../index";
import { BadInput, misuse } from "./badInput";
import { derive, refuseStrayOptions } from "./derive";
import { link } from "./link";
import { type OutputOptions, print, requireWritable } from "./output";
import { type RequestOptions, rulesFrom, withNames } from "./request";

const DEFAULT_PORT = 8008;

/** A browser keeps drafts by origin, so `serve` and the links that point at it must spell it alike. */
const localAddress = (port: number): string => `http://localhost:${port}/`;

interface RulesOptions extends RequestOptions, OutputOptions {
  format: Parameters<typeof renderRules>[1];
  style?: "document" | "fragment";
}

async function rules(options: RulesOptions): Promise<void> {
  refuseStrayOptions(options);
  const { request, names } = await rulesFrom(options);
  const text = await withNames(request, names, async () =>
    renderRules(await load({ lang: request.language, rules: request.rules }), options.format, options),
  );
  await print([text], options);
}

async function languages(): Promise<void> {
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

/** Not `localhost`, which may mean IPv6 alone: drafts that were made at this address must stay in reach. */
const LOOPBACK = "127.0.0.1";

async function serve({ port }: { port: number }): Promise<void> {
  const page = fileURLToPath(new URL(/* @vite-ignore */ "../page/", import.meta.url));
  if (!existsSync(page)) throw misuse("the page has not been built; run `npm run build`");
  // sirv lists the folder once, and serves nothing that is not on the list.
  const files = sirv(page, { etag: true, maxAge: 0 });
  const server = createServer((request, response) => files(request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw misuse(`${code === "EADDRINUSE" ? `port ${port} is in use` : message}; choose another with --port`);
  }
  console.log(`Serving bigstep at ${localAddress((server.address() as AddressInfo).port)} (Ctrl+C stops it)`);
}

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const number = /^\d+$/.test(text) ? Number(text) : NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(
      `Give a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " up"}.`,
    );
  };
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const styleOption = (styles: string[]): Option =>
  new Option("--style <style>", "the kind of latex (default: document)").choices(styles);

const formatOption = (formats: string[], about = "what to print"): Option =>
  new Option("--format <format>", about).choices(formats).default("text");

const baseOption = (): Option =>
  new Option("--base <url>", "where the page is served").default(localAddress(DEFAULT_PORT));

const langOption = (about = "a built-in language"): Option => new Option("--lang <name>", about);

const rulesOption = (about = "your own rule file; with --lang, it replaces that language's"): Option =>
  new Option("--rules <file>", about);

const outputOption = (): Option =>
  new Option("--output <file>", "write to that file, in UTF-8, instead of standard output");

function withRequestOptions(command: Command): Command {
  return command
    .addOption(langOption())
    .option("--judgment <name>", "what to derive (default: the language's first)")
    .option("--with <input=text>", "set an input; may be repeated", collect)
    .addOption(rulesOption())
    .option(
      "--fuel <n>",
      "the most goals, retries and calls to spend (default: ten million)",
      wholeNumber(1),
    );
}

const program = new Command("bigstep")
  .description("Big-step derivations from rule files.")
  .version(version)
  .hook("preAction", (_, command) => requireWritable(command.opts()))
  .exitOverride();

withRequestOptions(
  program
    .command("derive")
    .description("derive a program's judgment, or make a lesson's handout")
    .argument("[file]", "the program, - for standard input, or a lesson (.md)"),
)
  .option("--answers <n>", "look for that many different results, and list them", wholeNumber(1))
  .option("--link <url>", "derive what a link holds, instead of a file")
  .addOption(formatOption(FORMATS))
  .addOption(styleOption(STYLES))
  .option(
    "--fold <judgment>",
    "in latex and svg, leave out that judgment's derivations; may be repeated",
    collect,
  )
  .option(
    "--node <n>",
    "in latex, svg and coq, only that node's subtree, as json numbers them",
    wholeNumber(0),
  )
  .addOption(outputOption())
  .action(derive);

withRequestOptions(
  program
    .command("link")
    .description("print a link to a program's derivation, or to a lesson")
    .argument("<file>", "the program, - for standard input, or a lesson (.md)"),
)
  .addOption(baseOption())
  .addOption(outputOption())
  .action(link);

program
  .command("check")
  .description("mark derivations that are written as text or saved as json, and work that was handed in")
  .argument("<file...>", "links, files, folders, zips, or patterns such as handins/*.zip")
  .option("--exercise <link-or-file>", "the exercise or the lesson that each must answer, under its rules")
  .addOption(langOption("the built-in language of written derivations"))
  .addOption(rulesOption("your own rule file for them; with --lang, it replaces that language's"))
  .option("--with <input=text>", "set a parameter of those rules; may be repeated", collect)
  .option(
    "--join <a+b>",
    "with a lesson, make one row of those with these files or names; may be repeated",
    collect,
  )
  .addOption(formatOption(["text", "csv"], "a line each, or a table"))
  .addOption(outputOption())
  .action(async (files, options) => (await import("./check")).check(files, options));
program
  .command("test")
  .description("look for counterexamples to a language's claims")
  .addOption(langOption())
  .addOption(rulesOption())
  .option("--claim <name>", "only that claim (default: all)")
  .option("--seed <n>", "for the random cases (default: 0)", wholeNumber(0, 2 ** 32 - 1))
  .option("--cases <n>", "the most cases for each claim (default: ten thousand)", wholeNumber(1, 1_000_000))
  .option("--link <url>", "check and print the counterexample that a link holds")
  .addOption(baseOption())
  .addOption(formatOption(["text", "summary"]))
  .addOption(outputOption())
  .action(async (options) => (await import("./test")).test(options));
program
  .command("rules")
  .description("print a language's rule file")
  .addOption(langOption())
  .addOption(rulesOption("your own rule file"))
  .addOption(formatOption(RULE_FORMATS, "the file itself, or its rules typeset or in Coq"))
  .addOption(styleOption(RULE_STYLES))
  .addOption(outputOption())
  .action(rules);
program.command("languages").description("list the languages, their judgments and inputs").action(languages);
program
  .command("serve")
  .description("serve the built page on loopback")
  .option("--port <n>", "0 picks a free one", wholeNumber(0, 65535), DEFAULT_PORT)
  .action(serve);

// A reader such as `head` may close the pipe; that is no error, and the work that decides the exit status goes on.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`bigstep: cannot write the output: ${error.message}`);
  process.exit(2);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof BadInput) console.error(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof BadInput ? error.exitStatus : error.exitCode === 0 ? 0 : 2;
}
