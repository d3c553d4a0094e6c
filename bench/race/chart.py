#!/usr/bin/python3
"""Draws the README's chart of speed from the figures of a race.

    bench/race/race.py --data FOLDER --csv race.csv
    bench/race/chart.py race.csv -o docs/images/speed.svg

Every workload is a dot, so the weakest show as plainly as the strongest. It needs nothing but Python.
"""
import argparse
import html
import math
import statistics
from pathlib import Path

import figures
from figures import COLD, COLUMNS, WARM, Row

GROUPS = {
    "few": ("The nearest", "1 to 4 axes"),
    "k": ("The k nearest", "2 or 3 axes"),
    "within": ("All within a radius", "2 or 3 axes"),
    "many": ("Many axes", "10 to 784"),
    "embeddings": ("Embeddings", "the 10 nearest"),
    "sweep": ("Every neuron", "against NumPy"),
}
MEANINGS = {
    "batch": ("one call for", "all queries"),
    "single": ("one call for each", "query, on both sides"),
    "job": ("a new model", "and one batch"),
    "first": ("a new JVM: a fit and", "3 s of the peer's work"),
    "plain": ("a batch, without the", "flag for SIMD"),
}
LEFT, TOP, PANEL, GAP, ROW = 150, 128, 132, 18, 52
WIDTH = LEFT + len(COLUMNS) * (PANEL + GAP)
INK, GREY, FAINT, SLOWER = "#222222", "#666666", "#dddddd", "#fbe3d6"
COLOURS = dict.fromkeys(WARM, "#b36b00") | dict.fromkeys(COLD, "#0072b2")


def text(x: float, y: float, words: str, colour: str = INK, anchor: str = "start", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" text-anchor="{anchor}" {style}>{html.escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def times(ratio: float) -> str:
    return f"{ratio:.2f}x" if ratio < 1 else f"{ratio:.1f}x"


class Chart:
    """A panel for each column, all on one logarithmic scale, with a line of dots for each group."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        self.groups = list(dict.fromkeys(row.group for row in rows))
        self.bottom = TOP + ROW * len(self.groups)
        ratios = [ratio for row in rows for ratio in row.ratios.values()]
        self.least, self.greatest = min(0.5, *ratios) / 1.3, max(10, *ratios) * 1.3

    def svg(self, note: str) -> str:
        height = self.bottom + (70 if note else 52)
        title = "How many times as fast Vornet is as the fastest peer, on one thread each"
        parts = [box(0, 0, WIDTH, height, "white"), text(12, 24, title, style='font-size="16" font-weight="bold"')]
        for columns, heading in (WARM, "Warm: the code is compiled"), (COLD, "Cold, or without SIMD"):
            left, colour = self.left(columns[0]), COLOURS[columns[0]]
            parts += [text(left, 54, heading, colour, style='font-size="14" font-weight="bold"')]
            parts += [box(left, 61, len(columns) * (PANEL + GAP) - GAP, 2, colour)]
        for column in COLUMNS:
            parts += self.panel(column)
        for place, group in enumerate(self.groups):
            top = TOP + place * ROW
            name, detail = GROUPS.get(group, (group, ""))
            parts += [box(12, top, WIDTH - GAP - 12, 1, FAINT)]
            parts += [text(12, top + 23, name, style='font-size="13"'), text(12, top + 39, detail, GREY)]
            for column in COLUMNS:
                parts += self.dots(group, column, top)
        legend = "A dot is a workload. In bold is their geometric mean, and beside it the weakest."
        parts += [text(12, self.bottom + 40, legend + " In the shaded part a peer is faster.", GREY)]
        parts += [text(12, self.bottom + 58, note, GREY)] if note else []
        size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
        start = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
        return "\n".join([start, *parts, "</svg>\n"])

    @staticmethod
    def left(column: str) -> float:
        return LEFT + COLUMNS.index(column) * (PANEL + GAP)

    def x(self, column: str, ratio: float) -> float:
        return self.left(column) + PANEL * math.log(ratio / self.least) / math.log(self.greatest / self.least)

    def panel(self, column: str) -> list[str]:
        left = self.left(column)
        parts = [text(left, 82, column, style='font-size="13" font-weight="bold"')]
        parts += [text(left, 99 + 15 * line, words, GREY) for line, words in enumerate(MEANINGS[column])]
        ticks = [tick for tick in (0.1, 1, 10, 100) if self.least < tick < self.greatest]
        for top in range(TOP, self.bottom, ROW):
            parts += [box(left, top + 5, self.x(column, 1) - left, 22, SLOWER)]
            parts += [box(self.x(column, tick), top + 5, 1, 22, GREY if tick == 1 else FAINT) for tick in ticks]
        return parts + [text(self.x(column, tick), self.bottom + 14, f"{tick}x", GREY, "middle") for tick in ticks]

    def dots(self, group: str, column: str, top: float) -> list[str]:
        found = {row.workload: row.ratios[column] for row in self.rows if row.group == group and column in row.ratios}
        left = self.left(column)
        if not found:
            return [text(left, top + 43, "not raced", GREY)]
        parts = [
            f'<circle cx="{self.x(column, ratio):.1f}" cy="{top + 16}" r="4.5" fill="{COLOURS[column]}"'
            f' fill-opacity="0.65"><title>{html.escape(name)}: {times(ratio)}</title></circle>'
            for name, ratio in found.items()
        ]
        mean = text(left, top + 43, times(statistics.geometric_mean(found.values())), style='font-weight="bold"')
        return [*parts, mean, text(left + 46, top + 43, f"least {times(min(found.values()))}", GREY)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="the CSV of a race, or its log")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the SVG file to write")
    parser.add_argument("--note", default="", help="a last line, such as the peers and the machine")
    arguments = parser.parse_args()
    try:
        svg = Chart(figures.read(arguments.files)).svg(arguments.note)
        arguments.output.write_text(svg)
    except (OSError, ValueError) as fault:
        parser.error(str(fault))


if __name__ == "__main__":
    main()
