import type { DefinedFunction, Judgment, Rule } from "../../kernel/rules";
import { type Constructor, type Sort, sortName, type SyntaxSort } from "../../kernel/sort";
import type { Language } from "../../syntax/language";
import { isInjection, literalsIn } from "../../syntax/notation";
import { symbolSpellings } from "../../syntax/scanner";
import { ASSUMING } from "./code";
import { PRELUDE_NAMES } from "./prelude";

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
function functionName({ name, parts }: DefinedFunction): string {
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
function formName(ctor: Constructor): string {
  const { name, sort, named } = ctor;
  const isNumbered = ({ name: one }: Constructor): boolean =>
    one.startsWith(sort.name) && /^\d+$/.test(one.slice(sort.name.length));
  if (named || !isNumbered(ctor)) return name;
  const others = sort.constructors.filter((other) => other !== ctor && isNumbered(other)).map(descriptions);
  const own = descriptions(ctor);
  return `${sort.name}_${own.find((one, index) => !others.some((other) => other[index] === one)) ?? own.at(-1)}`;
}

/** Of Coq 8 and of Rocq 9, which added `is` and `of`. */
const KEYWORDS = `_ CoFixpoint Definition Eval Fixpoint Hypothesis IF Prop SProp Set Theorem Type Variable
  as at by cofix else end exists exists2 fix for forall fun if in is let ltac match mod of return then using
  where with`.split(/\s+/);

/** The library's names that are written after the user's, each with the module that holds it. */
const LIBRARY = {
  Z: "BinNums",
  N: "BinNums",
  string: "String",
  bool: "Datatypes",
  true: "Datatypes",
  false: "Datatypes",
  negb: "Datatypes",
  list: "Datatypes",
  nat: "Datatypes",
  O: "Datatypes",
  S: "Datatypes",
  option: "Datatypes",
  Some: "Datatypes",
  None: "Datatypes",
  comparison: "Datatypes",
  Eq: "Datatypes",
};

/** In a pattern, Coq would take these for the library's constructors. */
const CONSTRUCTORS =
  `I O S tt nil cons pair left right inl inr inleft inright exist existT conj xH xI xO Z0 Zpos Zneg N0 Npos
  Lt Gt Eq Some None true false String EmptyString`.split(/\s+/);

/** Coq defines these beside each inductive type. */
const SCHEMES = ["_ind", "_rec", "_rect", "_sind"];

/** Coq's table of letters is older than JavaScript's, so only long-settled alphabets are kept. */
const LETTER = /[\w'À-ÖØ-öø-ɏΑ-ΡΣ-Ωά-ώЀ-џぁ-ゖァ-ヺ一-龥가-힣]/u;
const SYMBOLS = new Map(
  "∧and ∨or ¬not →to ⇒implies ⊃implies ↔iff ∀all ∃ex ⊤top ⊥bot +plus *star ×times =eq <lt >gt"
    .split(" ")
    .map((pair) => [pair[0], pair.slice(1)]),
);

function identifier(name: string): string {
  const spelled = (character: string): string =>
    SYMBOLS.get(character) ?? (character <= "~" ? "_" : `u${character.codePointAt(0)!.toString(16)}`);
  const text = [...name].map((character) => (LETTER.test(character) ? character : spelled(character)));
  return text
    .join("")
    .replace(/^(?=[\d']|$)/, "_")
    .replace(ASSUMING, "$&_");
}

type Declared = Rule | Judgment | SyntaxSort | Constructor | DefinedFunction;

const nameOf = (declared: Declared): string =>
  "holeLevels" in declared
    ? formName(declared)
    : "equations" in declared
      ? functionName(declared)
      : declared.name;

/** Coq has one namespace. Rules choose first, then judgments, sorts, constructors, functions and metavariables. */
export class Identifiers {
  private readonly taken = new Set<string>([...KEYWORDS, ...PRELUDE_NAMES]);
  private readonly declared = new Map<Declared, string>();
  private readonly metavariables = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly shadowed: Set<string>;

  constructor(private readonly language: Language) {
    const { rules, judgments, sorts } = language;
    const all: Declared[] = [...rules, ...judgments, ...sorts, ...sorts.flatMap((sort) => sort.constructors)];
    const types = new Set<Declared>([...judgments, ...sorts]);
    // A name that Coq can take as it is must not lose its place to one that was respelled.
    const isExact = (one: Declared): boolean =>
      identifier(nameOf(one)) === one.name && !KEYWORDS.includes(one.name);
    for (const one of [...all.filter(isExact), ...all.filter((other) => !isExact(other))])
      this.declared.set(one, this.fresh(nameOf(one), types.has(one) ? SCHEMES : []));
    this.shadowed = new Set([...this.taken, ...["O", "S"].filter((name) => language.variables.has(name))]);
    for (const name of Object.keys(LIBRARY)) if (!this.shadowed.has(name)) this.taken.add(name);
  }

  of(declared: Declared): string {
    if (!this.declared.has(declared)) this.declared.set(declared, this.fresh(nameOf(declared)));
    return this.declared.get(declared)!;
  }

  /** That of the constructor which renames what is bound in a judgment. */
  renaming(judgment: Judgment): string {
    return this.metavariable(`#${this.of(judgment)}_renamed`);
  }

  get fuel(): string {
    return this.metavariable("#fuel");
  }

  /** A variable inside a term, which is then `taken`. */
  local(wanted: string, taken: Set<string>): string {
    const [stem] = /^.*?(?='*$)/.exec(wanted)!;
    for (let count = 0; ; count++) {
      const name = this.metavariable(count === 0 ? wanted : count === 1 ? `${wanted}'` : `${stem}_${count}`);
      if (!taken.has(name) && !CONSTRUCTORS.includes(name)) return (taken.add(name), name);
    }
  }

  library(name: keyof typeof LIBRARY): string {
    return this.shadowed.has(name) ? `${LIBRARY[name]}.${name}` : name;
  }

  /** The same in every rule, and never the name of anything else. */
  metavariable(name: string): string {
    if (!this.metavariables.has(name))
      this.metavariables.set(name, this.fresh(name.replace(/^#(round\d+:)?|[{}]/g, "")));
    return this.metavariables.get(name)!;
  }

  /** What the rule file calls values of a sort. */
  letterFor(sort: Sort): string {
    return [...this.language.variables].find(([, one]) => sortName(one) === sortName(sort))?.[0] ?? "x";
  }

  numbered(stem: string): string {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return this.fresh(`${stem}_${count}`);
  }

  fresh(wanted: string, suffixes: string[] = []): string {
    const family = (name: string): string[] => [name, ...suffixes.map((suffix) => name + suffix)];
    let name = identifier(wanted);
    while (family(name).some((member) => this.taken.has(member))) name += "'";
    for (const member of family(name)) this.taken.add(member);
    return name;
  }
}
