"""Runs Vornet or a Java peer in a new JVM, with the vector module and otherwise the default options."""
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
    options = os.environ.get("JAVA_OPTS", "").split()
    return [java, "--add-modules=jdk.incubator.vector", *options, "-cp", class_path.strip()]


def run(data: Data, seconds: float, *contender: object) -> tuple[list[float], np.ndarray]:
    """Returns the times that RaceTimer prints, and each query's answer."""
    with tempfile.TemporaryDirectory() as folder:
        data.sites.tofile(f"{folder}/sites")
        data.queries.tofile(f"{folder}/queries")
        arguments = map(str, [folder, data.sites.shape[1], seconds, *contender])
        line = [*command(), "org.vornet.bench.race.RaceTimer", *arguments]
        done = subprocess.run(line, text=True, capture_output=True)
        if done.returncode:
            raise SystemExit(done.stderr)
        return [float(word) for word in done.stdout.split()], np.fromfile(f"{folder}/answers").astype(int)
