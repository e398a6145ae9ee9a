import type { DefinedFunction } from "../../kernel/rules";
import { type Constructor, sortName } from "../../kernel/sort";
import { isInjection, literalsIn } from "../../syntax/notation";
import { symbolSpellings } from "../../syntax/scanner";

const SIGNS = new Map(
  `+ plus  - minus  × times  * times  / div  % mod  ^ power  = eq  == eq  ≠ neq  < lt  > gt  ≤ le  ≥ ge  ∧ and  && and  ∨ or  || or
  ¬ not  ~ not  ! bang  → arrow  ⇒ implies  ⊃ implies  ↔ iff  ∀ all  ∃ ex  ⊤ top  ⊥ bot  λ lam  \\ lam  Λ Lam  μ mu  := assign  ; seq
  :: cons  ++ append  : colon  . dot  , comma  | bar  @ at  # hash  & amp  ? query  () unit  [] nil  □ hole  • hole  ε empty  ∅ empty
  ( parens  [ brackets  { braces  ⟨ angles`
    .split(/\s\s+/)
    .map((pair) => pair.split(" ") as [string, string]),
);

function wordFor(literal: string): string | undefined {
  const spellings = [literal, ...symbolSpellings(literal)];
  return spellings.map((one) => SIGNS.get(one)).find(Boolean) ?? /[\p{L}\p{N}]+/u.exec(literal)?.[0];
}

/** A function with no word in its notation is called by its signs. */
export function functionName({ name, parts }: DefinedFunction): string {
  const literals = literalsIn(parts);
  if (!/^function\d+$/.test(name) || literals.includes(name)) return name;
  const isSubstitution = literals.length > 1 && literals.some((one) => /^(?:\/|↦|\|->|:=)$/.test(one));
  return isSubstitution ? "subst" : (literals.map(wordFor).find(Boolean) ?? name);
}

/** From the shortest to the most telling. */
function descriptions(ctor: Constructor): string[] {
  const { parts, holes } = ctor;
  const sorts = holes.map(sortName).map((name) => name.replace(/\W+/gu, "_"));
  if (isInjection(ctor)) return sorts;
  const literals = literalsIn(parts);
  const whole = holes.length === 0 ? wordFor(literals.join("")) : undefined;
  const words = whole
    ? [whole === "nil" && !literals.includes("nil") ? "empty" : whole]
    : literals.flatMap((one) => wordFor(one) ?? []);
  if (words.length === 0) words.push(literals.length === 0 ? "app" : "sign");
  const isPair = literals.join("") === "(,)" || literals.join("") === "⟨,⟩";
  const first = isPair ? "pair" : words[0];
  return [first, words.join("_"), [first, ...sorts].join("_")];
}

/** A form that its file has not named, and that has no word to be named by, is called by its sort and its sign: `Exp_plus`. */
export function formName(ctor: Constructor): string {
  const { name, sort, named } = ctor;
  const isNumbered = ({ name: one }: Constructor): boolean =>
    one.startsWith(sort.name) && /^\d+$/.test(one.slice(sort.name.length));
  if (named || !isNumbered(ctor)) return name;
  const others = sort.constructors.filter((other) => other !== ctor && isNumbered(other)).map(descriptions);
  const own = descriptions(ctor);
  return `${sort.name}_${own.find((one, index) => !others.some((other) => other[index] === one)) ?? own.at(-1)}`;
}
