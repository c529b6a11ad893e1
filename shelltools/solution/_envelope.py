"""The least and the greatest of several cases."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.checks import Array, instance, one_of
from .._base.errors import ModelError
from .._base.tables import Summarized, Table
from ..model import Segment
from ._extremes import Extremes
from ._fields import RESULTS, FieldName, Fields
from ._solution import Solution, results_of
from ._summary import SHOWN, cells
from ._sums import check_same_structure

Case = int | str


class Bound:
    """One side of an envelope. Each field takes its own worst case, so two fields need not occur together."""

    def __init__(self, cases: Mapping[Case, Solution], sign: int) -> None:
        self._cases, self._sign = cases, sign

    def at(self, segment: Segment | str, u: ArrayLike | None = None, **place: ArrayLike) -> Fields[Any]:
        """The bound of every field, at places given as to ``Solution.at``.

        Returns ``Fields``.
        """
        fields = [solution.at(segment, u, **place) for solution in self._cases.values()]
        return Fields(partial(_worst, fields, np.max if self._sign > 0 else np.min), {}, _names(self._cases))

    def case(self, field: FieldName, segment: Segment | str, u: ArrayLike | None = None, **place: ArrayLike) -> Any:
        """Which case governs a field, at places given as to ``Solution.at``.

        Returns the case's keyword or position, or an array of them.
        """
        one_of("field", field, RESULTS)
        values = [getattr(solution.at(segment, u, **place), field) for solution in self._cases.values()]
        return np.array(list(self._cases), object)[np.argmax(self._sign * np.array(values), axis=0)]


def _worst(fields: list[Fields[Any]], pick: Callable[..., Array], name: str) -> Array:
    return pick([getattr(one, name) for one in fields], axis=0)


def _names(cases: Mapping[Case, Solution]) -> tuple[str, ...]:
    return max((results_of(solution).names for solution in cases.values()), key=len)


class Envelope(Summarized):
    """The bounds of several cases. ``envelope`` makes it, ``print`` gives a summary, and ``plot`` draws it.

    ``min``, ``max``
        Each is a ``Bound``.
    ``cases``
        A dict of the solutions, by keyword or position.
    """

    min: Bound
    max: Bound
    cases: dict[Case, Solution]

    def __init__(self, cases: dict[Case, Solution]) -> None:
        self.cases = cases
        self.min, self.max = Bound(cases, -1), Bound(cases, 1)

    def extremes(self, field: FieldName, segment: Segment | str | None = None) -> Extremes:
        """The least and the greatest value of a field in any case, on one segment or on all.

        Returns ``Extremes``, whose two values each name their ``case``.
        """
        found = {case: solution.extremes(field, segment) for case, solution in self.cases.items()}
        low = min(found, key=lambda case: found[case].min.value)
        high = max(found, key=lambda case: found[case].max.value)
        return Extremes(replace(found[low].min, case=low), replace(found[high].max, case=high))

    def _summary(self) -> Table:
        structure = results_of(next(iter(self.cases.values()))).structure
        rows = []
        for name in filter(_names(self.cases).__contains__, SHOWN):
            low, high = self.extremes(name)
            rows.append([name, *cells(structure, low), str(low.case), *cells(structure, high), str(high.case)])
        header = "field", "least", "at (r, z)", "case", "greatest", "at (r, z)", "case"
        return Table(f"Envelope of {len(self.cases)} cases", header, rows)

    def __repr__(self) -> str:
        return f"<Envelope of {len(self.cases)} cases>"


def envelope(*solutions: Solution, **named: Solution) -> Envelope:
    """The least and the greatest of several solutions of one structure. A case is named by its keyword, if it has one.

    Returns an ``Envelope``.

    >>> import shelltools as st
    >>> wall = st.Segment(st.Line((10, 0), (10, 6)), 0.3, st.Material(30e6, 0.2))
    >>> def under(load):
    ...     return st.solve(st.Shell([wall], [st.Support(wall.start, "clamped")], [load]))
    >>> water, earth = under(st.Liquid(9.81, 6)), under(st.Liquid(7, 4, face="outer"))
    >>> worst = st.envelope(full=1.2 * water, empty=1.35 * earth)
    >>> worst.extremes("M_s").min
    -21.8022 at (r, z) = (10, 0), in case 'empty'
    >>> round(worst.max.at(wall, z=3).N_theta)
    356
    """
    cases: dict[Any, Solution] = {**dict(enumerate(solutions)), **named}
    if not cases:
        raise ModelError("envelope needs at least one solution.")
    first, *_ = (instance("Each case of an envelope", solution, Solution) for solution in cases.values())
    for solution in cases.values():
        check_same_structure(first.shell, solution.shell)
    return Envelope(cases)
