"""Seeded sites and queries."""
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

import numpy as np


class Data(NamedTuple):
    sites: np.ndarray
    queries: np.ndarray


def of(sites: np.ndarray, queries: np.ndarray) -> Data:
    """As doubles, one point after another, which is how every side takes them."""
    return Data(np.ascontiguousarray(sites, np.float64), np.ascontiguousarray(queries, np.float64))


def thinned(data: Data, count: int) -> Data:
    """Keeps about so many queries, as 32 runs that are spread evenly over them."""
    return Data(data.sites, np.concatenate([part[: count // 32] for part in np.array_split(data.queries, 32)]))


def uniform(n: int, d: int, queries: int = 200_000) -> Data:
    random = np.random.default_rng(7)
    return Data(random.random((n, d)), random.random((queries, d)))


def cube(n: int, d: int, queries: int) -> Callable[[Path], Data]:
    """Uniform data as a race loads it, though it needs no folder."""
    return lambda _: uniform(n, d, queries)


def directions(count: int, seed: int) -> np.ndarray:
    points = np.random.default_rng(seed).normal(size=(count, 3))
    return points / np.linalg.norm(points, axis=1, keepdims=True)


REALISTIC = "clusters", "between-clusters", "sphere", "off-sphere", "far-away"


def realistic(name: str, _: Path, n: int = 200_000) -> Data:
    """Three-dimensional data that is not uniform: 100 clusters, a sphere, or a cube that lies 100 widths away."""
    random = np.random.default_rng(8)
    sites, queries = uniform(n, 3)
    count = len(queries)
    clusters = random.random((100, 3))[random.integers(100, size=n + count)] + random.normal(0, 0.005, (n + count, 3))
    return {
        "clusters": Data(clusters[:n], clusters[n:]),
        "between-clusters": Data(clusters[:n], queries[:20_000]),
        "sphere": Data(directions(n, 1), directions(count, 2)),
        "off-sphere": Data(directions(n, 1), 2 * queries[:2_000] - 1),
        "far-away": Data(sites, 100 * directions(20_000, 3)),
    }[name]


def awkward() -> Iterator[tuple[str, Data]]:
    """Data on which k-d trees are known to slow down."""
    sites, queries = uniform(1_000_000, 3)
    yield "sorted rows", Data(sites[np.argsort(sites[:, 0])], queries)
    for side, d in (1000, 2), (100, 3):
        grid = np.indices([side] * d, float).reshape(d, -1).T
        yield "integer grid, queried at its ties", Data(grid, np.floor(queries[:, :d] * (side - 1)) + 0.5)
    line = uniform(300_000, 1)
    yield "rounded to 100 values", Data(np.floor(line.sites * 100) / 100, line.queries)
    yield "two sites, repeated", Data(np.repeat(sites[:2], 100_000, axis=0), queries)
    yield "one constant axis", Data(sites * [1, 0, 1] + [0, 0.5, 0], queries)
    yield "offset by 1e9", Data(sites + 1e9, queries + 1e9)
    yield "one outlier at 1e30", Data(np.r_[sites[1:], [[1e30] * 3]], queries)
