/** A request full of characters that mean something in TeX and XML. */
export const AWKWARD = {
  rules: String.raw`title 100% & #1 {größe} \input{x} <b> 漢 $_^~
syntax T ::= Name | T "%&#{\<$" T @left 1
variables my : T
judgment ok  my_t "}]" ok
  program my_t
  outcome 50% of {my_t} & more \par

--- ∧I_%]\}
my }] ok`,
  program: String.raw`my_var %&#{\<$ Qed %&#{\<$ größe %&#{\<$ 漢`,
};
