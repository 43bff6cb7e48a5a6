"""The queries of the mode bayes, and the network that the sampler gets."""

import unittest

import pyagrum

from ..bayes import Query, draw, posterior, prune


class Queries(unittest.TestCase):
    def setUp(self) -> None:
        pyagrum.initRandom(1)
        self.network = pyagrum.fastBN("a->b[3]->c->d;e->c;d->f;g->f;g->h")

    def exact(self, network: pyagrum.BayesNet, query: Query) -> float:
        return posterior(pyagrum.LazyPropagation(network), query)[0]

    def test_queries_repeat_and_observe_up_to_half_of_the_other_variables(self) -> None:
        queries = list(draw(self.network, 30))
        self.assertEqual(queries, list(draw(self.network, 30)))
        for query in queries:
            self.assertIn(len(query.evidence), range(1, 5))
            self.assertNotIn(query.variable, query.evidence)

    def test_pruning_keeps_the_posterior(self) -> None:
        for query in draw(self.network, 30):
            pruned = prune(self.network, query)
            self.assertAlmostEqual(self.exact(*pruned), self.exact(self.network, query))

    def test_pruning_drops_what_is_barren_or_separated(self) -> None:
        pruned, _ = prune(self.network, Query("d", "0", {"c": "1", "h": "0"}))
        self.assertEqual(pruned.names(), {"c", "d"})
