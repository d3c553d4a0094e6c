"""The door to Java: it launches the JVM at first use, keeps forked children out, and translates exceptions."""
import functools
import gc
import os
import threading
from typing import Any, Callable, TypeVar, cast

import jpype
import jpype.config

from ._launch import launch

Function = TypeVar("Function", bound=Callable[..., Any])

_lock = threading.Lock()
_classes: dict[str, Any] = {}
_forked = False


def java_class(name: str) -> Any:
    """Returns a class by its full name, and launches the JVM if this is the first use."""
    require_unforked()
    if name not in _classes:
        with _lock:
            if not _classes:
                launch()
            _classes[name] = jpype.JClass(name)
    return _classes[name]


def require_unforked() -> None:
    if _forked:
        raise RuntimeError(
            "vornet cannot be used in a process that was forked after Java started. Start processes with "
            'multiprocessing.get_context("spawn") or with joblib, or use threads, since calls release the GIL.'
        )


def _after_fork() -> None:
    """A child has none of the JVM's threads, so a call would wait for them forever, as would JPype's own hooks."""
    global _forked
    if jpype.isJVMStarted() or _lock.locked():
        _forked = True
        jpype.config.onexit = False
        gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", None) != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def translated(function: Function) -> Function:
    """Makes a function raise the library's refusals as Python's own exceptions, with the library's messages."""

    @functools.wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            return function(*args, **kwargs)
        except jpype.JException as thrown:
            raise _translate(thrown) from None

    return cast(Function, call)


def _translate(thrown: Any) -> Exception:
    def is_a(*names: str) -> bool:
        return isinstance(thrown, tuple(java_class(name) for name in names))

    message = str(thrown.getMessage())
    if is_a("java.lang.OutOfMemoryError"):
        return MemoryError(f"{message}. Set JAVA_OPTS, as in -Xmx8g, before vornet's first use to give Java more.")
    if is_a("java.nio.file.NoSuchFileException"):
        return FileNotFoundError(message)
    if is_a("java.nio.file.AccessDeniedException"):
        return PermissionError(message)
    if is_a("java.io.IOException"):
        return OSError(message)
    if is_a(
        "java.lang.IllegalArgumentException",
        "java.lang.IllegalStateException",
        "java.lang.IndexOutOfBoundsException",
        "org.vornet.core.TieException",
    ):
        return ValueError(message)
    return RuntimeError(str(thrown.stacktrace()))
