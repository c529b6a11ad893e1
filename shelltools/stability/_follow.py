"""The path of equilibrium of a shell whose deflections are large (chapter 24)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.checks import Array, instance, number, one_of, positive, whole_number
from .._base.errors import ModelError, silenced, warn
from .._base.tables import Summarized, Table
from ..methods._newton import Balanced
from ..methods._nonlinear import ENDINGS, MAY_WRINKLE, check_resolved
from ..methods._solve import finite_or_refused
from ..methods._thinness import check_thin
from ..methods._tracer import Leg, Tracer
from ..model import Segment, Shell
from ..model._shell import combined, structure_of
from ..solution import Solution
from ..solution._contact import check_contact
from ..solution._fields import RESULTS, FieldName
from ._prestress import check_symmetric

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POINTS_IN_A_STEP = 4  # of a plot


class Path(Summarized):
    """What ``follow`` finds: states of equilibrium, in steps from no load. ``print`` gives a summary.

    ``factors``
        An array of the factor on the loads at each step. The limit points are steps too.
    ``limits``
        A tuple of the factors at which the load turns back, in order. The shell may wrinkle before it reaches one.
    ``stable``
        An array that says whether the path is stable on its way to each step, if the shell stays round.
    ``ending``
        Why the path ends where it does, as text.
    """

    factors: Array
    limits: tuple[float, ...]
    stable: Array
    ending: str

    def __init__(self, shell: Shell, legs: list[Leg], ending: str) -> None:
        self._shell, self._legs, self.ending = shell, legs, ending
        self.factors = np.array([0.0, *(leg.end.point.factor for leg in legs)])
        self.limits = tuple(float(leg.end.point.factor) for leg in legs if leg.ends_at_limit)
        self.stable = np.array([True, *(leg.stable for leg in legs)])

    def _solution(self, leg: Leg, balanced: Balanced) -> Solution:
        shell = combined([(balanced.point.factor, self._shell)])
        results = leg.newton.results(balanced.point, structure_of(shell))
        check_resolved(results)
        check_contact(results)
        return Solution(shell, "nonlinear", results)

    def at(self, factor: float) -> Solution:
        """The state where the path first reaches this factor.

        Returns a ``Solution``.
        """
        factor = number("factor", factor)
        for leg in self._legs:
            if leg.reaches(factor):
                with finite_or_refused():
                    return self._solution(leg, leg.to(factor).end)
        raise ModelError(
            f"The path does not reach the factor {factor:g}: it keeps between {self.factors.min():.8g} and "
            f"{self.factors.max():.8g}. To go further, give follow more limits, or a larger up_to."
        )

    def step(self, position: float) -> Solution:
        """The state at one of the ``factors``, by its position among them. A fraction gives a state between two steps.

        Returns a ``Solution``.
        """
        position, last = number("position", position), len(self._legs)
        position += (last + 1) * (position < 0)
        if not 0 <= position <= last:
            raise ModelError(f"The path's steps run from 0 to {last}.")
        return self._solution(*self._balanced(position))

    def _balanced(self, position: float) -> tuple[Leg, Balanced]:
        before = min(int(position), len(self._legs) - 1)
        with finite_or_refused():
            return self._legs[before], self._legs[before].at(position - before)

    def history(self, field: FieldName, segment: Segment | str, u: float) -> Array:
        """A field at one place, at every step.

        Returns an array like ``factors``.
        """
        one_of("field", field, RESULTS)
        with silenced():
            states = [self.step(position) for position in range(len(self.factors))]
        return np.array([getattr(state.at(segment, u), field) for state in states])

    def plot(
        self,
        field: FieldName = "w",
        segment: Segment | str | None = None,
        u: float | None = None,
        units: tuple[str, str] | None = None,
    ) -> Figure:
        """Plot the factor against a field at one place: by default, where that field ends up largest.

        Unstable parts are dashed, and limit points are marked. ``units`` is as in ``plot``.

        Returns a Matplotlib ``Figure``.
        """
        from ..view._plots.stability import plot_path

        if segment is None or u is None:
            peak = self.step(-1).extremes(field, segment).peak
            segment, u = peak.segment, peak.u if u is None else u
        at = self.step(0).at(segment, u)
        positions = np.arange(len(self._legs) * _POINTS_IN_A_STEP + 1) / _POINTS_IN_A_STEP
        with silenced():
            states = list(map(self._balanced, positions))
            factors = np.array([balanced.point.factor for _, balanced in states])
            values = np.array([getattr(self._solution(*state).at(segment, u), field) for state in states])
        stable = self.stable[np.ceil(positions).astype(int)]
        is_limit = np.isin(positions, [count for count, leg in enumerate(self._legs, 1) if leg.ends_at_limit])
        return plot_path(values, factors, stable, is_limit, field, (at.r, at.z), units)

    def _summary(self) -> Table:
        rows = [[str(count), f"{factor:.6g}"] for count, factor in enumerate(self.limits, 1)] or [["none", ""]]
        return Table(f"A path of {len(self._legs)} steps", ("limit", "factor"), rows, self._notes())

    def _notes(self) -> list[str]:
        return [self.ending, f"This is the path of a shell that stays round. {MAY_WRINKLE}"]

    def __repr__(self) -> str:
        limits = ", ".join(f"{factor:.6g}" for factor in self.limits) or "none"
        return f"<Path with limits: {limits}. {' '.join(self._notes())}>"


def follow(shell: Shell, limits: int = 1, up_to: float | None = None) -> Path:
    """Follow a shell through large deflections, as one factor scales all its loads, to so many limit points.

    It stops sooner if the factor reaches ``up_to``, or if the path cannot go on, and then says why. Pressures follow
    the wall, and all other loads keep their directions. The material stays elastic, and the shell stays round:
    **it may wrinkle before a limit**, which ``buckle(shell, prestress="nonlinear")`` checks.

    Returns a ``Path``.

    >>> import shelltools as st
    >>> cap = st.Segment(st.Arc(1000, 0, 8), 4, st.Material(2e5, 0.3))
    >>> path = st.follow(st.Shell([cap], [st.Support(cap.end, "clamped")], [st.Pressure(-1)]), limits=2)
    >>> [round(factor, 3) for factor in path.limits]
    [2.19, 1.641]
    >>> round(path.at(2.0).at(cap, 0.0).w, 2)
    -2.62
    """
    structure = structure_of(instance("The first argument of follow", shell, Shell))
    limits = whole_number("limits", limits, 1, 1000)
    up_to = None if up_to is None else positive("up_to", up_to)
    check_symmetric(structure, "follow")
    check_thin(structure)
    legs: list[Leg] = []
    with finite_or_refused():
        tracer, passed = Tracer(structure), 0
        for leg in tracer:
            if up_to is not None and leg.reaches(up_to):
                return Path(shell, [*legs, leg.to(up_to)], f"It ends at the factor {up_to:g}, as asked.")
            legs.append(leg)
            passed += leg.ends_at_limit
            if passed == limits:
                return Path(shell, legs, "It ends at a limit point, as asked.")
    assert tracer.ending is not None
    if not legs:
        raise ModelError(f"There is no path to follow: {ENDINGS[tracer.ending]}.")
    ending = f"It ends at the factor {legs[-1].end.point.factor:.6g}, where {ENDINGS[tracer.ending]}."
    if tracer.ending in ("branch", "failure") or up_to is not None:
        warn(f"The path stops early. {ending}")
    return Path(shell, legs, ending)
