// Small languages, each made to show one thing about the engine or the reader.

export const EVEN = `
variables n : Nat
judgment even  n is even
  program n

--- zero
0 is even

n is even
--- plus_two
n + 2 is even
`;

export const COINS = `
syntax Exp "an expression" ::= Int @name number | Exp or Exp @left 1 | Exp + Exp @left 2 @name plus | only Int in Exp @level 0 | fail
variables e : Exp    n : Int
judgment eval  e ==> n
  gives n
  program e

--- number
n ==> n

e1 ==> n
--- left
e1 or e2 ==> n

e2 ==> n
--- right
e1 or e2 ==> n

e1 ==> n1    e2 ==> n2
--- plus
e1 + e2 ==> n1 + n2

e ==> n'    n' = n
--- only
only n in e ==> n
`;

export const ARITHMETIC = `
syntax Exp "an expression" ::= Nat @name number | Name @name variable
  | Exp + Exp @left 6 | Exp - Exp @left 6 | Exp * Exp @left 7 | Exp ^ Exp @right 8
  | ~ Exp @level 9 | Exp "!" @level 10 | Exp == Exp @level 4 | let Name be Exp in Exp end
comment "(*" "*)"
variables e : Exp
judgment echo  e ==> e'
  gives e'
  program e

--- echo
e ==> e
`;

/** A goal is a vertex, and has a derivation if 0 can be reached from it. */
export const PATHS = `
variables n, k : Nat    g : List (Nat, Nat)
judgment reach  n escapes g
  program g
  input n = 1

--- arrive
0 escapes g

(n, k) in g    k escapes g
--- follow
n escapes g
`;
