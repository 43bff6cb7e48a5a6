% One strongly connected component with n atoms.
node(0..n-1).
{ arc(X, (X+D) \ n) } :- node(X), D = (-1; 1; 3).
reached(0).
reached(Y) :- reached(X), arc(X, Y).
:- node(X), not reached(X).
#minimize { 1, X, Y : arc(X, Y) }.
