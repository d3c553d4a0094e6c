"""Times one side of a race, and checks Vornet's answers."""
import sys
import timeit
from typing import Callable, NamedTuple

import jvm
import numpy as np
import peers
from peers import Question
from workloads import Data


class Times(NamedTuple):
    """Nanoseconds of a build, and of one query in a batch, in a single call and in a job: a build and a batch."""

    build: float
    batch: float
    single: float
    job: float


def best_nanos(work: Callable[[], object]) -> float:
    """The fastest of two rounds, or of five where they are short."""
    first = timeit.timeit(work, number=1)
    return 1e9 * min(first, *timeit.repeat(work, number=1, repeat=4 if first < 0.1 else 1))


def time_peer(peer: peers.Peer, data: Data, question: Question) -> Times:
    queries = peer.convert(data.queries)
    search = peer.build(data.sites, question)
    single = batch = best_nanos(lambda: search(queries)) / len(queries)
    build = best_nanos(lambda: peer.build(data.sites, question))
    if not peer.is_tree:
        # The same calls on next to no sites show what Python itself takes, which is not held against the peer.
        overhead = call_nanos(peer.build(data.sites[: question.k + 1], question), queries)
        single = max(batch, call_nanos(search, queries) - overhead)
    return Times(build, batch, single, batch + build / len(queries))


def call_nanos(search: peers.Search, queries: np.ndarray) -> float:
    places = np.linspace(0, len(queries) - 1, 64, dtype=int)
    return best_nanos(lambda: [search(queries[place : place + 1]) for place in places]) / len(places)


class Vornet(NamedTuple):
    """Vornet on one workload. Each timing starts a JVM, and the race stops if an answer is wrong."""

    data: Data
    question: Question = Question()
    strategy: str = "auto"
    threads: int = 1

    def warm(self, seconds: float = 3) -> Times:
        return Times(*self.run("warm", seconds))

    def first(self, batches: int) -> float:
        """Nanoseconds for a query when a new JVM fits a model and answers so many batches."""
        return self.run("cold", batches)[0]

    def plain(self) -> float:
        """Nanoseconds for a query in a warm batch, without the vector module."""
        return self.run("batch", 3, has_vectors=False)[0]

    def run(self, mode: str, amount: float, has_vectors: bool = True) -> list[float]:
        k, radius, metric = self.question
        contender = k, "NaN" if radius is None else radius, metric.upper(), self.strategy.upper(), self.threads
        nanos, answers = jvm.run(self.data, mode, amount, *contender, has_vectors=has_vectors)
        check("Vornet", self.data, self.question, answers)
        return nanos


def check(name: str, data: Data, question: Question, answers: np.ndarray, unit: float = 2**-52) -> None:
    """Checks a spread of the answers, to within the rounding of these distances. Exactness is the tests' subject."""
    error = 2 * (data.sites.shape[1] + 4) * unit
    count = min(len(answers), max(8, min(500, 50_000_000 // data.sites.size)))
    for query in np.linspace(0, len(answers) - 1, count, dtype=int):
        distances, sizes = measure(data.sites, data.queries[query], question.metric)
        low, high = distances - error * sizes, distances + error * sizes
        if question.radius is None:
            row = answers[query]
            is_right = np.count_nonzero(high < low[row]) < question.k <= np.count_nonzero(low <= high[row])
        else:
            is_right = np.sum(high <= question.radius) <= answers[query] <= np.sum(low <= question.radius)
        if not is_right:
            sys.exit(f"{name} gave a wrong answer to query {query}")


def measure(sites: np.ndarray, query: np.ndarray, metric: str) -> tuple[np.ndarray, np.ndarray]:
    """Each site's distance, and the size to which that distance's rounding error is in proportion."""
    if metric == "euclidean":
        distances = np.linalg.norm(sites - query, axis=1)
        return distances, distances
    products, lengths = sites @ query, np.linalg.norm(sites, axis=1) * np.linalg.norm(query)
    return (1 - products / lengths, np.ones(len(sites))) if metric == "cosine" else (-products, lengths)
