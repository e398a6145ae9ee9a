// Rule files that need a guess. The benchmark uses them too.

export const INFERENCE = String.raw`title Type inference
syntax Type ::= num | Type -> Type  @right 1
syntax Term ::= Name | Nat | λName. Term  @level 1 | Term + Term  @left 3 | Term Term  @left 5
variables Γ : Map Name Type    τ : Type    e : Term    n : Nat    x : Name

judgment types  Γ |- e : τ
  gives    τ
  program  e
  input    context: Γ = {}

--- Num
Γ |- n : num

Γ(x) = τ
--- Var
Γ |- x : τ

Γ[x |-> τ1] |- e : τ2
--- Abs
Γ |- λx. e : τ1 -> τ2

Γ |- e1 : τ1 -> τ2    Γ |- e2 : τ1
--- App
Γ |- e1 e2 : τ2

Γ |- e1 : num    Γ |- e2 : num
--- Add
Γ |- e1 + e2 : num
`;

export const ORDER = `title Less than
syntax Peano ::= Z | S(Peano)
variables a, b, c : Peano

judgment less  a < b

judgment plus  a plus b is c
  gives c

--- Succ
a < S(a)

a < b    b < c
--- Trans
a < c

--- Zero
Z plus b is b

a plus b is c
--- More
S(a) plus b is S(c)
`;

export const DEDUCTION = `title Natural deduction
syntax Formula ::= Name | Formula ∧ Formula  @left 5 | Formula ∨ Formula  @left 4 | Formula → Formula  @right 2
sort Assumptions = List Formula  @separator ,  @rightward
variables P, Q, R : Formula    Δ : Assumptions

judgment proves  Δ |- P
  program  P
  input    assumptions: Δ = []

P in Δ
--- Assume
Δ |- P

Δ |- P    Δ |- Q
--- AndIntro
Δ |- P ∧ Q

Δ |- P ∧ Q
--- AndLeft
Δ |- P

Δ |- P ∧ Q
--- AndRight
Δ |- Q

Δ, P |- Q
--- ImpliesIntro
Δ |- P → Q

Δ |- P → Q    Δ |- P
--- ImpliesElim
Δ |- Q

Δ |- P
--- OrLeft
Δ |- P ∨ Q

Δ |- Q
--- OrRight
Δ |- P ∨ Q

Δ |- P ∨ Q    Δ, P |- R    Δ, Q |- R
--- OrElim
Δ |- R
`;

export const PERMUTATION = `title Permutations
variables xs, ys, zs : List Nat    x, y : Nat

judgment permutes  xs ~ ys

--- Empty
[] ~ []

xs ~ ys
--- Keep
x :: xs ~ x :: ys

--- Swap
y :: x :: xs ~ x :: y :: xs

xs ~ ys    ys ~ zs
--- Then
xs ~ zs
`;

/** Conditions, calls and an ellipsis, each of which meets an unknown. */
export const WAITING = `title Waiting
syntax Shape ::= dot | box(Shape) | all(Shapes)
sort Shapes = List Shape  @separator ,
variables n, m : Nat    s, t : Shape    ns : List Nat

function depth(s) : Nat
  depth(box(s)) = depth(s) + 1
  depth(s) = 0

judgment small  n is small
judgment pair   n beside m
judgment odd    n has an odd neighbour
judgment loose  n has a larger
judgment any    n is anything
judgment long   ns counts n
  gives n
judgment fits   s fits t
judgment deep   s is deep
judgment same   s is uniform

n in [1; 2; 3]
--- Small
n is small

m is small
--- Beside
n beside m

m mod 2 = 1    m > n    n beside m
--- Odd
n has an odd neighbour

--- Any
n is anything

m is anything    m > n
--- Loose
n has a larger

--- None
[] counts 0

ns counts n
--- One
m :: ns counts n + 1

--- Dot
dot fits dot

s fits t
--- Box
box(s) fits box(t)

depth(t) = 2    s fits t
--- Deep
s is deep

s_1 fits t  ...  s_k fits t
--- Uniform
all(s_1, ..., s_k) is uniform
`;

export const peano = (number) => `${"S(".repeat(number)}Z${")".repeat(number)}`;

/** Addition that works backwards, and a rule that guesses a half. */
export const HALF = `
variables n, m, k : Nat

judgment plus  n plus m is k
  gives k

--- PZ
0 plus m is m

n plus m is k
--- PS
n + 1 plus m is k + 1

judgment even  n is even

m plus m is k    k = n
--- Even
n is even
`;
