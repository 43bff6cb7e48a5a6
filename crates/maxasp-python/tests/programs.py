"""Programs that several tests use."""

from pathlib import Path

ROOT = Path(__file__).parents[3]

DRINK = "tea. [2]  coffee. [3]  :- tea, coffee."

# No search refutes this within a test's time, unless `easy` holds.
PIGEONS = """
#external easy.
1 { in(P,1..17) } 1 :- P = 1..18, not easy.
:- in(P,H), in(Q,H), P < Q.
"""

# The same as a problem of optimization, which has answer sets at once.
MOST_PIGEONS = """
{ in(P,1..17) } 1 :- P = 1..18.
:- in(P,H), in(Q,H), P < Q, not never(P,Q).
#external never(P,Q) : P = 1..18, Q = 1..18.
:~ P = 1..18, not in(P,_). [1,P]
"""
