"""The error and time of `maxasp bayes` on random queries, beside pyAgrum's Gibbs sampler."""

import random
import statistics
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyagrum

from .errors import BenchmarkError
from .markdown import table
from .process import solve

QUERIES = 100
SEED = 2021

# The paper's K and mean error. Other networks get the default K, and have no target.
TARGETS = {"win95pts": (500, 0.04), "andes": (2000, 0.16)}
DEFAULT_TOP = 500

# The paper's criterion of convergence for the sampler.
GIBBS_EPSILON = 0.01
# A sampler that has not converged by then answers with what it has.
GIBBS_SECONDS = 0.5
# The default of 300 rounds would use up that time on a large network.
GIBBS_BURN_IN = 30

# How far an exact estimate may be from pyAgrum, which reads tables in single precision.
TOLERANCE = 1e-4


@dataclass(frozen=True)
class Query:
    variable: str
    state: str
    evidence: dict[str, str]

    @property
    def arguments(self) -> list[str]:
        observations = (f"--evidence={name}={state}" for name, state in self.evidence.items())
        return [f"--query={self.variable}={self.state}", *observations]


@dataclass(frozen=True)
class Answer:
    error: float
    seconds: float
    is_exact: bool = False
    is_stopped: bool = False


def sample(network: pyagrum.BayesNet, generator: random.Random) -> dict[str, str]:
    """A state for each variable, drawn from the network's own distribution."""
    states: dict[str, str] = {}

    def visit(name: str) -> str:
        if name not in states:
            parents = sorted(network.variable(it).name() for it in network.parents(name))
            row = network.cpt(name)[{parent: visit(parent) for parent in parents}]
            states[name] = generator.choices(network.variable(name).labels(), list(row))[0]
        return states[name]

    return {name: visit(name) for name in sorted(network.names())}


def draw(network: pyagrum.BayesNet, count: int) -> Iterator[Query]:
    """A random query, given 1 to 50% of the variables in states that can occur together."""
    generator, names = random.Random(SEED), sorted(network.names())
    for _ in range(count):
        size = max(1, int(len(names) * generator.uniform(0.01, 0.5)))
        variable, *observed = generator.sample(names, min(1 + size, len(names)))
        states = sample(network, generator)
        state = generator.choice(network.variable(variable).labels())
        yield Query(variable, state, {name: states[name] for name in observed})


def posterior(engine: Any, query: Query) -> tuple[float, float]:  # noqa: ANN401
    """The probability by one of pyAgrum's engines, and the seconds that it took."""
    start = time.perf_counter()
    engine.setEvidence(query.evidence)
    engine.makeInference()
    probability = engine.posterior(query.variable)[{query.variable: query.state}]
    return float(probability), time.perf_counter() - start


def prune(network: pyagrum.BayesNet, query: Query) -> tuple[pyagrum.BayesNet, Query]:
    """What d-separation leaves of a question."""
    ancestors: dict[str, set[str]] = {}
    waiting = [query.variable, *query.evidence]
    while waiting:
        if (name := waiting.pop()) not in ancestors:
            ancestors[name] = set(network.cpt(name).names)
            waiting += ancestors[name]
    tables: set[str] = set()
    names = {query.variable}
    while linked := {
        name
        for name, family in ancestors.items()
        if name not in tables and (family & names) - query.evidence.keys()
    }:
        tables |= linked
        names = names.union(*(ancestors[name] for name in linked))

    pruned = pyagrum.BayesNet()
    for name in sorted(names):
        pruned.add(network.variable(name))
        pruned.cpt(name).fillWith(1).normalize()
    for name in sorted(tables):
        for parent in sorted(ancestors[name] - {name}):
            pruned.addArc(parent, name)
        pruned.cpt(name).fillWith(network.cpt(name))
    evidence = {name: state for name, state in query.evidence.items() if name in names}
    return pruned, Query(query.variable, query.state, evidence)


def gibbs(network: pyagrum.BayesNet, query: Query, truth: float) -> Answer:
    """As in the paper, the sampler too gets the pruned network."""
    network, query = prune(network, query)
    sampler = pyagrum.GibbsSampling(network)
    sampler.setEpsilon(GIBBS_EPSILON)
    sampler.setMaxTime(GIBBS_SECONDS)
    sampler.setBurnIn(GIBBS_BURN_IN)
    estimate, seconds = posterior(sampler, query)
    return Answer(abs(estimate - truth), seconds, is_stopped=seconds >= GIBBS_SECONDS)


def row(label: Sequence[str], answers: Sequence[Answer]) -> list[str]:
    errors, seconds = [it.error for it in answers], [it.seconds for it in answers]
    return [
        *label,
        *(f"{figure:.3f}" for figure in (statistics.mean(errors), max(errors))),
        *(f"{figure:.3f}" for figure in (statistics.mean(seconds), max(seconds))),
        str(sum(it.is_exact for it in answers)),
        str(sum(it.is_stopped for it in answers)),
    ]


def measure(
    maxasp: Path, file: Path, time_limit: int, count: int
) -> tuple[list[list[str]], list[str]]:
    """The rows of one network, and what is wrong with them."""
    try:
        network = pyagrum.loadBN(str(file))
    except pyagrum.GumException as error:
        raise BenchmarkError(f"pyAgrum cannot read {file}: {error}") from error
    top, target = TARGETS.get(file.stem, (DEFAULT_TOP, 1.0))
    ours, sampled, exact, problems = [], [], [], []
    for number, query in enumerate(draw(network, count), 1):
        name = f"{file.stem} query {number}"
        truth, seconds = posterior(pyagrum.LazyPropagation(network), query)
        exact.append(Answer(0, seconds, is_exact=True))
        sampled.append(gibbs(network, query, truth))
        options = ["--quiet", f"--top={top}", *query.arguments]
        usage, output = solve([maxasp, "bayes", file, *options], time_limit)
        # A run without an estimate counts with the greatest error.
        distance = abs(output["Estimate"] - truth) if "Estimate" in output else 1.0
        ours.append(
            Answer(distance, usage.seconds, output.get("Exact", False), "TIME LIMIT" in output)
        )
        if "Estimate" not in output:
            problems.append(f"{name}: no estimate, {usage.failure}")
        elif output["Exact"] and distance > TOLERANCE:
            problems.append(f"{name}: the exact estimate is {output['Estimate']}, not {truth}")
        print(f"{name}  error {distance:.3f}  {usage.seconds:.2f} s", flush=True)
    if (mean := statistics.mean(it.error for it in ours)) > target:
        problems.append(f"{file.stem}: the mean error is {mean:.3f}, above {target}")
    methods = {f"maxasp, K = {top}": ours, "Gibbs sampler": sampled, "lazy propagation": exact}
    return [row([file.stem, method], it) for method, it in methods.items()], problems


def run(maxasp: Path, folder: Path, match: str, time_limit: int, count: int = QUERIES) -> list[str]:
    """Prints the measurements for each network of `folder`, and returns the problems."""
    files = [file for file in sorted(folder.glob("*.bif")) if match in file.name]
    if not files:
        raise BenchmarkError(f"no network {folder / f'*{match}*.bif'}")
    pyagrum.initRandom(SEED)
    results = [measure(maxasp, file, time_limit, count) for file in files]
    header = ["network", "method", "mean error", "max error", "mean s", "max s", "exact", "stopped"]
    rows = [line for lines, _ in results for line in lines]
    print(table(f"Bayesian networks, {count} queries each", header, rows))
    return [problem for _, problems in results for problem in problems]
