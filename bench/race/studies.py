"""The tables beside the race itself: Java peers, awkward data, threads, and neurons a second."""
import ctypes
from pathlib import Path
from typing import Callable, Iterable, NamedTuple

import jvm
import peers
import real
import workloads
from figures import WARM
from peers import Question
from report import show, size, table, times
from timing import Times, Vornet, best_nanos, check
from workloads import Data, cube


class JavaRace(NamedTuple):
    """A workload, its Java peers, and how many queries they can answer in a fraction of a second."""

    load: Callable[[Path], Data]
    rivals: tuple[str, ...]
    queries: int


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


def run_java(name: str, race: JavaRace, folder: Path) -> None:
    """The Java peers have no call for a batch, so each is timed on runs of queries from all parts of the workload."""
    data = race.load(folder)
    ours = Vornet(data).warm(1.5)
    some = workloads.thinned(data, race.queries)
    for rival in race.rivals:
        (build, batch), answers = jvm.run(some, "warm", 0.8, rival)
        check(rival, some, Question(), answers, 2**-23 if rival == "Lucene" else 2**-52)
        job = batch + build / len(data.queries)
        ratios = times(batch, ours.batch), times(batch, ours.single), times(job, ours.job)
        show(name, size(data), rival, batch, ours.batch, *ratios)


def java(folder: Path, names: Iterable[str] = JAVA_RACES) -> None:
    table("Java peers", "size", "peer", "peer, ns", "Vornet, ns", *WARM)
    for name in names:
        run_java(name, JAVA_RACES[name], folder)


def awkward(_: Path) -> None:
    table("time over that of uniform data", "size", "build", "batch", "single", "job")
    plain: dict[str, Times] = {}
    for name, data in workloads.awkward():
        if size(data) not in plain:
            plain[size(data)] = Vornet(workloads.uniform(*data.sites.shape)).warm()
        show(name, size(data), *map(times, Vornet(data).warm(), plain[size(data)]))


def threads(_: Path) -> None:
    table("two threads over one", "build", "batch")
    for n, d, queries in (
        (1_000_000, 2, 1_000_000),
        (1_000_000, 3, 1_000_000),
        (100_000, 10, 20_000),
        (20_000, 64, 5_000),
    ):
        data = workloads.uniform(n, d, queries)
        one, two = Vornet(data).warm(), Vornet(data, threads=2).warm()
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
        rate = (n if strategy == "scan" else n * (n - 1)) / Vornet(data, strategy=strategy).warm().batch
        show(f"`{strategy}`", size(data), f"{rate:.2f}", f"{rate * d / peak:.1%}")
