// One-line mistakes, each planted in a rule file, with a claim that it breaks.
import { readFileSync } from "node:fs";

const FILES = ["sums", "subtypes", "constants", "inference", "combinators", "trees", "untyped"];

/** A built-in language's name, or one of the files here. */
export const soundRules = (language) =>
  readFileSync(
    FILES.includes(language) ? `bench/${language}.rules` : `src/languages/${language}/language.rules`,
    "utf8",
  ).replaceAll("\r\n", "\n");

const mistake = (language, claim, what, right, wrong) => ({ language, claim, what, right, wrong });

export function plantedRules({ language, right, wrong }) {
  const [before, after, third] = soundRules(language).split(right);
  if (after === undefined || third !== undefined) throw new Error(`${language} must have \`${right}\` once.`);
  return before + wrong + after;
}

// prettier-ignore
export const MISTAKES = [
  mistake("imp", "deterministic", "E_WhileFalse has no premise", "\nst ⊢ b ⇓ false\n", "\n"),
  mistake("imp", "deterministic", "E_IfFalse takes any truth value", "st ⊢ b ⇓ false    st =[ c2", "st ⊢ b ⇓ t    st =[ c2"),
  mistake("imp", "no_whiles_ends", "NW_If forgets its second branch", "    c2 has no loop\n------------------------------------------ NW_If", "\n--- NW_If"),
  mistake("imp", "optimize_keeps_value", "O_Minus swaps its sides", "a1 - a2 ⇝ a1' - a2'", "a1 - a2 ⇝ a2' - a1'"),
  mistake("imp", "compile_keeps_value", "C_Minus swaps its code", "p1 ++ p2 ++ [SMinus]", "p2 ++ p1 ++ [SMinus]"),
  mistake("imp-small", "big_and_small_agree", "CS_While runs its body at most once", "then c; while b do c end else", "then c else"),
  mistake("imp-small", "big_and_small_agree", "CS_SeqStep drops the new state", "c1'; c2 / st'", "c1'; c2 / st"),
  mistake("imp-break", "deterministic", "E_WhileBreak takes any signal", "st =[ c ]=> st' / SBreak", "st =[ c ]=> st' / s"),
  mistake("day8", "always_ends", "run_trans allows its counter again", "v - {c})", "v)"),
  mistake("day8", "always_ends", "run_fail needs a counter from 0 up", "c ∉ v    c ≠ length(p)", "c ∉ v    c ≠ length(p)    c ≥ 0"),
  mistake("day8-strict", "valid_ends", "step_jmp may not land just past the end", "0 ≤ c + n ≤ length(p)", "0 ≤ c + n < length(p)"),
  mistake("stlc", "progress", "T_If takes a test of any type", "Γ ⊢ e1 : Bool", "Γ ⊢ e1 : T1"),
  mistake("stlc", "progress", "ST_Plus2 steps only beside 0", "v1 + e2 ⟶ v1 + e2'", "0 + e2 ⟶ 0 + e2'"),
  mistake("stlc", "preservation", "ST_AppAbs does not substitute", "⟶ [x ↦ v]e", "⟶ e"),
  mistake("stlc", "preservation", "T_App takes an argument of any type", "Γ ⊢ e2 : T1", "Γ ⊢ e2 : T3"),
  mistake("stlc", "preservation", "T_Abs gives its variable the result's type", "Γ[x ↦ T1] ⊢ e : T2", "Γ[x ↦ T2] ⊢ e : T2"),
  mistake("sums", "preservation", "Substitution ignores shadowing", "  under(x, v, x, e) = e\n", ""),
  mistake("sums", "preservation", "Substitution stops at a λ", "λy:T. under(y, v, x, e)", "λy:T. e"),
  mistake("sums", "preservation", "Substitution skips an argument", "(put(v, x, e1)) (put(v, x, e2))", "(put(v, x, e1)) e2"),
  mistake("sums", "preservation", "Substitution skips an else", "else put(v, x, e3)", "else e3"),
  mistake("sums", "preservation", "Substitution takes a let to be recursive", "be put(v, x, e1) in", "be under(y, v, x, e1) in"),
  mistake("sums", "preservation", "Substitution takes one branch's binder for the other's", "under(z, v, x, e2)", "under(y, v, x, e2)"),
  mistake("sums", "preservation", "ST_CaseInr puts its value for the other name", "put(v, z, e2)", "put(v, y, e2)"),
  mistake("sums", "preservation", "T_Case gives both names the left type", "Γ[z ↦ T2]", "Γ[z ↦ T1]"),
  mistake("sums", "progress", "No step in a pair's second part", " | ⟨Value, []⟩", ""),
  mistake("subtypes", "preservation", "S_Arrow is covariant", "T3 <: T1    T2 <: T4", "T1 <: T3    T2 <: T4"),
  mistake("constants", "soundness", "Hd takes a half-applied cons", "E[hd{τ} (cons{τ} v1 v2)]", "E[hd{τ} (cons{τ} v1)]"),
  mistake("inference", "soundness", "A let steps to an application", "⟶ E[[x ↦ M]N]", "⟶ E[(λx. N) M]"),
  mistake("untyped", "keeps_data", "flip of even is posp", "= odd simp(e)", "= posp simp(e)"),
];

// The tests must find those above. These are only measured, and some are seldom found.
// prettier-ignore
const FURTHER = [
  mistake("constants", "soundness", "A whole cons is no value", " | cons{Type} Value Value", ""),
  mistake("constants", "soundness", "MapCons loses its context", "⟶ E[cons{τ} (v v1) (map{σ}{τ} v v2)]", "⟶ v v1"),
  mistake("constants", "soundness", "Tl gives the head", "⟶ E[v2]", "⟶ E[v1]"),
  mistake("constants", "soundness", "lookup passes over a nearer binding", "lookup((Γ, x : σ), x) = σ", "lookup(((Γ, x : τ), x : σ), x) = τ\n  lookup((Γ, x : σ), x) = σ"),
  mistake("inference", "soundness", "No occurs check", "not occurs(i, τ) and ", ""),
  mistake("inference", "soundness", "snd has the type of fst", "σ * τ → τ\n", "σ * τ → σ\n"),
  mistake("inference", "soundness", "Lists unify whatever they hold", "= solvable(σ ~ τ & G)", "= solvable(G)"),
  mistake("combinators", "soundness", "default gives the option", "(some[B] v2)) = v2", "(some[B] v2)) = some[B] v2"),
  mistake("combinators", "soundness", "bind keeps the type of none", "v) = none[B]", "v) = none[C]"),
  mistake("combinators", "soundness", "either takes its first function twice", "v)) = v2 v", "v)) = v1 v"),
  mistake("combinators", "soundness", "iter applies its function to the count", "v1 (iter[A] v1 v2 v)", "v1 v"),
  mistake("combinators", "soundness", "cond has no case for no", "  delta(cond[A] no v1 v2) = v2\n", ""),
  mistake("combinators", "soundness", "bind applies its value to its function", "= v2 v1", "= v1 v2"),
  mistake("trees", "insertion", "Nothing is balanced on the right", "balance(node(k, a, x, ins(n, b)))", "node(k, a, x, ins(n, b))"),
  mistake("trees", "insertion", "A rotation swaps two subtrees", "y, c)), z, d)) = node(R, node(B, a, x, b), y, node(B, c, z, d))", "y, c)), z, d)) = node(R, node(B, a, x, c), y, node(B, b, z, d))"),
  mistake("trees", "insertion", "A rotation leaves its root black", "y, c), z, d))) = node(R,", "y, c), z, d))) = node(B,"),
  mistake("untyped", "keeps_data", "abs of neg is neg", "= abs simp(e)", "= neg simp(e)"),
  mistake("untyped", "keeps_data", "A flipped test keeps its branches", "then simp(e2) else simp(e1)", "then simp(e1) else simp(e2)"),
  mistake("untyped", "keeps_data", "A shadowed parameter is taken for the first", "  simp((λx. λy. e) e1 e2)", "  simp((λx. λy. x) e1 e2) = simp(e1)\n  simp((λx. λy. e) e1 e2)"),
  mistake("untyped", "keeps_data", "A function that applies its argument is dropped", "  simp((λx. e) d)", "  simp((λx. x e) p) = p e\n  simp((λx. e) d)"),
];

export const ALL_MISTAKES = [...MISTAKES, ...FURTHER];
