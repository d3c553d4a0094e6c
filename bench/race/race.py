#!/usr/bin/python3
"""Races the library against other tools on the same arrays, and prints the tables of docs/performance.md.

Each side has one thread. The JVM has its default options, and takes more from JAVA_OPTS: with -XX:UseAVX=2 there, both
it and BLAS use 256-bit vectors. The race stops if one of Vornet's answers differs from brute force.

It runs on Linux. On Debian it needs these packages:
  g++ libnanoflann-dev python3-scipy python3-pykdtree python3-faiss libopenblas0-pthread
  python3-skimage dataset-fashion-mnist
"""
import blas  # First, since it sets what NumPy reads as it loads.

import argparse
import ctypes
import functools
import sys
import timeit
from pathlib import Path
from typing import Callable, Iterable, NamedTuple

import jvm
import numpy as np
import peers
import real
import workloads
from peers import NETWORKS, PRODUCTS, TREES, Question
from workloads import Data


class Race(NamedTuple):
    name: str
    load: Callable[[Path], Data]
    rivals: dict[str, peers.Peer]
    question: Question = Question()
    strategy: str = "auto"


class JavaRace(NamedTuple):
    """A workload, its Java peers, and how many queries they can answer in a fraction of a second."""

    load: Callable[[Path], Data]
    rivals: tuple[str, ...]
    queries: int


class Times(NamedTuple):
    """Nanoseconds of a build, and of one query in a batch, in a single call and in a job: a build and a batch."""

    build: float
    batch: float
    single: float
    job: float


def cube(n: int, d: int, queries: int) -> Callable[[Path], Data]:
    return lambda _: workloads.uniform(n, d, queries)


RACES = {
    "few": [
        Race("palette", real.palette, TREES | PRODUCTS),
        Race("raster", real.raster, TREES),
        Race("lidar", real.lidar, TREES),
        Race("d1-1k", cube(1024, 1, 500_000), TREES),
        Race("d2-1k", cube(1024, 2, 500_000), TREES),
        Race("d1-1M", cube(1_000_000, 1, 500_000), TREES),
        Race("d2-1M", cube(1_000_000, 2, 500_000), TREES),
        Race("d3-1M", cube(1_000_000, 3, 500_000), TREES),
        Race("d4-100k", cube(100_000, 4, 200_000), TREES),
    ],
    "variants": [
        Race("palette-64", functools.partial(real.palette, name="chelsea.png", count=64), TREES | PRODUCTS),
        Race("palette-16", functools.partial(real.palette, name="coffee.png", count=16), TREES | PRODUCTS),
        Race("raster-columns", real.raster_by_columns, TREES),
        Race("lidar-echoes", real.lidar_echoes, TREES),
        Race("lidar-misaligned", real.lidar_misaligned, TREES),
    ],
    "many": [
        Race("fashion", real.fashion, PRODUCTS),
        Race("letter", real.letter, TREES | PRODUCTS),
        Race("optdigits", real.optdigits, PRODUCTS),
        Race("sift", real.sift, PRODUCTS),
        Race("d10-100k", cube(100_000, 10, 10_000), TREES | PRODUCTS),
        Race("d64-20k", cube(20_000, 64, 5_000), PRODUCTS),
        Race("sweep-d2", cube(1024, 2, 1024), NETWORKS, strategy="sweep"),
        Race("sweep-d10", cube(256, 10, 8192), NETWORKS, strategy="sweep"),
    ],
    "k": [
        Race("lidar-k10", real.lidar, TREES, Question(k=10)),
        Race("raster-k4", real.raster, TREES, Question(k=4)),
        Race("d3-1M-k10", cube(1_000_000, 3, 200_000), TREES, Question(k=10)),
        Race("optdigits-k5", real.optdigits, PRODUCTS, Question(k=5)),
        Race("fashion-k10", real.fashion, PRODUCTS, Question(k=10)),
    ],
    "within": [
        Race("lidar-within", real.lidar_echoes, peers.RADIUS_SEARCHES, Question(radius=0.1)),
        Race("raster-within", real.raster, peers.RADIUS_SEARCHES, Question(radius=0.25)),
        Race("d3-1M-within", cube(1_000_000, 3, 200_000), peers.RADIUS_SEARCHES, Question(radius=0.0134)),
    ],
}
RACE_COLUMNS = "size", "fastest peer", "peer, ns", "Vornet, ns", "batch", "single", "job"
JAVA_TREES = "Tinspin", "ImgLib2", "JTS"
JAVA_RACES = {
    "palette": JavaRace(real.palette, JAVA_TREES[:2], 65_536),
    "raster": JavaRace(real.raster, JAVA_TREES, 32_768),
    "lidar": JavaRace(real.lidar, JAVA_TREES[:2], 32_768),
    "d2-1k": JavaRace(cube(1024, 2, 500_000), JAVA_TREES, 65_536),
    "letter": JavaRace(real.letter, ("ImgLib2", "Lucene"), 1024),
    "optdigits": JavaRace(real.optdigits, ("Lucene",), 1024),
    "sift": JavaRace(real.sift, ("Lucene",), 1024),
    "fashion": JavaRace(real.fashion, ("Lucene",), 32),
}


def best_nanos(work: Callable[[], object]) -> float:
    """The fastest of two rounds, or of five where they are short."""
    first = timeit.timeit(work, number=1)
    return 1e9 * min(first, *timeit.repeat(work, number=1, repeat=4 if first < 0.1 else 1))


def time_peer(peer: peers.Peer, data: Data, question: Question) -> Times:
    queries = peer.convert(data.queries)
    search = peer.build(data.sites, question)
    batch = best_nanos(lambda: search(queries)) / len(queries)
    build = best_nanos(lambda: peer.build(data.sites, question))
    return Times(build, batch, batch, batch + build / len(queries))


def time_vornet(
    data: Data, question: Question = Question(), strategy: str = "auto", threads: int = 1, seconds: float = 3
) -> Times:
    radius = "NaN" if question.radius is None else question.radius
    nanos, answers = jvm.run(data, seconds, question.k, radius, strategy.upper(), threads)
    check("Vornet", data, question, answers)
    return Times(*nanos)


def check(name: str, data: Data, question: Question, answers: np.ndarray, unit: float = 2**-52) -> None:
    """Checks a spread of the answers, to within the rounding of these distances. Exactness is the tests' subject."""
    slack = 1 + 2 * (data.sites.shape[1] + 4) * unit
    count = min(len(answers), max(8, min(500, 50_000_000 // data.sites.size)))
    for query in np.linspace(0, len(answers) - 1, count, dtype=int):
        distances = np.linalg.norm(data.sites - data.queries[query], axis=1)
        if question.radius is None:
            kth = np.partition(distances, question.k - 1)[question.k - 1]
            is_right = kth / slack <= distances[answers[query]] <= kth * slack
        else:
            least, most = (np.count_nonzero(distances <= question.radius * factor) for factor in (1 / slack, slack))
            is_right = least <= answers[query] <= most
        if not is_right:
            sys.exit(f"{name} gave a wrong answer to query {query}")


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


def run(
    name: str, data: Data, rivals: dict[str, peers.Peer], question: Question = Question(), strategy: str = "auto"
) -> None:
    """Both kinds of call are held against the fastest peer's batch, and the job against the fastest peer's job."""
    field = {rival: time_peer(peer, data, question) for rival, peer in rivals.items()}
    rival = min(field, key=lambda peer: field[peer].batch)
    batch, job = field[rival].batch, min(peer.job for peer in field.values())
    ours = time_vornet(data, question, strategy)
    ratios = times(batch, ours.batch), times(batch, ours.single), times(job, ours.job)
    show(name, size(data), rival, batch, ours.batch, *ratios)


def run_java(name: str, race: JavaRace, folder: Path) -> None:
    """The Java peers have no call for a batch, so each is timed on runs of queries from all parts of the workload."""
    data = race.load(folder)
    ours = time_vornet(data, seconds=1.5)
    some = workloads.thinned(data, race.queries)
    for rival in race.rivals:
        (build, batch), answers = jvm.run(some, 0.8, rival)
        check(rival, some, Question(), answers, 2**-23 if rival == "Lucene" else 2**-52)
        job = batch + build / len(data.queries)
        ratios = times(batch, ours.batch), times(batch, ours.single), times(job, ours.job)
        show(name, size(data), rival, batch, ours.batch, *ratios)


def java(folder: Path, names: Iterable[str] = JAVA_RACES) -> None:
    table("Java peers", "size", "peer", *RACE_COLUMNS[2:])
    for name in names:
        run_java(name, JAVA_RACES[name], folder)


def realistic(_: Path) -> None:
    table("not uniform", *RACE_COLUMNS)
    for name, data in workloads.realistic(200_000):
        run(name, data, TREES)


def awkward(_: Path) -> None:
    table("time over that of uniform data", "size", "build", "batch", "single", "job")
    plain: dict[str, Times] = {}
    for name, data in workloads.awkward():
        if size(data) not in plain:
            plain[size(data)] = time_vornet(workloads.uniform(*data.sites.shape))
        show(name, size(data), *map(times, time_vornet(data), plain[size(data)]))


def threads(_: Path) -> None:
    table("two threads over one", "build", "batch")
    for n, d, queries in (
        (1_000_000, 2, 1_000_000),
        (1_000_000, 3, 1_000_000),
        (100_000, 10, 20_000),
        (20_000, 64, 5_000),
    ):
        data = workloads.uniform(n, d, queries)
        one, two = time_vornet(data), time_vornet(data, threads=2)
        show(size(data), times(one.build, two.build), times(one.batch, two.batch))


def neurons(_: Path) -> None:
    library = peers.native("peak.cpp")
    library.multiply_add.restype = ctypes.c_long

    def multiply_add() -> int:
        return library.multiply_add(ctypes.c_long(50_000_000), ctypes.byref(ctypes.c_float(0.5)))

    peak = multiply_add() / best_nanos(multiply_add)
    table("strategy", "size", "10^9 neurons a second", f"share of {peak:.0f} * 10^9 float multiply-adds a second")
    for strategy, n, d, queries in [
        ("network", 1024, 2, 256),
        ("sweep", 1024, 2, 4096),
        ("sweep", 256, 10, 4096),
        ("scan", 20_000, 10, 4096),
        ("scan", 20_000, 64, 4096),
    ]:
        data = workloads.uniform(n, d, queries)
        rate = (n if strategy == "scan" else n * (n - 1)) / time_vornet(data, strategy=strategy).batch
        show(f"`{strategy}`", size(data), f"{rate:.2f}", f"{rate * d / peak:.1%}")


def main() -> None:
    tables: list[Callable[[Path], None]] = [java, realistic, awkward, threads, neurons]
    others = {part.__name__: part for part in tables}
    groups = [*RACES, *others]
    others |= {f"java-{name}": functools.partial(java, names=[name]) for name in JAVA_RACES}
    races = {**{race.name: [race] for group in RACES.values() for race in group}, **RACES}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"The folder of data holds:\n{real.FILES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--data", type=Path, default=Path(), metavar="FOLDER", help="where the public data sets are")
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"{', '.join(groups)}, or one row, such as lidar or java-lidar"
    )
    arguments = parser.parse_args()
    for unknown in set(arguments.parts) - {*races, *others}:
        parser.error(f"there is no part named {unknown}")

    print(f"BLAS: {blas.kernel()}")
    try:
        for part in arguments.parts or groups:
            if part in others:
                others[part](arguments.data)
            else:
                table(part, *RACE_COLUMNS)
                for race in races[part]:
                    run(race.name, race.load(arguments.data), race.rivals, race.question, race.strategy)
    except FileNotFoundError as missing:
        parser.error(f"{missing}\n--data names the folder of public data; --help lists its files and the packages")


if __name__ == "__main__":
    main()
