% Disjunctions, with many small head cycles and costs on two levels.
node(0..n-1).
a(X); b(X); c(X) :- node(X).
a(X) :- b(X), c((X+1) \ n), X \ 2 = 0.
b(X) :- a(X), X \ 2 = 0.
:~ a(X). [1@2, X]
:~ c(X). [1@1, X]
