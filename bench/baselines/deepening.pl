% Iterative deepening by the size of the derivation, over rules kept as data.
% Usage: swipl -O deepening.pl GOAL
:- initialization(main, main).
:- set_prolog_flag(occurs_check, true).

rule(less(N, s(N)), []).
rule(less(A, C), [less(A, B), less(B, C)]).

rule(proves(G, A), [holds(member(A, G))]).
rule(proves(G, and(A, B)), [proves(G, A), proves(G, B)]).
rule(proves(G, A), [proves(G, and(A, _))]).
rule(proves(G, B), [proves(G, and(_, B))]).
rule(proves(G, implies(A, B)), [proves([A | G], B)]).
rule(proves(G, B), [proves(G, implies(A, B)), proves(G, A)]).
rule(proves(G, or(A, _)), [proves(G, A)]).
rule(proves(G, or(_, B)), [proves(G, B)]).
rule(proves(G, C), [proves(G, or(A, B)), proves([A | G], C), proves([B | G], C)]).

rule(perm([], []), []).
rule(perm([X | L], [X | M]), [perm(L, M)]).
rule(perm([Y, X | L], [X, Y | L]), []).
rule(perm(A, C), [perm(A, B), perm(B, C)]).

derive([], Room, Room).
derive([holds(Condition) | Goals], Room, Left) :- !, call(Condition), derive(Goals, Room, Left).
derive([Goal | Goals], Room, Left) :-
    Room > 0, Above is Room - 1, flag(tried, N, N + 1),
    rule(Goal, Premises), derive(Premises, Above, Rest), derive(Goals, Rest, Left).

goal(less, less(s(s(z)), s(s(s(s(s(s(s(s(s(z))))))))))).
goal(swap_or, proves([], implies(or(p, q), or(q, p)))).
goal(chain, proves([], implies(implies(p, q), implies(implies(q, r), implies(p, r))))).
goal(reverse, perm([1, 2, 3, 4], [4, 3, 2, 1])).

main([Name]) :-
    goal(Name, Goal), flag(tried, _, 0), get_time(Start),
    once((between(1, inf, Size), derive([Goal], Size, _))),
    get_time(End), Ms is (End - Start) * 1000, flag(tried, Tried, Tried),
    format('{"applications": ~w, "spent": ~w, "ms": ~3f}~n', [Size, Tried, Ms]).
