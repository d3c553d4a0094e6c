#!/usr/bin/python3
"""Races `vornet bench` against other tools on the same arrays, and prints the tables of docs/performance.md.

    bench/race/race.py [uniform] [realistic] [awkward] [threads] [neurons]

On Debian it needs: g++ libnanoflann-dev python3-scipy python3-pykdtree python3-faiss libopenblas0-pthread
It stops if one of Vornet's answers is farther than a tree peer's.
"""
import csv
import ctypes
import os
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path
from typing import Callable, NamedTuple

# These are read as the libraries load. An OpenBLAS that is older than the processor would not use its AVX-512.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
if sys.platform == "linux" and " avx512f " in Path("/proc/cpuinfo").read_text():
    os.environ.setdefault("OPENBLAS_CORETYPE", "SkylakeX")

import numpy as np  # noqa: E402
import peers  # noqa: E402
import workloads  # noqa: E402
from workloads import Data  # noqa: E402

VORNET = str(Path(__file__).resolve().parents[2] / "vornet")
RACE_COLUMNS = "fastest peer", "peer, ns", "batch, ns", "single, ns", "batch", "single", "build, ms: Vornet / peer"


class Times(NamedTuple):
    build_ms: float
    batch_ns: float
    single_ns: float


def best_seconds(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def time_peer(peer: peers.Peer, data: Data) -> Times:
    search = peer(data.sites)
    nanos = best_seconds(lambda: search(data.queries)) * 1e9 / len(data.queries)
    return Times(best_seconds(lambda: peer(data.sites)) * 1e3, nanos, nanos)


def vornet(data: Data, command: str, *options: str) -> list[dict[str, str]]:
    """Runs a command on samples whose values are their row numbers, and reads the CSV that it prints."""
    with tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/samples.npy", np.c_[data.sites, np.arange(len(data.sites))])
        np.save(f"{folder}/queries.npy", data.queries)
        line = [VORNET, command, f"{folder}/samples.npy", f"{folder}/queries.npy", "--quiet", *options]
        return list(csv.DictReader(subprocess.check_output(line, text=True).splitlines()))


def time_vornet(data: Data, strategy: str = "auto", threads: int = 1) -> Times:
    (row,) = vornet(data, "bench", "--csv", "--strategy", strategy, "--threads", str(threads))
    return Times(*(float(row[field]) for field in Times._fields))


def check_answers(data: Data, strategy: str) -> None:
    """The distances here are rounded, so they may differ in their last bits. Exactness is the tests' subject."""
    some = Data(data.sites, data.queries[:2000])
    ours = [int(row["row"]) for row in vornet(some, "predict", "--strategy", strategy, "--show", "row")]
    theirs = peers.nanoflann(some.sites)(some.queries)
    found, least = (np.linalg.norm(some.sites[rows] - some.queries, axis=1) for rows in (ours, theirs))
    if np.any(found > least + (some.sites.shape[1] + 4) * np.spacing(least)):
        sys.exit(f"{strategy} gave a row that is not the nearest")


def table(*columns: str) -> None:
    print()
    show(*columns)
    show(*["---"] * len(columns))


def show(*cells: object) -> None:
    print("|", " | ".join(f"{cell:,.0f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def times(slower: float, faster: float) -> str:
    return f"{slower / faster:.2f}x" if slower < faster else f"{slower / faster:.1f}x"


def size(data: Data) -> str:
    return "n = {:,}, d = {}".format(*data.sites.shape)


def race(name: str, data: Data, rivals: dict[str, peers.Peer], strategy: str = "auto") -> None:
    field = {rival: time_peer(peer, data) for rival, peer in rivals.items()}
    rival, peer = min(field.items(), key=lambda entry: entry[1].batch_ns)
    ours = time_vornet(data, strategy)
    check_answers(data, strategy)
    ratios = times(peer.batch_ns, ours.batch_ns), times(peer.batch_ns, ours.single_ns)
    builds = f"{ours.build_ms:.3g} / {peer.build_ms:.3g}"
    show(name, rival, peer.batch_ns, ours.batch_ns, ours.single_ns, *ratios, builds)


def uniform() -> None:
    table("uniform data", *RACE_COLUMNS)
    for n, d, queries, rivals, strategy in [
        (1_000_000, 1, 500_000, peers.TREES, "auto"),
        (1_000_000, 2, 500_000, peers.TREES, "auto"),
        (1_000_000, 3, 500_000, peers.TREES, "auto"),
        (1024, 2, 500_000, peers.TREES, "auto"),
        (100_000, 4, 200_000, peers.TREES, "auto"),
        (100_000, 10, 10_000, peers.TREES | peers.PRODUCTS, "auto"),
        (20_000, 64, 5_000, peers.PRODUCTS, "auto"),
        (1024, 2, 1024, peers.NETWORKS, "sweep"),
        (256, 10, 8192, peers.NETWORKS, "sweep"),
    ]:
        data = workloads.uniform(n, d, queries)
        race(("`sweep`, " if strategy == "sweep" else "") + size(data), data, rivals, strategy)


def realistic() -> None:
    table("n = 200,000, d = 3", *RACE_COLUMNS)
    for name, data in workloads.realistic(200_000):
        race(name, data, peers.TREES)


def awkward() -> None:
    table("time over that of uniform data", "size", "build", "batch", "single")
    plain: dict[str, Times] = {}
    for name, data in workloads.awkward():
        if size(data) not in plain:
            plain[size(data)] = time_vornet(workloads.uniform(*data.sites.shape))
        show(name, size(data), *map(times, time_vornet(data), plain[size(data)]))


def threads() -> None:
    table("two threads over one", "build", "batch")
    for n, d, queries in (
        (1_000_000, 2, 1_000_000),
        (1_000_000, 3, 1_000_000),
        (100_000, 10, 20_000),
        (20_000, 64, 5_000),
    ):
        data = workloads.uniform(n, d, queries)
        one, two = time_vornet(data), time_vornet(data, threads=2)
        show(size(data), times(one.build_ms, two.build_ms), times(one.batch_ns, two.batch_ns))


def neurons() -> None:
    library = peers.native("peak.cpp")
    library.multiply_add.restype = ctypes.c_long

    def multiply_add() -> int:
        return library.multiply_add(ctypes.c_long(50_000_000), ctypes.byref(ctypes.c_float(0.5)))

    peak = multiply_add() / best_seconds(multiply_add) / 1e9
    table("strategy", "size", "10^9 neurons a second", f"share of {peak:.0f} * 10^9 float multiply-adds a second")
    for strategy, n, d in [
        ("network", 1024, 2),
        ("sweep", 1024, 2),
        ("sweep", 256, 10),
        ("scan", 20_000, 10),
        ("scan", 20_000, 64),
    ]:
        data = workloads.uniform(n, d, 4096)
        rate = (n if strategy == "scan" else n * (n - 1)) / time_vornet(data, strategy).batch_ns
        show(f"`{strategy}`", size(data), f"{rate:.2f}", f"{rate * d / peak:.1%}")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (uniform, realistic, awkward, threads, neurons)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[1:] or parts:
        parts[part]()
