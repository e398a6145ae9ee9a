import { LIMITS } from "../../text/limits";

// A set is a list in increasing order, and a map a list of pairs in increasing order of their keys.
// So equal sets and maps are equal terms. The prelude stands before any name of the user's, and each
// function after those that it uses.

const ORDER = "(order : A -> A -> comparison)";

const FUNCTIONS = {
  and_then: `Definition and_then (first second : comparison) : comparison :=
  match first with Eq => second | _ => first end.`,

  compare_pair: `Definition compare_pair {A B} ${ORDER} (order' : B -> B -> comparison)
    (p q : A * B) : comparison :=
  let (a, b) := p in let (a', b') := q in and_then (order a a') (order' b b').`,

  compare_list: `Definition compare_list {A} ${ORDER} : list A -> list A -> comparison :=
  fix lexically l m :=
    match l, m with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: l', y :: m' => and_then (order x y) (lexically l' m')
    end.`,

  equal_by: `Definition equal_by {A} ${ORDER} (x y : A) : bool :=
  match order x y with Eq => true | _ => false end.`,

  name_under: `(* An occurrence of x, under binders that are listed innermost first: a "+" for each binder that it
   passes, and then its own name only if it is free. *)
Fixpoint name_under (bound : list string) (x : string) : string :=
  match bound with
  | [] => String.append "." x
  | y :: outer => if String.eqb x y then "" else String.append "+" (name_under outer x)
  end.`,

  map_both: `Definition map_both {A B} (f : A -> A) (g : B -> B) (p : A * B) : A * B :=
  let (a, b) := p in (f a, g b).`,

  compare_after: `Definition compare_after {A} (f : A -> A) ${ORDER} (x y : A) : comparison :=
  order (f x) (f y).`,

  is_in: `Definition is_in {A} ${ORDER} (x : A) (l : list A) : bool :=
  existsb (equal_by order x) l.`,

  list_item: `Definition list_item {A} (l : list A) (i : Z) : option A :=
  if (i <? 0)%Z then None else nth_error l (Z.to_nat i).`,

  list_update: `Definition list_update {A} (l : list A) (i : Z) (x : A) : option (list A) :=
  match list_item l i with
  | Some _ => Some (firstn (Z.to_nat i) l ++ x :: skipn (S (Z.to_nat i)) l)
  | None => None
  end.`,

  rightward_item: `Definition rightward_item {A} (l : list A) (i : Z) : option A := list_item (rev l) i.`,

  rightward_update: `Definition rightward_update {A} (l : list A) (i : Z) (x : A) : option (list A) :=
  option_map (@rev A) (list_update (rev l) i x).`,

  set_insert: `(* A set is a list in increasing order. *)
Fixpoint set_insert {A} ${ORDER} (x : A) (s : list A) : list A :=
  match s with
  | [] => [x]
  | y :: rest =>
    match order x y with Lt => x :: s | Eq => s | Gt => y :: set_insert order x rest end
  end.`,

  set_plus: `Definition set_plus {A} ${ORDER} (s t : list A) : list A :=
  fold_right (set_insert order) s t.`,

  set_of: `Definition set_of {A} ${ORDER} (l : list A) : list A := set_plus order [] l.`,

  list_without: `Fixpoint list_without {A} ${ORDER} (x : A) (s : list A) : list A :=
  match s with
  | [] => []
  | y :: rest => if equal_by order x y then rest else y :: list_without order x rest
  end.`,

  set_minus: `Definition set_minus {A} ${ORDER} (s t : list A) : list A :=
  fold_right (list_without order) s t.`,

  count_from: `Fixpoint count_from {A} (next : A -> A) (first : A) (count : nat) : list A :=
  match count with O => [] | S rest => first :: count_from next (next first) rest end.`,

  Z_range: `Definition Z_range (low high : Z) : list Z :=
  count_from Z.succ low (Z.to_nat (high + 1 - low)%Z).`,

  N_range: `Definition N_range (low high : N) : list N :=
  count_from N.succ low (N.to_nat (high + 1 - low)%N).`,

  map_find: `Fixpoint map_find {A B} ${ORDER} (m : list (A * B)) (k : A) : option B :=
  match m with
  | [] => None
  | (k', v) :: rest => if equal_by order k k' then Some v else map_find order rest k
  end.`,

  map_get: `Definition map_get {A B} ${ORDER} (default : B) (m : list (A * B)) (k : A) : B :=
  match map_find order m k with Some v => v | None => default end.`,

  map_put: `(* A map is a list of pairs, in increasing order of their keys. *)
Fixpoint map_put {A B} ${ORDER} (m : list (A * B)) (k : A) (v : B) : list (A * B) :=
  match m with
  | [] => [(k, v)]
  | (k', v') :: rest =>
    match order k k' with
    | Lt => (k, v) :: m
    | Eq => (k, v) :: rest
    | Gt => (k', v') :: map_put order rest k v
    end
  end.`,

  map_set: `(* A total map lists only the keys that do not have the default. So equal functions are equal terms. *)
Definition map_set {A B} ${ORDER} (order' : B -> B -> comparison) (default : B)
    (m : list (A * B)) (k : A) (v : B) : list (A * B) :=
  if equal_by order' v default
  then filter (fun entry => negb (equal_by order k (fst entry))) m
  else map_put order m k v.`,

  map_minus: `Definition map_minus {A B} ${ORDER} (m : list (A * B)) (keys : list A) : list (A * B) :=
  filter (fun entry => negb (is_in order (fst entry) keys)) m.`,

  first_unused: `Fixpoint first_unused {A} ${ORDER} (candidate : N -> A) (used : list A)
    (from : N) (tries : nat) : N :=
  match tries with
  | S rest =>
    if is_in order (candidate from) used then first_unused order candidate used (N.succ from) rest else from
  | O => from
  end.`,

  fresh_number: `Definition fresh_number (used : list Z) : N :=
  first_unused Z.compare Z.of_N used (N.of_nat (length used)) (length used).`,

  fresh_name: `(* The first of x, x1, x2 and so on that is not used. *)
Definition fresh_name (x : string) (used : list string) : string :=
  let candidate n :=
    if N.eqb n 0 then x else String.append x (DecimalString.NilZero.string_of_uint (N.to_uint n)) in
  candidate (first_unused String.compare candidate used 0%N (length used)).`,

  enough_fuel: `Definition enough_fuel : nat := N.to_nat ${LIMITS.derivationDepth + 1}%N.`,

  map_keys: `Definition map_keys {A B} (m : list (A * B)) : list A := map fst m.`,
};

export type PreludeName = keyof typeof FUNCTIONS;

export const PRELUDE_NAMES = Object.keys(FUNCTIONS) as PreludeName[];

/** The definitions of the given functions, and of those that they use. */
export function preludeFor(used: Iterable<PreludeName>): string[] {
  const needed = new Set(used);
  for (const name of needed) {
    const words = new Set(FUNCTIONS[name].match(/\w+/g));
    for (const other of PRELUDE_NAMES) if (words.has(other)) needed.add(other);
  }
  return PRELUDE_NAMES.filter((name) => needed.has(name)).map((name) => FUNCTIONS[name]);
}
