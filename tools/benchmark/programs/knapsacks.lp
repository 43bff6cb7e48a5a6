% Many weighted sums of constant size.
{ take(1..n, 1..8) }.
:- K = 1..n, #sum { W, I : take(K, I), W = 3 + (K*I) \ 17 } > 40.
#maximize { I, K : take(K, I) }.
