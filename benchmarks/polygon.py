"""Error against unknowns and time, for each way of solving Riley's hexagon."""

import warnings
from functools import partial

import numpy as np
from _timing import best_times, report

from shelltools import calotte
from shelltools.literature import riley

ROOF = riley.roof()


def schemes() -> dict[str, partial[calotte.Solution]]:
    found = {}
    for conditions in ("riley", "integrated"):
        for count in (3, 8, 20):
            run = partial(calotte.collocate, ROOF, conditions=conditions)
            found[f"{conditions}, {count} points"] = partial(run, np.linspace(0, 30, count))
            found[f"{conditions}, least squares, {count}"] = partial(
                run, np.linspace(0, 30, 4 * count), harmonics=count
            )
    return found | {"corner sources": partial(calotte.solve, ROOF)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # twenty equal angles are ill conditioned, which is part of the result
    true, notes = calotte.solve(ROOF).at([0, ROOF.apothem], 0), {}
    for name, run in schemes().items():
        at = run().at([0, ROOF.apothem], 0)
        errors = abs(at.w[0] / true.w[0] - 1), abs(at.M_xx[1] / true.M_xx[1] - 1)
        notes[name] = f"{run().unknowns:>3} unknowns; apex w {errors[0]:.0e}, mid-side M {errors[1]:.0e}"
    report("Riley's hexagon; the errors are against corner sources", best_times(schemes(), rounds=3), notes)
