#!/usr/bin/python3
"""Races the library against other tools on the same arrays, and prints the tables of docs/performance.md.

Each figure is the fastest peer's time over Vornet's, with one thread on each side:
  warm  batch   one call for all queries, after warmUp
        single  one call for each query, on both sides
        job     a new model and one batch, against the peer's build and batch
  cold  first   a new JVM on one processor: a fit, and the batches that take the peer three seconds
        plain   a batch, in a JVM that lacks the vector module

The JVM has its default options, and takes more from JAVA_OPTS: with -XX:UseAVX=2 there, both it and BLAS use 256-bit
vectors. The race stops if one of Vornet's answers differs from brute force.

It runs on Linux. On Debian it needs these packages:
  g++ libnanoflann-dev python3-scipy python3-pykdtree python3-faiss libopenblas0-pthread
  python3-skimage dataset-fashion-mnist
"""
import blas  # First, since it sets what NumPy reads as it loads.

import argparse
import functools
import math
import statistics
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

import figures
import real
import studies
import workloads
from figures import COLD, COLUMNS, WARM, Row
from peers import NETWORKS, PRODUCTS, PRODUCTS_WITHOUT_BIAS, RADIUS_SEARCHES, TREES, Peer, Question
from report import show, size, table, times
from timing import Vornet, time_peer
from workloads import Data, cube

FIRST_NANOS = 3e9


class Race(NamedTuple):
    name: str
    load: Callable[[Path], Data]
    rivals: dict[str, Peer]
    question: Question = Question()
    strategy: str = "auto"


GROUPS = {
    "few": [
        Race("palette", real.palette, TREES | PRODUCTS),
        Race("raster", real.raster, TREES),
        Race("lidar", real.lidar, TREES),
        Race("d1-1M", cube(1_000_000, 1, 500_000), TREES),
        Race("d2-1k", cube(1024, 2, 500_000), TREES),
        Race("d3-1M", cube(1_000_000, 3, 500_000), TREES),
        Race("d4-100k", cube(100_000, 4, 200_000), TREES),
    ],
    "k": [
        Race("lidar-k10", real.lidar, TREES, Question(k=10)),
        Race("lidar-k50", real.lidar, TREES, Question(k=50)),
        Race("raster-k4", real.raster, TREES, Question(k=4)),
        Race("d3-1M-k10", cube(1_000_000, 3, 200_000), TREES, Question(k=10)),
    ],
    "within": [
        Race("lidar-within", real.lidar_echoes, RADIUS_SEARCHES, Question(radius=0.1)),
        Race("raster-within", real.raster, RADIUS_SEARCHES, Question(radius=0.25)),
        Race("d3-1M-within", cube(1_000_000, 3, 200_000), RADIUS_SEARCHES, Question(radius=0.0134)),
    ],
    "many": [
        Race("letter", real.letter, TREES | PRODUCTS),
        Race("optdigits-k5", real.optdigits, PRODUCTS, Question(k=5)),
        Race("sift", real.sift, PRODUCTS),
        Race("fashion", real.fashion, PRODUCTS),
        Race("d10-100k", cube(100_000, 10, 10_000), TREES | PRODUCTS),
        Race("d64-20k", cube(20_000, 64, 5_000), PRODUCTS),
    ],
    "embeddings": [
        Race("glosses-unit", functools.partial(real.glosses, is_unit=True), PRODUCTS, Question(k=10)),
        Race("glosses-cosine", real.glosses, PRODUCTS_WITHOUT_BIAS, Question(k=10, metric="cosine")),
        Race("glosses-product", real.glosses, PRODUCTS_WITHOUT_BIAS, Question(k=10, metric="inner_product")),
    ],
    "sweep": [
        Race("sweep-d2", cube(1024, 2, 1024), NETWORKS, strategy="sweep"),
        Race("sweep-d10", cube(256, 10, 8192), NETWORKS, strategy="sweep"),
    ],
}
MORE_GROUPS = {
    "variants": [
        Race("palette-64", functools.partial(real.palette, name="chelsea.png", count=64), TREES | PRODUCTS),
        Race("palette-16", functools.partial(real.palette, name="coffee.png", count=16), TREES | PRODUCTS),
        Race("raster-columns", real.raster_by_columns, TREES),
        Race("lidar-echoes", real.lidar_echoes, TREES),
        Race("lidar-misaligned", real.lidar_misaligned, TREES),
        Race("d1-1k", cube(1024, 1, 500_000), TREES),
        Race("d2-1M", cube(1_000_000, 2, 500_000), TREES),
        Race("optdigits", real.optdigits, PRODUCTS),
        Race("fashion-k10", real.fashion, PRODUCTS, Question(k=10)),
    ],
    "realistic": [Race(name, functools.partial(workloads.realistic, name), TREES) for name in workloads.REALISTIC],
}
STUDIES: dict[str, Callable[[Path], None]] = {
    "java": studies.java,
    "awkward": studies.awkward,
    "threads": studies.threads,
    "neurons": studies.neurons,
}


def run(group: str, race: Race, folder: Path, columns: tuple[str, ...]) -> Row:
    """Each column is held against the peer that is fastest in it."""
    data = race.load(folder)
    field = {name: time_peer(peer, data, race.question) for name, peer in race.rivals.items()}
    rival = min(field, key=lambda name: field[name].batch)
    vornet, ratios = Vornet(data, race.question, race.strategy), {}
    if WARM[0] in columns:
        ours = vornet.warm()
        for column in WARM:
            ratios[column] = min(getattr(peer, column) for peer in field.values()) / getattr(ours, column)
    if COLD[0] in columns:
        batches = math.ceil(FIRST_NANOS / field[rival].batch / len(data.queries))
        theirs = min(peer.batch + peer.build / batches / len(data.queries) for peer in field.values())
        ratios["first"] = theirs / vornet.first(batches)
        ratios["plain"] = field[rival].batch / vornet.plain()
    show(race.name, size(data), rival, field[rival].batch, *(times(ratios[column], 1) for column in columns))
    return Row(group, race.name, rival, field[rival].batch, ratios)


def run_part(part: str, folder: Path, columns: tuple[str, ...]) -> Iterator[Row]:
    """Races a group, or one workload."""
    table(part, "size", "fastest peer", "peer, ns", *columns)
    rows = []
    for group, races in (GROUPS | MORE_GROUPS).items():
        for race in races:
            if part in (group, race.name):
                rows.append(run(group, race, folder, columns))
                yield rows[-1]
    if len(rows) > 1:
        means = (statistics.geometric_mean(row.ratios[column] for row in rows) for column in columns)
        show("geometric mean", "", "", "", *(times(mean, 1) for mean in means))


def main() -> None:
    others = STUDIES | {f"java-{name}": functools.partial(studies.java, names=[name]) for name in studies.JAVA_RACES}
    groups = GROUPS | MORE_GROUPS
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"The folder of data holds:\n{real.FILES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--data", type=Path, default=Path(), metavar="FOLDER", help="where the public data sets are")
    parser.add_argument("--only", choices=("warm", "cold"), help="race only those columns")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="also write the figures there, for chart.py")
    parser.add_argument(
        "parts",
        nargs="*",
        metavar="PART",
        help=f"by default {', '.join(GROUPS)}; also {', '.join([*MORE_GROUPS, *STUDIES])},"
        " or one row, such as lidar or java-lidar",
    )
    arguments = parser.parse_args()
    for unknown in set(arguments.parts) - {*groups, *others, *(race.name for each in groups.values() for race in each)}:
        parser.error(f"there is no part named {unknown}")

    print(f"BLAS: {blas.kernel()}")
    columns = {"warm": WARM, "cold": COLD, None: COLUMNS}[arguments.only]
    rows = []
    try:
        for part in arguments.parts or GROUPS:
            if part in others:
                others[part](arguments.data)
                continue
            for row in run_part(part, arguments.data, columns):
                rows.append(row)
                if arguments.csv:  # After each workload, so that a race that is stopped keeps what it has.
                    figures.write_csv(arguments.csv, rows)
    except FileNotFoundError as missing:
        parser.error(f"{missing}\n--data names the folder of public data; --help lists its files and the packages")


if __name__ == "__main__":
    main()
