"""Timing that is fair on a busy machine: the rivals take turns, and each keeps its best round."""

import os
import platform
import time
from collections.abc import Callable, Mapping


def best_times(rivals: Mapping[str, Callable[[], object]], rounds: int = 15) -> dict[str, float]:
    """Seconds a call. Each round repeats a rival for at least 20 ms."""
    best = dict.fromkeys(rivals, float("inf"))
    for _ in range(rounds):
        for name, run in rivals.items():
            start, calls = time.perf_counter(), 0
            while (spent := time.perf_counter() - start) < 0.02:
                run()
                calls += 1
            best[name] = min(best[name], spent / calls)
    return best


def report(title: str, times: Mapping[str, float], notes: Mapping[str, str] | None = None) -> None:
    """Print each time, and its ratio to the first."""
    print(f"\n{title}  [{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}]")
    first = next(iter(times.values()))
    for name, seconds in times.items():
        print(f"  {name:<34}{1e3 * seconds:>11.3f} ms {seconds / first:>9.2f} x  {(notes or {}).get(name, '')}")
