"""Programs with preferences: generated problems, and competition instances restated.

Each problem numbers the things that it would rather avoid, as the atoms `paid(I)`. Facts give
each of them two prices and some neighbours, from which every type of preference is built alike.
"""

import random
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import clingo

from .instances import ENCODING, Instance

LEVELS = 4
MAX_PRICE = 20

STATEMENTS = {
    "subset": "#preference(p, subset) { paid(I) : price(I,_,_) }.",
    "less(weight)": "#preference(p, less(weight)) { W,I :: paid(I) : price(I,W,_) }.",
    "aso": "#preference(p, aso) { not paid(I) >> not paid(J) >> paid(J) : partner(I,J) }.",
    "poset": """\
#preference(p, poset) { not paid(I) : price(I,_,_); not paid(I) >> not paid(J) : above(I,J) }.""",
    "lexico": f"""\
level(0..{LEVELS - 1}).
#preference(sum(L), less(weight)) {{ W,I :: paid(I) : price(I,W,_), I \\ {LEVELS} = L }} : level(L).
#preference(p, lexico) {{ L :: **sum(L) : level(L) }}.""",
    "pareto": """\
#preference(first, less(weight)) { W,I :: paid(I) : price(I,W,_) }.
#preference(second, less(weight)) { W,I :: paid(I) : price(I,_,W) }.
#preference(p, pareto) { **first; **second }.""",
}


@dataclass(frozen=True)
class Problem:
    encoding: str
    facts: str
    # The first price of each item.
    prices: Sequence[int]


def cover(size: int, rng: random.Random) -> Problem:
    """Weighted set cover with `size` sets, and twice as many elements that lie in three each."""
    rows = [rng.sample(range(size), 3) for _ in range(2 * size)]
    encoding = "{ paid(I) : price(I,_,_) }.\n:- row(A,B,C), not paid(A), not paid(B), not paid(C)."
    facts = " ".join(f"row({a},{b},{c})." for a, b, c in rows)
    return Problem(encoding, facts, [rng.randint(1, MAX_PRICE) for _ in range(size)])


def colouring(size: int, rng: random.Random) -> Problem:
    """Three colours for a random graph of degree six, whose `size` edges may have a clash."""
    nodes = size // 3
    encoding = """\
1 { colour(N,1..3) } 1 :- node(N).
paid(I) :- edge(I,M,N), colour(M,C), colour(N,C)."""
    edges = [rng.sample(range(nodes), 2) for _ in range(size)]
    facts = " ".join(f"edge({i},{m},{n})." for i, (m, n) in enumerate(edges))
    facts += f" node(0..{nodes - 1})."
    return Problem(encoding, facts, [rng.randint(1, MAX_PRICE) for _ in range(size)])


GENERATORS: dict[str, Callable[[int, random.Random], Problem]] = {
    "cover": cover,
    "colouring": colouring,
}


def restated(instance: Instance) -> Problem:
    """An instance whose weak constraints, all on one level, become its items."""

    def rule(match: re.Match[str]) -> str:
        return f"cost_tuple(({re.sub(r'@[^,]*', '', match[2])},0)) :- {match[1]}."

    encoding, facts = (re.sub(r"(?m)^#show.*$", "", path.read_text()) for path in instance.files)
    encoding = re.sub(r"(?m)^:~(.*)\.\s*\[(.*)\]", rule, encoding)
    control = clingo.Control(["--warn=none"])
    control.add(encoding + "\n" + facts)
    control.ground()
    atoms = control.symbolic_atoms.by_signature("cost_tuple", 1)
    tuples = sorted(atom.symbol.arguments[0] for atom in atoms)
    facts += "\n" + " ".join(f"cost_item({i},{terms})." for i, terms in enumerate(tuples))
    encoding += "\npaid(I) :- cost_item(I,T), cost_tuple(T)."
    return Problem(encoding, facts, [terms.arguments[0].number for terms in tuples])


@dataclass(frozen=True)
class Items:
    """What the statements say about each item."""

    prices: list[tuple[int, int]]
    partners: list[int]
    # The more important item right above each, for half of them.
    parents: dict[int, int]

    @staticmethod
    def of(problem: Problem, rng: random.Random) -> "Items":
        count = len(problem.prices)
        prices = [(price, rng.randint(1, MAX_PRICE)) for price in problem.prices]
        partners = [(i + rng.randrange(1, count)) % count for i in range(count)]
        parents = {i: rng.randrange(i) for i in range(1, count, 2)}
        return Items(prices, partners, parents)

    def facts(self, kind: str) -> str:
        facts = [f"price({i},{a},{b})." for i, (a, b) in enumerate(self.prices)]
        if kind == "aso":
            facts += [f"partner({i},{j})." for i, j in enumerate(self.partners)]
        if kind == "poset":
            facts += [f"above({i},{j})." for j, i in self.parents.items()]
        return " ".join(facts)

    def above(self, item: int) -> Iterator[int]:
        while item in self.parents:
            item = self.parents[item]
            yield item

    def scores(self, kind: str, paid: frozenset[int]) -> list[int]:
        if kind == "aso":
            return [(i in paid) * (1 + (j in paid)) for i, j in enumerate(self.partners)]
        if kind == "lexico":
            levels = reversed(range(LEVELS))
            return [sum(self.prices[i][0] for i in paid if i % LEVELS == at) for at in levels]
        sums = [sum(self.prices[i][column] for i in paid) for column in range(2)]
        return sums if kind == "pareto" else sums[:1]

    def beats(self, kind: str, this: frozenset[int], other: frozenset[int]) -> bool:
        """Whether to pay for `this` is strictly better than to pay for `other`."""
        if kind == "subset":
            return this < other
        if kind == "poset":
            saved = other - this
            return bool(saved) and all(saved.intersection(self.above(i)) for i in this - other)
        ours, theirs = self.scores(kind, this), self.scores(kind, other)
        if kind == "lexico":
            return ours < theirs
        return ours != theirs and all(a <= b for a, b in zip(ours, theirs, strict=True))


@dataclass(frozen=True)
class Case:
    kind: str
    # The number of preferred models to ask for: 1, or 0 for all.
    models: int
    # GENERATOR/SIZE, or the start of FAMILY/FILE.
    source: str

    @property
    def goal(self) -> str:
        return "one" if self.models else "all"

    @property
    def name(self) -> str:
        return f"{self.kind} {self.goal} {self.source}"

    def write(self, folder: Path, known: Sequence[Instance]) -> tuple[Instance, Items] | None:
        """Writes the case as an instance in `folder`, unless its source is not `known`."""
        family, _, rest = self.source.partition("/")
        rng = random.Random(self.source)
        if family in GENERATORS:
            problem = GENERATORS[family](int(rest), rng)
        elif original := next((it for it in known if it.name.startswith(self.source)), None):
            problem = restated(original)
        else:
            return None
        items = Items.of(problem, rng)
        path = folder / f"{re.sub(r'[()]', '-', self.kind).strip('-')}-{family}" / f"{rest}.lp"
        path.parent.mkdir(parents=True, exist_ok=True)
        lines = [problem.encoding, STATEMENTS[self.kind], "#optimize(p).", "#show paid/1.\n"]
        path.with_name(ENCODING).write_text("\n".join(lines))
        path.write_text(f"{problem.facts}\n{items.facts(self.kind)}\n")
        return Instance(path), items
