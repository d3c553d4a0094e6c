"""Finds a Java runtime and starts it, or joins the JVM that runs already."""
import os
import re
import shlex
import shutil
import threading
import warnings
from pathlib import Path

import jpype

VECTOR_MODULE = "jdk.incubator.vector"
MIN_JAVA = 17
LIBRARIES = ["lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"]
HOW_TO_INSTALL = (
    "Install one, with `apt install default-jre-headless`, with `conda install openjdk` or from https://adoptium.net, "
    "and put it on the PATH or in JAVA_HOME."
)


def launch() -> None:
    """Leaves a JVM running that has the library on its class path."""
    jars = sorted(str(jar) for jar in Path(__file__).parent.glob("*.jar"))
    if not jars:
        raise RuntimeError(f"{Path(__file__).parent} has no jars. Install the package with pip, which builds them.")
    if jpype.isJVMStarted():
        _join(jars)
    else:
        _start(jars)


def _join(jars: list[str]) -> None:
    version = str(jpype.JClass("java.lang.System").getProperty("java.version"))
    _require_version(version, "the JVM that runs in this process")
    for jar in jars:
        jpype.addClassPath(jar)
    if not jpype.JClass("java.lang.ModuleLayer").boot().findModule(VECTOR_MODULE).isPresent():
        warnings.warn(f"vornet is slower in this JVM, which was started without --add-modules={VECTOR_MODULE}")


def _start(jars: list[str]) -> None:
    library = _find_library()
    release = _release(library)
    if "JAVA_VERSION" in release:
        _require_version(release["JAVA_VERSION"], str(library))
    # -Xrs leaves the signals to Python. The JVM ends the whole process if it is asked for a module that it lacks.
    options = ["-Xrs", "--enable-native-access=ALL-UNNAMED"]
    if VECTOR_MODULE in release.get("MODULES", VECTOR_MODULE):
        options.append(f"--add-modules={VECTOR_MODULE}")
    else:
        warnings.warn(f"vornet is slower on {library}, which lacks the module {VECTOR_MODULE}")
    options += shlex.split(os.environ.get("JAVA_OPTS", ""))
    if jpype.__file__.startswith("/usr/lib/python3/dist-packages/"):
        jars.append("/usr/share/java/org.jpype.jar")  # Debian's JPype does not find its own jar.
    for jar in jars:
        jpype.addClassPath(jar)
    jpype.startJVM(str(library), *options, interrupt=False)
    if threading.current_thread() is not threading.main_thread():
        jpype.JClass("java.lang.Thread").detach()  # It comes back as a daemon, which Java does not wait for at exit.


def _find_library() -> Path:
    """Looks in JAVA_HOME if it is set, and else beside the java on the PATH and in the system's usual places."""
    named = os.environ.get("JAVA_HOME")
    on_path = shutil.which("java")
    home = Path(named) if named else Path(on_path).resolve().parent.parent if on_path else None
    for library in LIBRARIES:
        if home and (home / library).exists():
            return home / library
    needed = f"vornet needs a Java runtime, {MIN_JAVA} or newer"
    if named:
        raise RuntimeError(f"{needed}, and JAVA_HOME={named} holds none. {HOW_TO_INSTALL}")
    try:
        return Path(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException, OSError):
        raise RuntimeError(f"{needed}, and found none. {HOW_TO_INSTALL}") from None


def _release(library: Path) -> dict[str, str]:
    """Returns what a runtime's release file says, if it has one."""
    for folder in library.parents[:5]:
        if (folder / "release").is_file():
            return dict(re.findall(r'^(\w+)="(.*)"', (folder / "release").read_text(errors="replace"), re.MULTILINE))
    return {}


def _require_version(version: str, runtime: str) -> None:
    if int(re.split(r"\D", version)[0]) < MIN_JAVA:
        raise RuntimeError(f"vornet needs Java {MIN_JAVA} or newer, but {runtime} is Java {version}. {HOW_TO_INSTALL}")
