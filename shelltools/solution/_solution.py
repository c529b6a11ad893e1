"""The answer of one method for one shell, as its user sees it."""

from __future__ import annotations

import math
import os
from functools import cached_property, partial
from numbers import Real
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike

from .._base.checks import Array, Point, number, numbers, one_of, place, point
from .._base.errors import ModelError
from .._base.tables import Summarized, Table
from .._theory.joints import movement
from ..model import Foundation, Ring, Segment, Shell, Support
from ..model._locate import locate
from ..model._segment import label, sheet_of
from ..model._shell import combined, structure_of
from . import _export
from ._contact import check_contact
from ._equilibrium import equilibrium_error
from ._extremes import Extremes, extremes
from ._fields import RESULTS, FieldName, Fields
from ._reaction import Reaction, reaction_of
from ._results import Results
from ._summary import summary
from ._sums import added, check_same_structure

if TYPE_CHECKING:
    from pandas import DataFrame


class Solution(Summarized):
    """The answer of one method for one shell. ``solve`` makes it, and ``print`` gives a summary of it.

    Linear solutions of one structure can be multiplied and added, as in ``1.35 * weight + 1.5 * snow``. The result is
    a ``Solution`` too. A support's imposed movement counts as a load.

    ``shell``, ``method``
        The ``Shell`` that was solved, and the method's name.
    ``error_estimate``
        The exact method's estimate of its largest error in any field, as a fraction of the largest value of that
        kind. The other methods do not know their error, and give ``None``.

    >>> import shelltools as st
    >>> dome = st.Segment(st.Arc(10_000, 0, 60), 100, st.Material(28_000, 0.2))
    >>> clamp = st.Support(dome.end, "clamped")
    >>> solution = st.solve(st.Shell([dome], [clamp], [st.Pressure(-0.1)]))
    >>> solution.at(dome, angle_deg=[50, 55, 60]).M_s.round()
    array([  1859.,   1897., -12178.])
    >>> round(solution.reaction(clamp).axial, 3)
    433.013
    >>> round(solution.extremes("M_s").max.value)
    2591
    """

    shell: Shell
    method: str
    error_estimate: float | None

    def __init__(self, shell: Shell, method: str, results: Results) -> None:
        self.shell, self.method = shell, method
        self.error_estimate = results.error_estimate
        self._results = results

    def _find(self, segment: Segment | str) -> int:
        if isinstance(segment, Segment):
            if (position := self._results.structure.position(segment)) is None:
                raise ModelError(f"The solved shell does not include {label(segment)}.")
            return position
        named = [i for i, one in enumerate(self.shell.segments) if one.name and one.name == segment]
        if len(named) != 1:
            raise ModelError(f"Give a Segment of the shell, or a name that just one has, not {segment!r}.")
        return named[0]

    @overload
    def at(
        self,
        segment: Segment | str,
        u: float | None = None,
        *,
        angle_deg: float | None = None,
        z: float | None = None,
        r: float | None = None,
        theta_deg: float = 0.0,
    ) -> Fields[float]: ...

    @overload
    def at(
        self,
        segment: Segment | str,
        u: ArrayLike | None = None,
        *,
        angle_deg: ArrayLike | None = None,
        z: ArrayLike | None = None,
        r: ArrayLike | None = None,
        theta_deg: ArrayLike = 0.0,
    ) -> Fields[Array]: ...

    def at(
        self,
        segment: Segment | str,
        u: ArrayLike | None = None,
        *,
        angle_deg: ArrayLike | None = None,
        z: ArrayLike | None = None,
        r: ArrayLike | None = None,
        theta_deg: ArrayLike = 0.0,
    ) -> Fields[Any]:
        """The results on a segment (or the segment of that name), at a number or an array of places.

        Give the place by one of: ``u`` in [0, 1], the height ``z``, the radius ``r``, or ``angle_deg``.
        That is an arc's own angle; on other meridians it runs from the upward axis to the outer normal.
        ``theta_deg`` is the place around the axis. Where something is attached inside the segment, the results are
        those just past it, toward the segment's end.

        Returns ``Fields``: floats for one place, or arrays with the broadcast shape of the places and the angles.
        """
        position, structure = self._find(segment), self._results.structure
        own = structure.segments[position]
        path, _, side = sheet_of(own)
        ways = {"u": u, "angle_deg": angle_deg, "z": z, "r": r}
        places, angles = (
            locate(path, side, partial(label, own), ways, structure.same_point),
            numbers("theta_deg", theta_deg),
        )
        try:
            np.broadcast(places, angles)
        except ValueError:
            raise ModelError("The places and theta_deg must have one shape. For a grid, make one a column.") from None
        return self._results.on_segment(position, places, angles)

    def reaction(self, support: Support | Foundation | Point, theta_deg: float = 0.0) -> Reaction:
        """The reaction of a foundation or a support, which may be given by its point. ``theta_deg`` is as for ``at``.

        Returns a ``Reaction``.
        """
        if isinstance(support, Foundation):
            if support not in self.shell.supports:
                raise ModelError("The solved shell does not include this Foundation.")
            found: Support | Foundation | None = support
        else:
            at = support.at if isinstance(support, Support) else point("support", support)
            found = self._results.structure.support_at(at)
        if found is None:
            raise ModelError(f"There is no support at {place(at)}.")
        # A membrane needs its thrust whether the support can give it or not.
        needed = "membrane" in self.method
        return reaction_of(self._results, found, math.radians(number("theta_deg", theta_deg)), needed)

    @property
    def reactions(self) -> tuple[Reaction, ...]:
        """A tuple with a ``Reaction`` for each support and foundation, in the shell's order."""
        return tuple(self.reaction(support) for support in self.shell.supports)

    def ring_force(self, ring: Ring) -> float:
        """The hoop force in a ring, positive in tension. Where it varies around the axis, this is its mean.

        Returns a float.
        """
        if ring not in self.shell.rings:
            raise ModelError(f"The solved shell does not include {ring!r}.")
        if "membrane" in self.method:
            raise ModelError("The method 'membrane' takes no account of a ring. Use 'geckeler' or 'exact'.")
        joint = self._results.structure.joint_at(ring.at)
        return joint.ring_tension(ring, movement(joint, self._results.states))

    @cached_property
    def equilibrium_error(self) -> float:
        """The worst imbalance of forces or moments on any segment or joint, over the largest force: a float."""
        return equilibrium_error(self._results)

    def extremes(self, field: FieldName, segment: Segment | str | None = None) -> Extremes:
        """The least and greatest value of a field and where they occur, on one segment or on all.

        Returns ``Extremes``. ``field`` names a movement, a force, a moment or a stress of ``Fields``. For
        ``"contact"``, only segments with a foundation count.
        """
        one_of("field", field, RESULTS)
        walls = None if segment is None else self._results.structure.walls_of[self._find(segment)]
        return extremes(self._results, [field], walls)[field]

    def table(self, points: int | None = None, theta_deg: ArrayLike | None = None) -> dict[str, Array]:
        """Every field as a column, with the segment's name first.

        By default the rows crowd into the edge zones; ``points`` asks for that many, evenly in u, a segment. If a load
        varies around the axis, they repeat for each of ``theta_deg``, or else every 15°.

        Returns a dict of one-dimensional arrays of one length: ``"segment"``, then each name of ``Fields`` that the
        shell has any use for. A segment with no name is called "segment 1", and so on.
        """
        return _export.columns(self._results, points, theta_deg)

    def to_pandas(self, points: int | None = None, theta_deg: ArrayLike | None = None) -> DataFrame:
        """Returns the ``table`` as a pandas ``DataFrame``, with a row for each place."""
        import pandas

        return pandas.DataFrame(self.table(points, theta_deg))

    def to_csv(
        self,
        path: str | os.PathLike[str] | None = None,
        points: int | None = None,
        encoding: str = "utf-8",
        theta_deg: ArrayLike | None = None,
    ) -> str:
        """Write the ``table`` as CSV at full precision, to ``path`` if that is given.

        For Excel give ``encoding="utf-8-sig"``, or it will garble any name that is not plain ASCII.

        Returns the text, with the names of the columns on its first line.
        """
        text = _export.as_csv(self.table(points, theta_deg))
        if path is not None:
            _export.save(text, path, encoding)
        return text

    __array_ufunc__ = None  # so that a NumPy number leaves the product to us

    def __mul__(self, factor: float) -> Solution:
        return (
            _combination((number("A solution's factor", factor), self)) if isinstance(factor, Real) else NotImplemented
        )

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Solution:
        return self * (1 / divisor)

    def __neg__(self) -> Solution:
        return self * -1

    def __add__(self, other: Solution) -> Solution:
        return _combination((1.0, self), (1.0, other)) if isinstance(other, Solution) else NotImplemented

    def __radd__(self, other: int) -> Solution:
        return self if other == 0 else NotImplemented  # the built-in sum starts from 0

    def __sub__(self, other: Solution) -> Solution:
        return _combination((1.0, self), (-1.0, other)) if isinstance(other, Solution) else NotImplemented

    def _summary(self) -> Table:
        return summary(title(self), self._results, zip(self.shell.supports, self.reactions))

    def __repr__(self) -> str:
        return f"<Solution by {title(self)!r} of {repr(self.shell)[1:-1]}>"


def _combination(*terms: tuple[float, Solution]) -> Solution:
    first = terms[0][1].shell
    for _, solution in terms:
        if solution._results.deflected:
            raise ModelError(
                "Nonlinear solutions can be neither added nor multiplied: twice the load does not give twice the "
                "answer. Combine the loads, as in [1.35 * weight, 1.5 * snow], and solve that shell."
            )
        check_same_structure(first, solution.shell)
    shell = combined([(factor, solution.shell) for factor, solution in terms])
    results = added(structure_of(shell), [(factor, solution._results) for factor, solution in terms])
    if len(terms) > 1:
        check_contact(results)
    methods = dict.fromkeys(name for _, solution in terms for name in solution.method.split(" and "))
    return Solution(shell, " and ".join(methods), results)


def results_of(solution: Solution) -> Results:
    """What drawings and other analyses work from."""
    return solution._results


def title(solution: Solution) -> str:
    """Its method, as a legend names it."""
    return solution.method + " with shear" * solution._results.shear
