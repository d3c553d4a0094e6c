"""Runs Vornet or a Java peer in a new JVM with the default options."""
import functools
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from workloads import Data


@functools.cache
def command() -> list[str]:
    class_path = subprocess.check_output([Path(__file__).resolve().parents[1] / "run", "--class-path"], text=True)
    java = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if os.environ.get("JAVA_HOME") else "java"
    return [java, *os.environ.get("JAVA_OPTS", "").split(), "-cp", class_path.strip()]


def run(
    data: Data, mode: str, amount: float, *contender: object, has_vectors: bool = True
) -> tuple[list[float], np.ndarray]:
    """Returns the times that RaceTimer prints, and each query's answer.

    A cold JVM gets one processor, so that its compiler's time counts as a peer's own would.
    """
    pinned = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))] if mode == "cold" else []
    flags = ["--add-modules=jdk.incubator.vector"] if has_vectors else []
    with tempfile.TemporaryDirectory() as folder:
        data.sites.tofile(f"{folder}/sites")
        data.queries.tofile(f"{folder}/queries")
        arguments = map(str, [folder, data.sites.shape[1], mode, amount, *contender])
        line = [*pinned, *command(), *flags, "org.vornet.bench.race.RaceTimer", *arguments]
        done = subprocess.run(line, text=True, capture_output=True)
        if done.returncode:
            raise SystemExit(done.stderr)
        return [float(word) for word in done.stdout.split()], np.fromfile(f"{folder}/answers").astype(int)
