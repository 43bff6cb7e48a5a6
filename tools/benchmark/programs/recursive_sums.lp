% Sums inside one strongly connected component.
node(0..n-1).
near(X, (X+n+D) \ n, |D|) :- node(X), D = (-2; -1; 1; 2).
{ seed(X) } :- node(X).
active(X) :- seed(X).
active(X) :- node(X), #sum { W, Y : near(X, Y, W), active(Y) } >= 3.
:- node(X), not active(X).
#minimize { 1, X : seed(X) }.
