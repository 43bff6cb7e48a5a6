% A tight program: many small choices, constraints and costs.
node(0..n-1).
edge(X, (X+D) \ n) :- node(X), D = (1; 7).
1 { colour(X, 1..3) } 1 :- node(X).
:- edge(X, Y), colour(X, C), colour(Y, C).
#minimize { C, X : colour(X, C) }.
