% A single sum, whose length and bound both grow.
{ take(1..5*n) }.
:- #sum { 1 + I \ 97, I : take(I) } > 100*n.
#maximize { 1 + I \ 89, I : take(I) }.
