% One positive loop through 5n atoms, which can be entered at every tenth.
#const length = 5*n.
{ entry(X*10) } :- X = 0..length/10-1.
on(X) :- entry(X).
on((X+1) \ length) :- on(X).
:- not on(0).
#minimize { 1, X : entry(X) }.
