"""Gives OpenBLAS one thread and the JVM's vector width. Import it before NumPy, which reads them as it loads."""
import ctypes
import os
import re
from pathlib import Path


def configure() -> None:
    """An OpenBLAS that is older than the processor, or a setting left in the environment, would halve its width."""
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    features = Path("/proc/cpuinfo").read_text().split()
    if "avx2" in features:
        is_wide = "avx512f" in features and "-XX:UseAVX=2" not in os.environ.get("JAVA_OPTS", "").split()
        os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if is_wide else "Haswell"
        # A cache size that was chosen for another kernel can slow this one.
        os.environ.pop("OPENBLAS_L2_SIZE", None)


def kernel() -> str:
    """Asks the library that NumPy has loaded which kernel it runs."""
    for path in sorted(set(re.findall(r"/\S*openblas\S*", Path("/proc/self/maps").read_text()))):
        name = getattr(ctypes.CDLL(path), "openblas_get_corename", None)
        if name:
            name.restype = ctypes.c_char_p
            return f"OpenBLAS, kernel {name().decode()}"
    return "not Debian's OpenBLAS, so the ratios against it may mean little"


configure()
