% Sums inside one strongly connected component.
node(0..n-1).
{ seed(X) } :- node(X).
active(X) :- seed(X).
active(X) :- node(X), #sum { |D|, D : active((X+n+D) \ n), D = (-2; -1; 1; 2) } >= 3.
:- node(X), not active(X).
#minimize { 1, X : seed(X) }.
