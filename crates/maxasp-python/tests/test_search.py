"""`solve`, `diverse`, `query`, `why`, `translate` and `decode`."""

import tempfile
import threading
import unittest
from pathlib import Path

from clingo import Function, Number, String

import maxasp

from .programs import DRINK, MOST_PIGEONS, PIGEONS, ROOT


def shown(search):
    return sorted(" ".join(sorted(answer.shown)) for answer in search)


class Solve(unittest.TestCase):
    def test_an_answer_has_symbols_costs_and_violated_rules(self):
        search = maxasp.solve('p(1,"x"). [4@2]\nq. [1]\n:- q.')
        best = search.last()
        self.assertEqual(best.symbols, [Function("p", [Number(1), String("x")])])
        self.assertEqual((best.cost, best.priority), ([0, 1], [2, 0]))
        self.assertEqual(best.violated, [maxasp.Rule("q.", "<text>", 2, 1, 0)])
        outcome = search.outcome
        self.assertTrue(outcome.optimum_proved and outcome.satisfiable and not outcome.interrupted)

    def test_files_and_constants_are_read(self):
        file = ROOT / "fixtures/conference.lp"
        self.assertEqual(maxasp.solve(file).last().cost, [0, 6])
        self.assertEqual(maxasp.solve(files=[str(file)]).last().violated[0].file, str(file))
        self.assertEqual(shown(maxasp.solve("p(n,m).", constants={"n": 3, "m": "a"})), ["p(3,a)"])

    def test_options_choose_the_answers(self):
        choice = "{a; b}. :~ a. [1] :~ b. [2]"
        self.assertEqual([it.cost for it in maxasp.solve(choice, top=3)], [[0], [1], [2]])
        self.assertEqual(
            shown(maxasp.solve(choice, models=0, opt_mode="enum", bound=[1])), ["", "a"]
        )
        self.assertEqual(maxasp.solve(choice, opt_mode="ignore").last().cost, [])
        self.assertEqual(str(maxasp.solve("a. {b}.", enum_mode="cautious").last()), "a")
        self.assertEqual(
            shown(maxasp.solve("{a; b}. #show a/0.", models=0, project=True)), ["", "a"]
        )
        repaired = maxasp.solve("a. :- a.", relax="constraints", engine="oll", threads=1, seed=3)
        self.assertEqual([str(rule) for rule in repaired.last().violated], [":- a."])

    def test_preferences_have_their_objectives(self):
        text = "1 {a; b}. #preference(few, less(cardinality)) {a; b}. #optimize(few)."
        answers = list(maxasp.solve(text, models=0))
        self.assertEqual(shown(answers), ["a", "b"])
        self.assertEqual((answers[0].optimal, answers[0].objectives), (True, {"few": 1}))

    def test_a_script_gives_functions_to_soft_rules(self):
        script = "#script (python)\nimport clingo\ndef two(): return clingo.Number(2)\n#end.\n"
        self.assertEqual(maxasp.solve(script + "p(@two()). [3] :- p(2).").last().cost, [3])

    def test_no_answer_set_is_no_error(self):
        search = maxasp.solve(":- .")
        self.assertEqual((list(search), search.outcome.satisfiable), ([], False))

    def test_a_time_limit_or_another_thread_ends_with_the_best_so_far(self):
        limited, stopped = (
            maxasp.solve(MOST_PIGEONS, time_limit=1, engine="linear"),
            maxasp.solve(PIGEONS),
        )
        threading.Timer(0.2, stopped.stop).start()
        self.assertIsNone(stopped.last())
        self.assertIsNotNone(limited.last())
        self.assertTrue(limited.outcome.interrupted and stopped.outcome.interrupted)
        self.assertIsNone(stopped.outcome.satisfiable)


class Errors(unittest.TestCase):
    def place(self, *program, **options):
        with self.assertRaises(maxasp.InputError) as raised:
            maxasp.solve(*program, **options).last()
        return raised.exception.file, raised.exception.line, raised.exception.column

    def test_a_fault_in_the_input_has_its_file_and_line(self):
        self.assertEqual(self.place("a.\nb :- c d."), ("<text>", 2, 8))
        self.assertEqual(self.place("a.\n\np(X)."), ("<text>", 3, 1))
        self.assertEqual(self.place("a. [1,2]"), ("<text>", 1, 4))
        self.assertEqual(self.place("#include <incmode>."), ("<text>", 1, 1))
        self.assertEqual(self.place(files=["no/such.lp"]), ("no/such.lp", None, None))

    def test_a_warning_of_the_grounder_is_a_warning(self):
        with self.assertWarnsRegex(maxasp.GroundingWarning, "<text>:1:6.* does not occur"):
            maxasp.solve("a :- b.").last()

    def test_a_bad_option_is_refused_at_once(self):
        for error, options in [
            (TypeError, {"time_limt": 1}),
            (ValueError, {"engine": "steam"}),
            (ValueError, {"opt_mode": "best"}),
            (ValueError, {"relax": "some"}),
            (ValueError, {"threads": 0}),
            (ValueError, {"top": 2, "models": 3}),
            (ValueError, {"time_limit": -1}),
        ]:
            with self.subTest(options), self.assertRaises(error):
                maxasp.solve("a.", **options)
        self.assertRaises(TypeError, maxasp.solve)


class OtherSearches(unittest.TestCase):
    def test_diverse_answers_are_far_apart(self):
        search = maxasp.diverse(2, "{p(1..4)}.", method="enumerate")
        first, second = (set(answer.shown) for answer in search)
        self.assertEqual((len(first ^ second), search.outcome.distances), (4, [[0, 4], [4, 0]]))

    def test_a_query_is_about_the_optimal_answers(self):
        self.assertEqual(shown(maxasp.query(Function("coffee"), DRINK)), ["coffee"])
        self.assertIs(next(maxasp.query("tea", DRINK), None), None)

    def test_why_names_a_minimal_conflict(self):
        conflict = maxasp.why("{a; b}.\n:- a.\n:- b.\n:- not b.")
        self.assertEqual([rule.line for rule in conflict.constraints], [3, 4])
        self.assertEqual((conflict.satisfiable, conflict.minimal), (False, True))
        self.assertTrue(maxasp.why("a.").satisfiable)

    def test_another_solver_solves_a_translation(self):
        from pysat.examples.rc2 import RC2
        from pysat.formula import WCNF

        text = maxasp.translate(DRINK, format="wcnf-old")
        with RC2(WCNF(from_string=text)) as solver:
            output = f"s OPTIMUM FOUND\nv {' '.join(map(str, solver.compute()))} 0\n"
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "drink.wcnf").write_text(text)
            answer = maxasp.decode(Path(folder, "drink.wcnf"), output).answer
        self.assertEqual((answer.shown, answer.cost, answer.optimal), (["coffee"], [2], True))
        self.assertEqual([rule.text for rule in answer.violated], ["tea."])
        self.assertEqual(maxasp.decode(text, "s UNSATISFIABLE\n"), maxasp.Decoded(False, None))
        self.assertRaises(maxasp.InputError, maxasp.decode, text[: len(text) // 2], output)
