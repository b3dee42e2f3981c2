"""python -m tests.benchmarks.solves: single solves, and long tables through the command."""

import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from steampilot.project import edits, files, running
from tests.benchmarks.targets import exit_status, seconds, show

CASES = [
    ("steam-660mw", "cooling_temperature", range(0, 40, 2), 50),
    ("steam-660mw-mapped", "cooling_temperature", range(0, 40, 2), 100),
    ("supercritical-800mw", "net_power", range(240, 841, 30), 150),
    ("desuperheater", "steam_temperature", range(110, 310, 10), 20),
    ("saturator", "gas_temperature", range(40, 140, 5), 20),
]


def solve_ms(name, key, value):
    project = edits.with_typed(files.load(name), {key: value})
    assert running.solve(project).solved
    return 1e3 * statistics.median(seconds(lambda: running.solve(project)) for _ in range(3))


def batch(rows):
    """Seconds, and the peak of resident memory in MB."""
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "year.csv")
        river = (15 - 11 * math.cos(math.tau * hour / 8760) + math.sin(math.tau * hour / 24) for hour in range(rows))
        table.write_text("hour,cooling_temperature\n" + "".join(f"{n},{t:.4f}\n" for n, t in enumerate(river)))
        began = time.perf_counter()
        command = [sys.executable, "-m", "steampilot", "batch", "steam-660mw", table, "--out", Path(folder, "out.csv")]
        _, status, usage = os.wait4(subprocess.Popen(command, stderr=subprocess.DEVNULL).pid, 0)
        assert status == 0
        return time.perf_counter() - began, usage.ru_maxrss / 1024


def main():
    for name, key, values, target in CASES:
        show(f"{name}: size and solve, slowest point", max(solve_ms(name, key, v) for v in values), "ms", under=target)
    (year, _), (decade, memory) = batch(8760), batch(87_600)
    show("8 760 rows", year, "s", under=60)
    show("87 600 rows, over the time of 8 760", decade / year, "×", under=12)
    show("87 600 rows, peak memory", memory, "MB", under=500)
    return exit_status()


if __name__ == "__main__":
    sys.exit(main())
