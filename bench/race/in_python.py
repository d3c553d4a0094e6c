#!/usr/bin/python3
"""Races the recipe in examples/from_python.py against SciPy's k-d tree, in one process and on one thread each.

    bench/race/in_python.py FOLDER

The folder holds the public data that race.py --help lists. On Debian it also needs python3-jpype.
"""
import subprocess
import sys
from pathlib import Path

import numpy as np
import real
import scipy.spatial
import workloads
from report import show, size, table, times
from timing import best_nanos

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "examples"))
import from_python as vornet  # noqa: E402


def race(name: str, data: workloads.Data, k: int) -> None:
    """Both sides return rows and distances. The model is warmed up first."""
    tree = scipy.spatial.cKDTree(data.sites)
    model = vornet.builder(data.sites, np.zeros(len(data.sites))).threads(1).fit()
    model.warmUp()
    for _ in range(3):
        distances = vornet.nearest(model, data.queries, k)[1]
    if not np.allclose(distances.ravel(), tree.query(data.queries, k)[0].ravel(), rtol=1e-12, atol=0):
        sys.exit(f"Vornet and SciPy disagree on {name}")
    theirs = best_nanos(lambda: tree.query(data.queries, k)) / len(data.queries)
    ours = best_nanos(lambda: vornet.nearest(model, data.queries, k)) / len(data.queries)
    show(name, size(data), k, theirs, ours, times(theirs, ours))


def main(folder: Path) -> None:
    subprocess.run([ROOT / "vornet", "--version"], check=True, stdout=subprocess.DEVNULL)
    vornet.start(ROOT / "target/app/lib")
    table("from Python", "size", "k", "SciPy, ns", "Vornet, ns", "batch")
    race("raster", real.raster(folder), 1)
    race("lidar", real.lidar(folder), 1)
    race("lidar", real.lidar(folder), 10)
    race("optdigits", real.optdigits(folder), 1)
    race("uniform", workloads.uniform(1_000_000, 3, 500_000), 1)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
