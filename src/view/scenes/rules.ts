import type { Diagnostic } from "../../kernel/limits";
import type { Judgment } from "../../kernel/rules";
import { sortName } from "../../kernel/sort";
import { entriesOfLanguage } from "../../syntax/goal";
import { type Example, fieldsOf, type Language } from "../../syntax/language";
import { literalsIn } from "../../syntax/notation";
import { type Lexicon, lexiconOf } from "../../syntax/parse/colour";
import { expressionText } from "../../syntax/print/printExpression";
import { isWord } from "../../syntax/scanner";
import type { Formula } from "../formula/formula";
import { Typesetter } from "../formula/typesetter";
import type { RuleForm } from "../tree/sources";
import { type ClaimInfo, claimInfo } from "./claims";
import { type DefinitionInfo, definitionsOf } from "./definitions";
import { ruleForm } from "./ruleInUse";

/** What the page needs to know of a language. */
export interface LanguageInfo {
  title: string;
  about: string;
  /** The judgments that take a program. */
  entries: EntryInfo[];
  /** Its reference: what its rules build on, every judgment with its rules, and its claims. */
  definitions: DefinitionInfo[];
  judgments: JudgmentInfo[];
  claims: ClaimInfo[];
  examples: Example[];
  /** For the rule editor: the metavariables, and the names of sorts and rules with the words of the syntax. */
  vocabulary: { variables: string[]; words: string[] };
  /** And what it marks in a file that loads. */
  warnings: Diagnostic[];
  guesses: Diagnostic[];
}

export interface EntryInfo {
  name: string;
  about: string;
  law: boolean;
  fields: { label: string; fallback: string }[];
  lexicon: Lexicon;
  /** Equal for judgments whose programs are written alike. Absent if only whole judgments are read. */
  reads?: string;
}

interface JudgmentInfo {
  name: string;
  about: string;
  law: boolean;
  form: Formula;
  rules: { id: number; name: string; form: RuleForm }[];
}

function entryInfo(language: Language, judgment: Judgment): EntryInfo {
  const { name, about, law, entry } = judgment;
  const { parts, program } = entry ?? { parts: judgment.parts, program: judgment.variables };
  const literals = literalsIn(parts);
  return {
    name,
    about,
    law,
    fields: fieldsOf(language, judgment).map(({ label, fallback }) => ({
      label,
      fallback: expressionText(fallback),
    })),
    lexicon: lexiconOf(
      language,
      program.map(({ sort }) => sort),
      literals,
    ),
    reads: entry?.program.map(({ sort }) => sortName(sort)).join(),
  };
}

export function languageInfo(language: Language, builtInExamples: Example[]): LanguageInfo {
  const typesetter = new Typesetter(language);
  return {
    title: language.title,
    about: language.about,
    entries: entriesOfLanguage(language).map((judgment) => entryInfo(language, judgment)),
    definitions: definitionsOf(language, typesetter),
    judgments: language.judgments.map((judgment) => ({
      name: judgment.name,
      about: judgment.about,
      law: judgment.law,
      form: typesetter.assertion({ judgment, args: judgment.variables }),
      rules: judgment.rules.map((rule) => ({
        id: rule.id,
        name: rule.name,
        form: ruleForm(rule, typesetter),
      })),
    })),
    claims: language.claims.map((claim) => claimInfo(claim, typesetter)),
    examples: [...language.examples, ...builtInExamples],
    warnings: language.warnings,
    guesses: language.guesses,
    vocabulary: {
      variables: [...language.variables.keys()],
      words: [
        ...new Set([
          ...[
            ...language.sorts,
            ...language.functions.filter(({ origin }) => origin === "own"),
            ...language.rules,
          ].map(({ name }) => name),
          ...lexiconOf(language, language.sorts, []).literals.filter(isWord),
        ]),
      ],
    },
  };
}
