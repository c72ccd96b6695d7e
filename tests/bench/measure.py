"""What the benchmarks share. Each prints ratios of times that it took in the same run."""

from __future__ import annotations

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
GES = BUILD / "bindings/cli/ges"


def make_towns(folder: Path, towns: int, each: int) -> Path:
    folder.mkdir(exist_ok=True)
    subprocess.run(
        [BUILD / "tests/bench/make_towns", folder, str(towns), str(each), "1"], check=True
    )
    return folder


def best_seconds(job: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return min(times)


def time_command(*arguments: str | Path, repeats: int = 3) -> tuple[float, float]:
    """The best seconds of ges, and its peak memory in MB."""
    peaks = []

    def job() -> None:
        child = subprocess.Popen([GES, *arguments], stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            raise RuntimeError(f"ges failed on {arguments}")
        peaks.append(usage.ru_maxrss * 1024 / 1e6)

    return best_seconds(job, repeats), max(peaks)
