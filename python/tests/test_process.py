"""What only a new process shows."""
import os
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FIRST_USE = """
import vornet
try:
    print(vornet.KDTree([[0], [5]]).query([4])[1])
except RuntimeError as refusal:
    print(refusal)
"""


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_a_page_prints_what_it_shows(script, page):
    pattern = r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?"
    sources, outputs = zip(*re.findall(pattern, (ROOT / page).read_text(), re.MULTILINE | re.DOTALL))
    assert script("".join(sources)) == "".join(outputs) != ""


def test_java_starts_at_first_use_with_the_vector_module_and_leaves_signals_to_python(script):
    source = """
import os, signal, sys, time, jpype, vornet
signal.signal(signal.SIGTERM, lambda *_: print("handled"))
signal.signal(signal.SIGINT, signal.default_int_handler)  # A job in the background starts with it ignored.
print(jpype.isJVMStarted(), "sklearn" in sys.modules, "scipy" in sys.modules)
vornet.KDTree([[0]])
print(jpype.JClass("java.lang.ModuleLayer").boot().findModule("jdk.incubator.vector").isPresent())
print(jpype.JClass("java.lang.System").getProperty("given"))
os.kill(os.getpid(), signal.SIGTERM)
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(100)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert script(source, JAVA_OPTS="-Dgiven=yes") == "False False False\nTrue\nyes\nhandled\ninterrupted\n"


def test_the_process_ends_while_the_daemon_thread_that_started_java_lives(script):
    source = """
import queue, threading, vornet
answers = queue.Queue()

def serve():
    answers.put(vornet.KDTree([[0], [5]]).query([4])[1])
    threading.Event().wait()

threading.Thread(target=serve, daemon=True).start()
print(answers.get())
"""
    assert script(source) == "1\n"


def test_it_joins_a_jvm_that_runs(script):
    start = """
import glob, sys, jpype
sys.stderr = sys.stdout
debian = jpype.__file__.startswith("/usr/lib/python3/")
jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"] if debian else [])
"""
    printed = script(start + FIRST_USE)
    assert "started without --add-modules" in printed and printed.endswith("\n1\n")


def test_without_a_fitting_java_it_says_what_to_install(script, tmp_path):
    assert re.search("holds none. Install .*default-jre", script(FIRST_USE, JAVA_HOME=str(tmp_path)))
    (tmp_path / "lib/server").mkdir(parents=True)
    (tmp_path / "lib/server/libjvm.so").touch()
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.22"\n')
    assert re.search("17 or newer, but .* is Java 11.0.22. Install", script(FIRST_USE, JAVA_HOME=str(tmp_path)))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
def test_a_forked_child_is_refused_at_once_and_a_spawned_one_works(script):
    source = """
import multiprocessing, os, sys, vornet

def ask(tree):
    return int(tree.query([4])[1])

def ask_in(method, tree):
    with multiprocessing.get_context(method).Pool(1) as pool:
        try:
            return pool.apply(ask, [tree])
        except RuntimeError as refusal:
            return "refused" if 'get_context("spawn")' in str(refusal) else refusal

if __name__ == "__main__":
    tree = vornet.KDTree([[0], [5]])
    print(ask_in("fork", tree), ask_in("spawn", tree), flush=True)
    if os.fork() == 0:
        try:
            ask(tree)
        except RuntimeError:
            sys.exit(7)
    print(os.waitstatus_to_exitcode(os.wait()[1]), ask(tree))
"""
    assert script(source) == "refused 1\n7 1\n"


def test_other_threads_run_during_a_call(script):
    source = """
import sys, threading, numpy as np, vornet
random = np.random.default_rng(1)
model, queries = vornet.Model(random.random((300, 8)), strategy="network", threads=1), random.random((300, 8))
model.nearest(queries[:2])
sys.setswitchinterval(1000)  # Python itself no longer changes threads.
done = []
worker = threading.Thread(target=lambda: done.append(model.nearest(queries)))
worker.start()
print(len(done))
worker.join()
print(len(done))
"""
    assert script(source) == "0\n1\n"
