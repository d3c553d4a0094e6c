#!/usr/bin/env python3
"""Times whole runs of ./vornet on files, beside SciPy and pandas, and prints the figures of docs/performance.md.

    bench/files.py [csv] [npy] [stream] [join] [real]

`real` reads the data sets of bench/race/race.py from the folder in VORNET_DATA.
Needs numpy, scipy, scikit-learn and pandas. Each run is a new process, so both sides pay for starting, reading and
writing, and both may use every processor. The two take turns, the median counts, and their answers must agree.
"""
import importlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, Union

import numpy as np
import pandas as pd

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
PEER_ROWS = """
import sys, numpy as np
s, q = (np.load(name) for name in sys.argv[1:3])
if s.shape[1] < 20:
    from scipy.spatial import cKDTree
    rows = cKDTree(s).query(q, workers=-1)[1]
else:
    from sklearn.neighbors import NearestNeighbors
    rows = NearestNeighbors(n_neighbors=1, n_jobs=-1).fit(s).kneighbors(q)[1]
np.save(sys.argv[3], rows)
"""
PEER_JOIN = """
import sys, time, pandas as pd
s, q = (pd.read_csv(name) for name in sys.argv[1:3])
start = time.perf_counter()
joined = pd.merge_asof(q, s, on="time", by="key")
print(f"  merge_asof alone: {time.perf_counter() - start:.2f} s", file=sys.stderr)
joined.to_csv(sys.argv[3], index=False)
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


def save_keyed(path: Path, keys: int, columns: list[np.ndarray], names: str) -> Path:
    """Gives each row a random key, as text, before its other columns."""
    rows = zip(np.random.default_rng(len(columns)).integers(keys, size=len(columns[0])).tolist(), *map(list, columns))
    path.write_text(names + "\n" + "".join("k" + ",".join(map(str, row)) + "\n" for row in rows))
    return path


def join(folder: Path) -> None:
    """Both files are sorted by time, as pandas needs, and no two samples share one, so that the answers are equal."""
    random = np.random.default_rng(3)
    times = np.cumsum(random.integers(1, 1000, 3 * QUERIES))
    asked = np.sort(random.integers(times[-1], size=QUERIES))
    ours, theirs = folder / "ours.csv", folder / "theirs.csv"
    for keys in (1_000_000, 3):
        samples = save_keyed(folder / "s.csv", keys, [times, random.integers(10**6, size=len(times))], "key,time,v")
        queries = save_keyed(folder / "q.csv", keys, [asked], "key,time")
        options = ["--by", "key", "--direction", "backward", "-o", str(ours)]
        rounds = [
            (
                seconds(VORNET, "predict", "-q", samples, queries, *options),
                seconds(sys.executable, "-c", PEER_JOIN, samples, queries, theirs),
            )
            for _ in range(ROUNDS)
        ]
        if not np.array_equal(pd.read_csv(ours)["predicted_v"], pd.read_csv(theirs)["v"], equal_nan=True):
            sys.exit("the answers differ")
        vornet, pandas = (statistics.median(side) for side in zip(*rounds))
        print(f"join, {keys} keys: Vornet {vornet:.2f} s, pandas {pandas:.2f} s, {pandas / vornet:.1f}x")


def real_data(folder: Path) -> None:
    """The nearest rows, from and to .npy files. The sides may break ties differently, so distances must agree."""
    sys.path.insert(0, str(Path(__file__).with_name("race")))
    loaders = importlib.import_module("real")
    ours, theirs = folder / "ours.npy", folder / "theirs.npy"
    for name in ("raster", "lidar", "fashion"):
        sites, queries = getattr(loaders, name)(Path(os.environ["VORNET_DATA"]))
        files = save(folder / "s.npy", sites, ""), save(folder / "q.npy", queries, "")
        rounds = [
            (
                seconds(VORNET, "nearest", "-q", *files, "-o", ours),
                seconds(sys.executable, "-c", PEER_ROWS, *files, theirs),
            )
            for _ in range(ROUNDS)
        ]
        squares = [((sites[np.load(rows).ravel()] - queries) ** 2).sum(1) for rows in (ours, theirs)]
        if not np.allclose(squares[0], squares[1], rtol=1e-12, atol=0):
            sys.exit("the answers differ")
        vornet, peer = (statistics.median(side) for side in zip(*rounds))
        print(f"{name}: Vornet {vornet:.2f} s, SciPy or scikit-learn {peer:.2f} s, {peer / vornet:.1f}x")


PARTS: dict[str, Callable[[Path], None]] = {
    "csv": lambda folder: race(folder, "csv", PEER_CSV),
    "npy": lambda folder: race(folder, "npy", PEER_NPY),
    "stream": stream,
    "join": join,
    "real": real_data,
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    seconds(VORNET, "--version")  # Builds, if need be.
    for part in sys.argv[1:] or [part for part in PARTS if part != "real"]:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch))
