// Small rule files on which an engine, a checker and Coq can easily disagree.

export const GIVEN = `
variables a, b, c : Nat

judgment times  a times b is c
  gives    c
  program  a times b is c

-------------- Times
a times b is a * b

judgment member  a within b
  gives    a
  program  b
  input    a = 0

c in {0..b}
------------ Member
c within b
`;

export const GUARDED = `
variables n, k : Int    l : List Int    m : Map Int Int    b : Bool

judgment first  l starts well
  program  l

l = [] or l[0] > 0
------------------- First
l starts well

judgment divides  k divides n
  program  k divides n

not (k != 0 and n mod k != 0)
------------------------------ Divides
k divides n

judgment ratio  <n, m> ==> b
  gives    b
  program  n
  input    m = {}[1 |-> 0][2 |-> 5]

b = (n < 1 or (n < 3 and (m(n) = 0 or 10 / m(n) = 2)) or m(n) > 0)
------------------------------------------------------------------- Ratio
<n, m> ==> b

judgment unguarded  n is rash
  program  n

10 / n > 1 or n = 0
-------------------- Rash
n is rash
`;

export const EQUIVALENT = `
extends imp

judgment same  c1 ~~ c2 from st
  program  c1 ~~ c2
  input    state: st = {}

st =[ c1 ]=> st'    st =[ c2 ]=> st'
-------------------------------------- Same
c1 ~~ c2 from st
`;

export const SUBTRACTIONS = `
variables n, k : Nat    i : Int

judgment both  n minus k gives i
  gives    i
  program  n minus k

n - k <= 1    i = n - k
------------------------ Both
n minus k gives i
`;

export const ON_UNKNOWNS = `
extends dawn

judgment probe  V probes e
  program  e
  input    stack: V = []

length(V) = 0
-------------- Bare
V probes drop

v != v'
------------------- Differ
V · v · v' probes swap

v = v'
---------------------- Alike
V · v · v' probes clone

v in V
-------------------- Below
V · v probes quote

[e] != [e e]
-------------------- Clash
V · [e] probes apply
`;

/** Each step keeps a new list, which `next` makes from the old one. */
export const growing = (next) => `
variables n : Nat    l : List Nat

judgment grow  <n, l> ==> n'
  gives    n'
  program  n
  start    l = [0]

------------------------ Done
<0, l> ==> length(l)

<n, ${next}> ==> n'
------------------------ Again
<n + 1, l> ==> n'
`;
