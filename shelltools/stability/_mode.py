"""The shape in which a shell buckles or vibrates."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.checks import Array
from .._base.tables import counted
from .._numerics.mesh import Mesh
from .._theory.symbols import ROW, Sheared
from ..methods._harmonic_model import as_complex
from ..model import Segment, Shell
from ..model._shell import structure_of
from ..solution import Solution
from ..solution._fields import Fields
from ..solution._harmonics import Harmonics
from ..solution._results import Results

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Mode:
    """A mode has a shape but no size. Here its largest movement is about 1, and its forces are those of that movement.

    ``waves``
        The number of full waves around the axis. The meridian at θ = 0 has the largest movement in its own plane.
    ``frequency``
        In cycles per unit time: hertz, with the usual units. For a mode of buckling it is ``None``.
    ``error_estimate``
        Of the frequency or the buckling factor, as a fraction of it.
    """

    waves: int
    frequency: float | None
    error_estimate: float

    def __init__(
        self, shell: Shell, mesh: Mesh, waves: int, series: Array, error_estimate: float, frequency: float | None = None
    ) -> None:
        self.waves, self.frequency, self.error_estimate = waves, frequency, error_estimate
        structure, n = structure_of(shell), np.array([waves])
        padded = np.zeros((1, len(ROW) + len(Sheared._fields), *series.shape[1:]))
        padded[0, : len(series)] = series
        harmonics = Harmonics(n, as_complex(n, padded / _peak(padded[0])))
        at_rest = np.zeros((len(ROW), mesh.count, 1)), np.zeros((len(structure.walls), 2, 6))
        self._results = Results(structure, mesh, *at_rest, harmonics=harmonics)
        self._solution = Solution(shell, "mode", self._results)

    def at(self, segment: Segment | str, u: ArrayLike | None = None, **place: ArrayLike) -> Fields[Any]:
        """The mode at places given as to ``Solution.at``.

        Returns ``Fields``.
        """
        return self._solution.at(segment, u, **place)

    def draw(self, magnify: float | None = None, cut_deg: float = 0.0) -> Figure:
        """Draw it in three dimensions, with its largest movement as long as ``magnify``, and colored by that movement.

        Returns a Matplotlib ``Figure``.
        """
        from ..view._plots.stability import draw_mode

        return draw_mode(self._results, magnify, cut_deg)

    def __repr__(self) -> str:
        frequency = "" if self.frequency is None else f", frequency {self.frequency:.6g}"
        return f"<Mode: {counted(self.waves, 'wave')}{frequency}>"


def _peak(series: Array) -> float:
    """The largest movement, with the sign of its largest part."""
    terms = np.polynomial.chebyshev.chebvander(np.linspace(-1, 1, 33), series.shape[-1] - 1)
    u_r, u_z, u_theta = movements = series[[ROW.u_r, ROW.u_z, len(ROW)]] @ terms.T
    size = max(np.hypot(u_r, u_z).max(), np.abs(u_theta).max())
    return float(np.copysign(size, movements.flat[np.abs(movements).argmax()]))
