"""A model on Java's heap, as Python holds it."""
import os
from typing import Any

import jpype

from ._arrays import Array, count_of, from_java, point_buffer
from ._jvm import java_class, require_unforked, translated


class Handle:
    """It pickles as the model's file, and opens that at first use: a pool's worker that fails to unpickle is lost."""

    def __init__(self, model: Any, threads: int | None = None, saved: bytes = b"") -> None:
        """`threads` is the number that the model was built with, which its file does not keep."""
        self.threads = threads
        self._models = {} if model is None else {threads: model}
        self._saved = saved

    def get(self) -> Any:
        """Returns the VoronoiModel."""
        return self.with_threads(self.threads)

    def with_threads(self, threads: int | None) -> Any:
        """Returns a VoronoiModel that shares all but the number of threads."""
        require_unforked()
        model = self._models.get(threads)
        return self._derive(threads) if model is None else model

    @translated
    def _derive(self, threads: int | None) -> Any:
        saved = self._saved
        if self._models:
            model = next(iter(self._models.values()))
        else:
            stream = java_class("java.io.ByteArrayInputStream")(saved)
            model = java_class("org.vornet.model.VoronoiModel").load(stream)
        self._models[threads] = model.toBuilder().threads(threads or all_threads()).fit()
        self._saved = b""
        return self._models[threads]

    @translated
    def sites(self) -> Array:
        """Returns a copy of all sites."""
        model = self.get()
        sites = from_java(java_class("org.vornet.python.Samples").sites(model), float)
        return sites.reshape(-1, model.dimension())

    @translated
    def __reduce__(self) -> tuple[Any, ...]:
        saved = self._saved
        if not saved:
            stream = java_class("java.io.ByteArrayOutputStream")()
            self.get().save(stream)
            saved = bytes(memoryview(stream.toByteArray()))
        return Handle, (None, self.threads, saved)

    def __deepcopy__(self, memo: dict[int, Any]) -> "Handle":
        return self


def builder_of(sites: Array) -> Any:
    """Returns a VoronoiModel.Builder with a copy of sites, of which there may be none."""
    models = java_class("org.vornet.model.VoronoiModel")
    if len(sites) == 0:
        return models.empty(sites.shape[1]).toBuilder()
    return models.builder(point_buffer(sites), jpype.JInt(sites.shape[1]))


def all_threads() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def threads_of(workers: int, name: str) -> int:
    """Reads a number of threads, in which -1 stands for one for each processor."""
    return all_threads() if workers == -1 else count_of(workers, name)
