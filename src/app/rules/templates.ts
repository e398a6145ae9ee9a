export const NEW_LANGUAGE = `bigstep 1
title My language

syntax Exp "an expression" ::=
  | Int
  | Exp + Exp    @left 6

variables n : Int    e : Exp

judgment eval  e ==> n
  gives    n
  program  e

---------- E_Num
n ==> n

e1 ==> n1    e2 ==> n2
------------------------ E_Plus
e1 + e2 ==> n1 + n2

example A sum
  expect n: 6
  | 1 + 2 + 3
`;

export const NEW_PROGRAM = "1 + 2 + 3";

export function extensionOf(language: string, title: string): string {
  return `bigstep 1
title ${title}, extended
extends ${language}

# Add a form to a syntax with:  syntax Sort ::= ... | new form
# Then add its rules below. A rule with an inherited rule's name replaces it.
`;
}
