"""Races the installed package against SciPy's k-d tree, on uniform points in 3-D, and prints Markdown tables.

    python python/benchmark.py [calls] [scripts]

calls: 200,000 points and as many queries, in one process and on one thread each. The two take turns, and the best round
of each counts. scripts: a new process imports, builds and asks for the 10 nearest, with default options.
"""
import functools
import math
import statistics
import subprocess
import sys
import time
from typing import Any, Callable

import numpy as np
import scipy.spatial

import vornet

POINTS = 200_000
SINGLE_CALLS = 10_000
RADIUS = (10 / POINTS / (4 / 3 * math.pi)) ** (1 / 3)  # About 10 neighbours.
SCRIPT = """
import numpy as np
from {module} import KDTree
random = np.random.default_rng(1)
KDTree(random.random(({count}, 3))).query(random.random(({count}, 3)), k=10)
"""


def seconds(work: Callable[[], object]) -> float:
    """The answer is freed after the clock stops."""
    start = time.perf_counter()
    answer = work()
    elapsed = time.perf_counter() - start
    del answer
    return elapsed


def show(name: str, theirs: float, ours: float) -> None:
    print(f"| {name} | {theirs:.2f} | {ours:.2f} | {theirs / ours:.1f}x |", flush=True)


def calls() -> None:
    random = np.random.default_rng(1)
    data, queries = random.random((POINTS, 3)), random.random((POINTS, 3))
    trees = scipy.spatial.KDTree(data), vornet.KDTree(data)
    few = list(queries[:SINGLE_CALLS])

    def race(name: str, count: int, ask: Callable[[Any], Any], comparable: Callable[[Any], Any] = np.array) -> None:
        if not np.array_equal(*(comparable(ask(tree)) for tree in trees)):
            sys.exit(f"Vornet and SciPy disagree on {name}")
        rounds = [[seconds(functools.partial(ask, tree)) for tree in trees] for _ in range(4)]
        show(name, *(1e6 * np.min(rounds, axis=0) / count))

    print("| call | SciPy, µs a point | Vornet | ratio |\n| --- | --- | --- | --- |")
    race("`query`, k = 10", POINTS, lambda tree: tree.query(queries, 10)[1])
    race("`query_ball_point`", POINTS, lambda tree: tree.query_ball_point(queries, RADIUS), np.concatenate)
    race("`query_pairs`", POINTS, lambda tree: tree.query_pairs(RADIUS, output_type="ndarray"), len)
    race("`query`, one point a call", len(few), lambda tree: [tree.query(x)[1] for x in few])
    race("the same, k = 10", len(few), lambda tree: [tree.query(x, 10)[1] for x in few])
    race(
        "`query_ball_point`, one point a call",
        len(few),
        lambda tree: [tree.query_ball_point(x, RADIUS, return_sorted=True) for x in few],
        np.concatenate,
    )


def scripts() -> None:
    def median(module: str, count: int) -> float:
        command = [sys.executable, "-I", "-c", SCRIPT.format(module=module, count=count)]
        run = functools.partial(subprocess.run, command, check=True, stderr=subprocess.DEVNULL)
        return statistics.median(seconds(run) for _ in range(3))

    print("| points, and queries | SciPy, s | Vornet | ratio |\n| --- | --- | --- | --- |")
    for count in 1000, 200_000, 1_000_000:
        show(f"{count:,}", median("scipy.spatial", count), median("vornet", count))


if __name__ == "__main__":
    parts = {"calls": calls, "scripts": scripts}
    if not set(sys.argv[1:]) <= parts.keys():
        sys.exit(__doc__)
    for part in sys.argv[1:] or parts:
        parts[part]()
        print()
