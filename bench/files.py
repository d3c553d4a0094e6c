#!/usr/bin/env python3
"""Times whole runs of ./vornet on files, beside NumPy and SciPy, and prints the figures of docs/performance.md.

    bench/files.py [csv] [npy] [stream]

Needs numpy and scipy. Each run is a new process, so both sides pay for starting, reading and writing, and both may use
every processor. The two take turns, the median counts, and their answers must be equal.
"""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Union

import numpy as np

VORNET = Path(__file__).resolve().parent.parent / "vornet"
QUERIES = 1_000_000
ROUNDS = 3

PEER_CSV = """
import sys, numpy as np
from scipy.spatial import cKDTree
s, q = (np.loadtxt(name, delimiter=",", skiprows=1) for name in sys.argv[1:3])
rows = cKDTree(s[:, :-1]).query(q, workers=-1)[1]
np.savetxt(sys.argv[3], np.column_stack([q, s[rows, -1]]), "%.17g", ",", header="x,y,predicted_v", comments="")
"""
PEER_NPY = """
import sys, numpy as np
from scipy.spatial import cKDTree
s, q = (np.load(name) for name in sys.argv[1:3])
np.save(sys.argv[3], s[cKDTree(s[:, :-1]).query(q, workers=-1)[1], -1])
"""


def seconds(*command: Union[str, Path]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def save(path: Path, array: np.ndarray, names: str) -> Path:
    if path.suffix == ".npy":
        np.save(path, array)
    else:
        np.savetxt(path, array, "%.17g", ",", header=names, comments="")
    return path


def load(path: Path) -> np.ndarray:
    return np.load(path) if path.suffix == ".npy" else np.loadtxt(path, delimiter=",", skiprows=1)


def race(folder: Path, kind: str, peer: str) -> None:
    random = np.random.default_rng(1)
    queries = save(folder / f"queries.{kind}", random.random((QUERIES, 2)), "x,y")
    ours, theirs = folder / f"ours.{kind}", folder / f"theirs.{kind}"
    for sites in (10_000, 1_000_000):
        samples = save(folder / f"samples.{kind}", random.random((sites, 3)), "x,y,v")
        rounds = [
            (
                seconds(VORNET, "predict", "-q", samples, queries, "-o", ours),
                seconds(sys.executable, "-c", peer, samples, queries, theirs),
            )
            for _ in range(ROUNDS)
        ]
        if not np.array_equal(load(ours), load(theirs)):
            sys.exit("the answers differ")
        vornet = statistics.median(times[0] for times in rounds)
        scipy = statistics.median(times[1] for times in rounds)
        print(f"{kind}, {sites} sites: Vornet {vornet:.2f} s, SciPy {scipy:.2f} s, {scipy / vornet:.1f}x")


def stream(folder: Path) -> None:
    random = np.random.default_rng(2)
    samples = save(folder / "samples.csv", random.random((100_000, 3)), "x,y,v")
    block = save(folder / "block.csv", random.random((QUERIES, 2)), "").read_bytes()
    queries, out = folder / "queries.csv", folder / "out.csv"
    with queries.open("wb") as file:
        file.writelines([b"x,y\n"] + 20 * [block])
    start = time.perf_counter()
    environment = {**os.environ, "JAVA_OPTS": "-Xmx256m"}
    subprocess.run([VORNET, "predict", "-q", samples, queries, "-o", out], check=True, env=environment)
    taken = time.perf_counter() - start
    with out.open("rb") as file:
        rows = sum(chunk.count(b"\n") for chunk in iter(lambda: file.read(1 << 20), b"")) - 1
    if rows != 20 * QUERIES:
        sys.exit(f"{rows} rows came out")
    print(f"{rows} rows ({queries.stat().st_size >> 20} MB) through a 256 MB heap: {taken:.1f} s")


PARTS: dict[str, Callable[[Path], None]] = {
    "csv": lambda folder: race(folder, "csv", PEER_CSV),
    "npy": lambda folder: race(folder, "npy", PEER_NPY),
    "stream": stream,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    seconds(VORNET, "--version")  # Builds, if need be.
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch))
