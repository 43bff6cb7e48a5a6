"""Seeded random multi-shot scripts, run side by side on `maxasp.Control` and `clingo.Control`.

MAXASP_SCRIPTS sets their number, and MAXASP_FIRST_SCRIPT the first seed.
"""

import os
import random
import unittest

import clingo
from clingo import Function

import maxasp

# With this many more variables, a call leaves all optimizing to the portfolio.
PADDING = "#external pad(1..5001)."


class Script:
    """Draws steps and calls, and compares what comes of each call."""

    def __init__(self, test, seed):
        self.test, self.random, self.log = test, random.Random(seed), [f"seed {seed}"]
        flags = ["-Wnone", "0"]
        self.ours = maxasp.Control([*flags, f"-t{self.random.randint(1, 2)}"])
        # With its search for equivalences, clasp loses answer sets of some disjunctive programs.
        self.theirs = clingo.Control([*flags, "--eq=0"], lambda *_: None)
        # All its external atoms are free, so that it can tell whether a core is one.
        self.judge = clingo.Control(["-Wnone", "--eq=0", "--opt-mode=ignore"])
        self.atoms, self.externals = [], {}

    def run(self):
        if self.random.random() < 0.08:
            self.ground("pad", PADDING + " #show.")
        for step in range(self.random.randint(1, 5)):
            for part in range(self.random.choice([0, 1, 1, 1, 2])):
                self.ground(f"s{step}_{part}", self.statements(f"{step}_{part}"))
            for _ in range(self.random.randint(1, 3)):
                self.change_externals()
                self.call()

    def ground(self, part, text):
        self.log.append(f"ground {text}")
        for control in self.ours, self.theirs, self.judge:
            control.add(part, [], text)
            control.ground([(part, [])])

    def literal(self):
        return self.random.choice(["", "", "not "]) + self.random.choice(self.atoms)

    def body(self, least=0):
        literals = [self.literal() for _ in range(self.random.randint(least, 2))]
        if self.random.random() < 0.2:
            terms = (f"{self.random.randint(1, 3)},{at} : {self.literal()}" for at in range(3))
            literals.append(f"#sum {{ {'; '.join(terms)} }} >= {self.random.randint(1, 4)}")
        return ", ".join(literals) or "#true"

    def statements(self, name):
        draw, lines = self.random, []
        heads = [f"a{name}_{at}" for at in range(draw.randint(1, 3))]
        self.atoms += heads
        for external in [it for it in self.externals if draw.random() < 0.25]:
            # Whether a rule with a false body defines an atom depends on what the solver knows.
            lines.append(f"{{ by_{external} }}. {external} :- by_{external}.")
            lines.append(f"#show by_{external} : by_{external}.")
            heads.append(external)
            # clasp drops a head that it knows to be false, and the atom then keeps its value.
            self.theirs.assign_external(Function(external), None)
            del self.externals[external]
        for external in (f"e{name}_{at}" for at in range(draw.choice([0, 1, 1, 2]))):
            self.atoms.append(external)
            self.externals[external] = value = draw.choice([False, True, None])
            lines.append(
                f"#external {external}. [{'free' if value is None else str(value).lower()}]"
            )
        for _ in range(draw.randint(1, 5)):
            a, b = draw.choice(heads), draw.choice(heads)
            head = draw.choice(
                [a, a, a, f"{{ {a} }}", f"{{ {a}; {b} }}", f"{a}; {b}", f"1 {{ {a}; {b} }} 1"]
            )
            lines.append(f"{head} :- {self.body()}.")
        if draw.random() < 0.3:
            lines.append(f":- {self.literal()}, {self.body(1)}.")
        for _ in range(draw.choice([0, 0, 1, 3])):
            # The same tuple may come again in a later step, and then counts once.
            weight, level = draw.choice([-2, 1, 1, 2, 5]), draw.randint(0, 1)
            lines.append(f":~ {self.body(1)}. [{weight}@{level}, {draw.randint(0, 2)}]")
        if draw.random() < 0.25:
            lines.append(f"#show t({draw.randint(0, 1)}) : {self.body(1)}.")
        if draw.random() < 0.15:
            lines.append(f"#show {draw.choice(heads)}/0.")
        for _ in range(draw.choice([0] * 6 + [2])):
            lines.append(f"#edge ({draw.randint(0, 2)},{draw.randint(0, 2)}) : {self.body(1)}.")
        return " ".join(lines)

    def change_externals(self):
        for external in list(self.externals):
            action = self.random.random()
            if action < 0.1:
                self.log.append(f"release {external}")
                del self.externals[external]
                for control in self.ours, self.theirs, self.judge:
                    control.release_external(Function(external))
            elif action < 0.5:
                self.externals[external] = value = self.random.choice([False, True, None])
                self.log.append(f"assign {external} {value}")
                for control in self.ours, self.theirs:
                    control.assign_external(Function(external), value)
        if self.random.random() < 0.1:
            self.ours.cleanup()

    def known_literals(self, most):
        found = [self.ours.symbolic_atoms[Function(atom)] for atom in self.atoms]
        symbols = [atom.symbol for atom in found if atom is not None and atom.literal]
        count = self.random.randint(0, min(most, len(symbols)))
        return [(it, self.random.random() < 0.5) for it in self.random.sample(symbols, count)]

    def call(self):
        modes = ["enum", "enum", "opt", "opt", "optN", "optN", "clause", "blocked"]
        mode = self.random.choice([*modes, "brave", "cautious"])
        assumptions, clause = self.known_literals(3), self.known_literals(2)
        self.log.append(f"{mode} under {[(str(atom), value) for atom, value in assumptions]}")
        ours, core = solve(self.ours, mode, assumptions, clause)
        if mode in ("brave", "cautious"):
            # clingo's own estimates lose terms that several steps show, so this goes by definition.
            (is_satisfiable, models), _ = solve(self.theirs, "enum", assumptions, clause)
            combine = set.union if mode == "brave" else set.intersection
            shown = [set(names) for _, names, _ in models]
            theirs = is_satisfiable, [sorted(combine(*shown))] if shown else []
        else:
            theirs, _ = solve(self.theirs, mode, assumptions, clause)
        self.test.assertEqual(ours, theirs, "\n".join(self.log))

        for external in self.externals:
            self.judge.assign_external(Function(external), None)
        symbols = {atom.literal: atom.symbol for atom in self.ours.symbolic_atoms} if core else {}
        literals = [(symbols[abs(literal)], literal > 0) for literal in core or []]
        values = [(Function(atom), value) for atom, value in self.externals.items()]
        self.test.assertLessEqual(set(literals), {*assumptions, *values}, "\n".join(self.log))
        is_refuted = self.judge.solve(numbered_only(self.judge, literals)).unsatisfiable
        self.test.assertEqual(core is None, ours[0])
        self.test.assertTrue(core is None or is_refuted, f"core {core}\n" + "\n".join(self.log))


def solve(control, mode, assumptions, clause):
    """What any solver must agree on in a call, and the core if it has one."""
    configuration = control.configuration.solve
    configuration.opt_mode = {"blocked": "opt"}.get(mode, mode if "opt" in mode else "ignore")
    configuration.enum_mode = mode if mode in ("brave", "cautious") else "auto"
    if mode == "enum":
        configuration.opt_mode = "enum"
    models, cores = [], []
    assumptions, clause = numbered_only(control, assumptions), numbered_only(control, clause)

    def on_model(model):
        # A level on which nothing can be paid may be missing.
        cost = {level: paid for level, paid in zip(model.priority, model.cost, strict=True) if paid}
        atoms = frozenset(model.symbols(atoms=True))
        shown = sorted(map(str, model.symbols(shown=True)))
        models.append(
            (sorted(map(str, atoms)), shown, sorted(cost.items()), model.optimality_proven)
        )
        if mode == "clause":
            model.context.add_clause(clause)
            is_admitted = any((atom in atoms) == value for atom, value in clause)
            if not is_admitted:
                assert len(models) == 1, "a model breaks the clause"
                models[-1] = None
        elif mode == "blocked":
            model.context.add_nogood([(it.symbol, it.symbol in atoms) for it in unpadded(control)])

    result = control.solve(assumptions, on_model=on_model, on_core=cores.append)
    assert result.exhausted
    models = [model for model in models if model is not None]
    if mode in ("opt", "blocked"):
        agreed = [cost for _, _, cost, _ in models[-1:]]
    elif mode in ("brave", "cautious"):
        agreed = [sorted(set(shown)) for _, shown, _, _ in models[-1:]]
    else:
        has_optima = any(is_optimal for *_, is_optimal in models)
        agreed = sorted(model[:3] for model in models if model[3] == has_optima)
    return (result.satisfiable, agreed), cores[0] if cores else None


def numbered_only(control, literals):
    """`literals`, with an unknown atom for each that has no number. clingo would ignore those."""
    atoms = [control.symbolic_atoms[symbol] for symbol, _ in literals]
    known = [atom.symbol if atom and atom.literal else Function("unknown") for atom in atoms]
    return [(symbol, value) for symbol, (_, value) in zip(known, literals, strict=True)]


def unpadded(control):
    signatures = (it for it in control.symbolic_atoms.signatures if it[0] != "pad")
    atoms = (atom for it in signatures for atom in control.symbolic_atoms.by_signature(*it))
    return [atom for atom in atoms if atom.literal]


class RandomScripts(unittest.TestCase):
    def test_calls_agree_with_clingo_and_cores_are_real(self):
        first = int(os.environ.get("MAXASP_FIRST_SCRIPT", 0))
        for seed in range(first, first + int(os.environ.get("MAXASP_SCRIPTS", 200))):
            with self.subTest(seed=seed):
                Script(self, seed).run()
