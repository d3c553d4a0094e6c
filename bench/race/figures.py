"""The figures of a race, and the files that hold them."""
import csv
import re
from pathlib import Path
from typing import Iterable, NamedTuple

WARM = "batch", "single", "job"
COLD = "first", "plain"
COLUMNS = *WARM, *COLD


class Row(NamedTuple):
    """For each column that was raced, the fastest peer's time over Vornet's."""

    group: str
    workload: str
    peer: str
    peer_ns: float
    ratios: dict[str, float]


def write_csv(file: Path, rows: Iterable[Row]) -> None:
    with file.open("w", newline="") as out:
        table = csv.writer(out, lineterminator="\n")
        table.writerow([*Row._fields[:-1], *COLUMNS])
        for row in rows:
            ratios = (f"{row.ratios[column]:.3f}" if column in row.ratios else "" for column in COLUMNS)
            table.writerow([row.group, row.workload, row.peer, f"{row.peer_ns:.1f}", *ratios])


def read(files: Iterable[Path]) -> list[Row]:
    """Joins the figures of several runs, such as a warm and a cold one. Of two for one column, the later counts."""
    joined: dict[str, Row] = {}
    for file in files:
        lines = file.read_text().splitlines()
        rows = from_csv(lines) if lines and lines[0].startswith("group,") else from_log(file, lines)
        if not rows:
            raise ValueError(f"{file} holds no figures of a race")
        for row in rows:
            joined.setdefault(row.workload, row).ratios.update(row.ratios)
    return list(joined.values())


def from_csv(lines: list[str]) -> list[Row]:
    rows = []
    for cells in csv.DictReader(lines):
        ratios = {column: float(cells[column]) for column in COLUMNS if cells[column]}
        rows.append(Row(cells["group"], cells["workload"], cells["peer"], float(cells["peer_ns"]), ratios))
    return rows


def from_log(file: Path, lines: list[str]) -> list[Row]:
    """Reads a log in which a group's means follow its workloads:

    lidar: nanoflann 531 ns, single 531 ns | batch 6.02x, single 2.31x
      few batch: mean 7.12x ...
    """
    rows: list[Row] = []
    waiting: list[Row] = []
    for number, line in enumerate(lines, 1):
        if workload := re.fullmatch(r"(\S+): (\S+) ([\d,]+) ns, .*\|(.*)", line):
            ratios = {column: float(ratio) for column, ratio in re.findall(r"(\w+) ([\d.]+)x", workload[4])}
            waiting.append(Row("", workload[1], workload[2], float(workload[3].replace(",", "")), ratios))
        elif group := re.match(r"\s+(\S+) \w+: mean ", line):
            rows += [row._replace(group=group[1]) for row in waiting]
            waiting = []
        elif re.match(r"[a-z][\w-]*: ", line) and not line.startswith("short: "):
            raise ValueError(f"{file}, line {number}: a workload has no figures, and must not go missing: {line}")
    if waiting:
        raise ValueError(f"{file}: no group's means follow {waiting[0].workload}; race whole groups")
    return rows
