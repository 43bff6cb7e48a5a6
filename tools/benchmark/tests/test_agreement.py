import unittest

from ..agreement import Claim, disagreements


def between(*claims: Claim) -> list[str]:
    return list(disagreements(claims))


OPTIMUM = Claim("known", "F/1", lower=[1, 5], upper=[1, 5])


class Agreement(unittest.TestCase):
    def test_bounds_around_the_optimum_agree_with_it(self) -> None:
        self.assertEqual(between(OPTIMUM, Claim("open", "F/1", lower=[0, 9], upper=[2, 0])), [])

    def test_instances_are_independent(self) -> None:
        self.assertEqual(between(OPTIMUM, Claim("other", "F/2", upper=[0, 0])), [])

    def test_cost_below_the_optimum_disagrees(self) -> None:
        self.assertEqual(
            between(OPTIMUM, Claim("bold", "F/1", upper=[1, 4])),
            ["F/1: bold has cost 1,4, but known has optimum 1,5"],
        )

    def test_lower_bound_above_the_optimum_disagrees(self) -> None:
        self.assertEqual(
            between(OPTIMUM, Claim("bold", "F/1", lower=[1, 6])),
            ["F/1: known has cost 1,5, but bold has lower bound 1,6"],
        )

    def test_unsatisfiable_disagrees_with_any_answer_set(self) -> None:
        self.assertEqual(
            between(OPTIMUM, Claim("bold", "F/1", is_unsatisfiable=True)),
            ["F/1: known has cost 1,5, but bold has no answer set"],
        )

    def test_a_further_level_disagrees(self) -> None:
        self.assertIn(
            "F/1: deep has cost 1,5,0, but known has costs on 2 levels",
            between(OPTIMUM, Claim("deep", "F/1", upper=[1, 5, 0])),
        )
