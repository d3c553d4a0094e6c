"""Sites and queries from public data: files in a folder that the user names, and two Debian packages."""
import gzip
import subprocess
from pathlib import Path

import numpy as np
import PIL.Image
from workloads import Data, of

FILES = """\
zipcodes.csv                        GeoNames, as in vega/vega-datasets
lidar-source.ply, lidar-target.ply  two sweeps by Kenji Koide, from koide3/small_gicp
letter.csv                          UCI's Letter Recognition by David J. Slate, with a header line
optdigits.tra, optdigits.tes        UCI's Optical Recognition of Handwritten Digits, by E. Alpaydin and C. Kaynak
sift-5k.tsv.gz                      SIFT descriptors from yahoojapan/NGT
glosses-minilm.npy                  over 40,000 sentence embeddings: WordNet's definitions under all-MiniLM-L6-v2"""


def packaged(package: str, name: str) -> Path:
    listed = subprocess.check_output(["dpkg-query", "--listfiles", package], text=True)
    return next(path for path in map(Path, listed.splitlines()) if path.name == name)


def palette(_: Path, name: str = "astronaut.png", count: int = 256) -> Data:
    """A photograph's pixels, line by line, against some colours chosen for it."""
    photo = PIL.Image.open(packaged("python3-skimage", name)).convert("RGB")
    colours = np.array(photo.quantize(count).getpalette()).reshape(-1, 3)[:count]
    return of(colours, np.asarray(photo).reshape(-1, 3))


def raster(folder: Path) -> Data:
    """A grid of 500 latitudes and 1,000 longitudes over the United States and its seas, against the zip codes."""
    latitudes = np.repeat(np.linspace(24, 50, 500), 1000)
    longitudes = np.tile(np.linspace(-125, -66, 1000), 500)
    return of(
        np.loadtxt(folder / "zipcodes.csv", delimiter=",", skiprows=1, usecols=(1, 2)), np.c_[latitudes, longitudes]
    )


def raster_by_columns(folder: Path) -> Data:
    sites, queries = raster(folder)
    return of(sites, queries.reshape(500, 1000, 2).transpose(1, 0, 2).reshape(-1, 2))


def lidar(folder: Path) -> Data:
    """One sweep of a laser scanner against another. Each vertex is four floats, of which three are its place."""
    bodies = (
        (folder / f"lidar-{name}.ply").read_bytes().partition(b"end_header\n")[2] for name in ("target", "source")
    )
    return of(*(np.frombuffer(body, "<f4").reshape(-1, 4)[:, :3] for body in bodies))


def lidar_echoes(folder: Path) -> Data:
    """Without the 5,000 beams of each sweep that met nothing. They lie at the origin, and would make most pairs."""
    return of(*(points[points.any(axis=1)] for points in lidar(folder)))


def lidar_misaligned(folder: Path) -> Data:
    """The echoes as scan matching first meets them after a poor guess: turned by 3 degrees, and 0.4 m off."""
    sites, queries = lidar_echoes(folder)
    turned = (queries[:, 0] + 1j * queries[:, 1]) * np.exp(1j * np.radians(3)) + 0.4
    return of(sites, np.c_[turned.real, turned.imag, queries[:, 2]])


def letter(folder: Path) -> Data:
    return of(*np.split(np.loadtxt(folder / "letter.csv", delimiter=",", skiprows=1, usecols=range(1, 17)), [16_000]))


def optdigits(folder: Path) -> Data:
    return of(
        *(np.loadtxt(folder / name, delimiter=",", usecols=range(64)) for name in ("optdigits.tra", "optdigits.tes"))
    )


def sift(folder: Path) -> Data:
    return of(*np.split(np.loadtxt(folder / "sift-5k.tsv.gz", usecols=range(128)), [4000]))


def glosses(folder: Path, is_unit: bool = False) -> Data:
    """40,000 embeddings against the others. Scaling each one gives a file of float16 all the digits of a float32."""
    vectors = np.load(folder / "glosses-minilm.npy").astype(np.float32)
    lengths = np.linalg.norm(vectors, axis=1) if is_unit else np.random.default_rng(9).uniform(0.99, 1.01, len(vectors))
    return of(*np.split((vectors / lengths[:, None]).astype(np.float32), [40_000]))


def fashion(_: Path) -> Data:
    """Zalando's Fashion-MNIST: all the training images, and the first 2,048 of the test images."""
    files = (packaged("dataset-fashion-mnist", f"{name}-images-idx3-ubyte.gz") for name in ("train", "t10k"))
    train, test = (np.frombuffer(gzip.decompress(file.read_bytes()), np.uint8, offset=16) for file in files)
    return of(train.reshape(-1, 784), test.reshape(-1, 784)[:2048])
