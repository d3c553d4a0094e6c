"""The tests run against the installed package: `pip install ./python`, and then `pytest python`."""
import os
import subprocess
import sys

import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.fixture
def script(tmp_path):
    """Runs Python in a new process, and returns what it printed."""

    def run(source, **environment):
        (tmp_path / "script.py").write_text(source)
        done = subprocess.run(
            [sys.executable, "script.py"],
            cwd=tmp_path,
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
