"""How the method "elements" scales with their number, by both of its routes."""

import tracemalloc
from functools import partial

from _timing import best_times, report

import shelltools as st


def edge_moment(divisions: int, formulation: str) -> float:
    belt = st.Segment(st.Arc(10_000, 10, 80), 10, st.Material(28_000, 0.2))
    shell = st.Shell([belt], [st.Support(belt.end, "clamped")], [st.Pressure(-0.1)])
    return st.solve(shell, "elements", divisions=divisions, formulation=formulation).at(belt, 1.0).M_s


if __name__ == "__main__":
    for formulation in ("exact", "1963"):
        rivals = {f"{count:,} elements": partial(edge_moment, count, formulation) for count in (1000, 10_000)}
        notes = {}
        for name, run in rivals.items():
            tracemalloc.start()
            moment = run()
            notes[name] = f"peak {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB; edge moment {moment:.3f}"
            tracemalloc.stop()
        report(f"formulation={formulation!r}", best_times(rivals, rounds=3), notes)
