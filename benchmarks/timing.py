"""What the benchmarks share. Each goal is a ratio within one run, since machines differ."""

import time
from collections.abc import Callable


def best_of(runs: int, work: Callable[[], object]) -> float:
    """Seconds. The fastest run is the one that other processes disturbed least."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def report(what: str, measured: str, goal: str = "", holds: bool | None = None) -> None:
    verdict = "" if holds is None else "holds" if holds else "MISSED"
    print(f"{what:<52} {measured:<34} {goal:<16} {verdict}", flush=True)
