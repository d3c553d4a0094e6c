"""Puts the library's jars in the package. In a clone, Maven builds them if they are missing or older than the sources.

A source distribution brings its jars, and needs no Maven.
"""
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
PACKAGE = HERE / "src/vornet"
IN_CLONE = (ROOT / "model/pom.xml").exists()


def jars_are_current() -> bool:
    jars = list(PACKAGE.glob("*.jar"))
    if not jars or not IN_CLONE:
        return bool(jars)
    sources = [ROOT / "pom.xml"]
    for jar in jars:
        module = ROOT / jar.stem.removeprefix("vornet-")
        sources += [*module.glob("pom.xml"), *module.glob("src/main/**/*")]
    return max(source.stat().st_mtime for source in sources) < min(jar.stat().st_mtime for jar in jars)


def build_jars() -> None:
    if jars_are_current():
        return
    if not IN_CLONE:
        raise SystemExit(f"vornet: {PACKAGE} has no jars, and they can be built only in a whole clone of the project.")
    maven = shutil.which("mvn")
    if not maven:
        raise SystemExit("vornet: Maven 3.8 and JDK 17, or newer ones, are needed to build it, and mvn was not found.")
    built = HERE / "target/launcher"
    shutil.rmtree(built / "lib", ignore_errors=True)
    options = "--batch-mode --quiet -Dquick -Dlauncher -Dmaven.test.skip --projects python --also-make package"
    if subprocess.run([maven, *options.split()], cwd=ROOT, stdin=subprocess.DEVNULL).returncode:
        raise SystemExit("vornet: the build failed; Maven's messages are above.")
    for jar in PACKAGE.glob("*.jar"):
        jar.unlink()
    for jar in [*built.glob("lib/*.jar"), built / "vornet-python.jar"]:
        shutil.copy(jar, PACKAGE)


class BuildWithJars(build_py):
    def run(self) -> None:
        build_jars()
        shutil.rmtree(Path(self.build_lib, "vornet"), ignore_errors=True)  # An earlier build's files would ship too.
        super().run()


class SourcesWithJars(sdist):
    def run(self) -> None:
        build_jars()
        super().run()


if IN_CLONE:
    shutil.copy(ROOT / "LICENSE", HERE)

setup(
    version=ElementTree.parse(HERE / "pom.xml").findtext("{*}parent/{*}version", "").replace("-SNAPSHOT", ".dev0"),
    cmdclass={"build_py": BuildWithJars, "sdist": SourcesWithJars},
)
