from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.checks import store
from .._base.errors import ModelError, silenced
from .._base.tables import counted
from ._building import build
from ._loads import Load
from ._segment import Segment
from ._structure import Structure
from ._supports import Foundation, Ring, Support

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Shell:
    """Segments, with their supports, foundations, loads and rings.

    A segment is joined wherever its end lies on another, rigidly unless it is hinged. A free end, a support, a ring or
    a load may miss by a tenth of the thickness, as rounded dimensions do.

    An end on the axis needs no support. Neither does a closed vessel whose loads balance; its ``u_z`` is
    then measured from its segments' lowest end. A shell takes up to 20,000 segments.

    >>> import shelltools as st
    >>> dome = st.Segment(st.Arc(10_000, 0, 60), 100, st.Material(28_000, 0.2))
    >>> clamp = st.Support(dome.end, "clamped")
    >>> st.Shell([dome], supports=[clamp], loads=[st.Pressure(-0.1)])
    <Shell: 1 segment, 1 support, 1 load>
    """

    segments: tuple[Segment, ...]
    supports: tuple[Support | Foundation, ...]
    loads: tuple[Load, ...]
    rings: tuple[Ring, ...]
    _structure: Structure = field(init=False, compare=False)

    def __init__(
        self,
        segments: Iterable[Segment] | Segment,
        supports: Iterable[Support | Foundation] | Support | Foundation = (),
        loads: Iterable[Load] | Load = (),
        rings: Iterable[Ring] | Ring = (),
    ) -> None:
        store(self, segments=_several("segments", segments, Segment))
        store(self, supports=_several("supports", supports, Support, Foundation))
        store(self, loads=_several("loads", loads, Load))
        store(self, rings=_several("rings", rings, Ring))
        store(self, _structure=build(self.segments, self.supports, self.loads, self.rings))

    def draw(self, ax: Axes | None = None) -> Figure:
        """Draw the section with its supports, rings and loads, on ``ax`` if given.

        Returns the Matplotlib ``Figure``.
        """
        from ..view._plots.drawing import draw  # the one import against the grain, so Matplotlib loads only now

        return draw(self, ax)

    def _repr_png_(self) -> bytes:
        from ..view._plots.drawing import thumbnail

        return thumbnail(self)

    def __repr__(self) -> str:
        counts = {"segment": self.segments, "support": self.supports, "load": self.loads, "ring": self.rings}
        parts = [counted(len(items), name) for name, items in counts.items() if items]
        return f"<Shell: {', '.join(parts)}>"


def structure_of(shell: Shell) -> Structure:
    """The one view of a shell that solvers and drawings work from."""
    return shell._structure


def combined(terms: Sequence[tuple[float, Shell]]) -> Shell:
    """One structure under a sum of factors times its cases."""
    loads = [factor * load for factor, shell in terms for load in shell.loads]
    movements: dict[Support | Foundation, Any] = defaultdict(float)
    for factor, shell in terms:
        for support in shell.supports:
            if isinstance(support, Support):
                movements[at_rest(support)] += factor * np.array([support.u_r, support.u_z, support.rotation])
    _, first = terms[0]
    supports = [_moved(support, movements[at_rest(support)]) for support in first.supports]
    return with_loads(first, loads, supports)


def with_loads(shell: Shell, loads: Iterable[Load], supports: Iterable[Support | Foundation]) -> Shell:
    with silenced():  # its slips were reported when its cases were made
        return Shell(shell.segments, supports, loads, shell.rings)


def at_rest(support: Support | Foundation) -> Support | Foundation:
    """An imposed movement is a load, and no part of the structure."""
    return _moved(support, (0.0, 0.0, 0.0))


def _moved(support: Support | Foundation, movement: Any) -> Support | Foundation:
    if isinstance(support, Foundation):
        return support
    u_r, u_z, rotation = movement
    return replace(support, u_r=u_r, u_z=u_z, rotation=rotation)


def _several(name: str, given: Any, kind: type, *others: type) -> tuple[Any, ...]:
    items = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)
    for item in items:
        if not isinstance(item, (kind, *others)):
            raise ModelError(f"{name} must be a list of {kind.__name__} objects, but it holds {item!r}.")
    return items
