import unittest

from .. import scores
from ..runs import Cost, Run, Status


def run(system: str, instance: str, status: Status, seconds: float, cost: Cost | None) -> Run:
    return Run(system, instance, 20, status, seconds, 100, cost)


RUNS = [
    run("a", "F/1", Status.OPTIMUM, 2, [3]),
    run("b", "F/1", Status.OPTIMUM, 21.5, [3]),
    run("a", "F/2", Status.SATISFIABLE, 20, [7]),
    run("b", "F/2", Status.SATISFIABLE, 20, [6]),
    run("a", "G/1", Status.SATISFIABLE, 20, [9]),
    run("b", "G/1", Status.UNKNOWN, 20, None),
]


def body(table: str) -> list[list[str]]:
    return [line.replace("|", " ").split() for line in table.splitlines()[5:]]


class Scores(unittest.TestCase):
    def test_a_proof_after_the_limit_does_not_count(self) -> None:
        self.assertEqual(
            body(scores.by_family("", RUNS, scores.proved)),
            [["F", "1/2", "0/2"], ["G", "0/1", "0/1"], ["all", "1/3", "0/3"]],
        )

    def test_par2_charges_twice_the_limit_without_a_proof(self) -> None:
        self.assertEqual(body(scores.by_family("", RUNS, scores.par2))[0], ["F", "21.0", "40.0"])

    def test_any_answer_is_better_than_none(self) -> None:
        [table] = scores.better_answers(RUNS)
        self.assertEqual(
            body(table), [["F", "0", "1", "0"], ["G", "1", "0", "0"], ["all", "1", "1", "0"]]
        )

    def test_the_worst_overrun_names_its_instance(self) -> None:
        self.assertEqual(body(scores.overruns(RUNS)), [["a", "0", "-"], ["b", "1.50", "F/1"]])

    def test_time_ratios_count_only_what_both_prove(self) -> None:
        runs = [
            run("a", "F/1", Status.OPTIMUM, 4, [3]),
            run("clingo", "F/1", Status.OPTIMUM, 1, [3]),
            run("a", "F/2", Status.OPTIMUM, 1, [3]),
            run("clingo", "F/2", Status.OPTIMUM, 16, [3]),
            run("a", "F/3", Status.SATISFIABLE, 20, [4]),
            run("clingo", "F/3", Status.OPTIMUM, 1, [3]),
        ]
        [table] = scores.ratios(runs)
        self.assertEqual(body(table)[0], ["F", "2", "0.50", "4.00", "1", "1", "1.00"])
