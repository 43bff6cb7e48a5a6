% Many weighted sums of constant size.
{ take(1..n, 1..8) }.
:- K = 1..n, #sum { 3 + (K*I) \ 17, I : take(K, I) } > 40.
#maximize { I, K : take(K, I) }.
