// One-line mistakes, each planted in a rule file, with a claim that it breaks.
import { readFileSync } from "node:fs";

const FILES = { sums: "bench/sums.rules", subtypes: "bench/subtypes.rules" };

/** A built-in language's name, or one of the files here. */
export const soundRules = (language) =>
  readFileSync(FILES[language] ?? `src/languages/${language}/language.rules`, "utf8").replaceAll(
    "\r\n",
    "\n",
  );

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
];
