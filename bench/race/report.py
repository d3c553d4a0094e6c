"""Prints figures as Markdown tables."""
from workloads import Data


def table(*columns: str) -> None:
    print()
    show(*columns)
    show(*["---"] * len(columns))


def show(*cells: object) -> None:
    print("|", " | ".join(f"{cell:,.0f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def times(slower: float, faster: float) -> str:
    return f"{slower / faster:.2f}x" if slower < faster else f"{slower / faster:.1f}x"


def size(data: Data) -> str:
    return "n = {:,}, d = {}".format(*data.sites.shape)
