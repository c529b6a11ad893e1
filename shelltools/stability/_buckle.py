"""The load at which a perfect, elastic shell buckles (chapter 22)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal

import numpy as np

from .._base.checks import Array, instance, one_of
from .._base.errors import ModelError, warn_not_met
from .._base.tables import Summarized, Table, counted
from .._numerics.mesh import Mesh
from .._numerics.refinement import refine
from ..methods._exact import exact
from ..methods._harmonic_model import HarmonicModel
from ..methods._nonlinear import ENDINGS
from ..methods._solve import finite_or_refused
from ..methods._thinness import check_thin
from ..model import Shell
from ..model._loads import Load
from ..model._shell import at_rest, structure_of, with_loads
from ._bifurcation import Bifurcation
from ._mode import Mode
from ._prestress import check_symmetric, check_upright, linear_state, prestress_of
from ._search import TOLERANCE, allowed_waves, errors_of, first_mesh
from ._wrinkling import Wrinkling

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ABSURD_STRAIN = 0.3
_NEIGHBORS = 2  # on each side of the critical wave number
_CAUTION = "Real shells buckle well below this load, often below half of it: they have dents, and they may yield."
_NO_LOAD = "The shell has no load for the factor to multiply."
Kind = Literal["bifurcation", "limit", "none"]


class Buckling(Summarized):
    """What ``buckle`` finds. ``print`` gives a summary.

    ``factor``
        The least positive factor on the loads at which the shell buckles, or infinity if it does not.
    ``waves``, ``mode``
        The number of waves around the axis, and the ``Mode``. With no buckling both are ``None``.
    ``kind``
        ``"bifurcation"`` into another shape, ``"limit"`` if the shell snaps through first, or ``"none"``.
    ``error_estimate``
        Of the factor, as a fraction of it.
    """

    factor: float
    waves: int | None
    mode: Mode | None
    kind: Kind
    error_estimate: float

    def __init__(
        self, factor: float, mode: Mode | None, kind: Kind, by_waves: Callable[[], dict[int, float]], note: str = ""
    ) -> None:
        self.factor, self.mode, self.kind = factor, mode, kind
        self.waves = mode.waves if mode else None
        self.error_estimate = mode.error_estimate if mode else 0.0
        self._by_waves, self._note = by_waves, note

    @cached_property
    def by_waves(self) -> dict[int, float]:
        """A dict of the least factor, or infinity if there is none, for each wave number around the critical one."""
        return self._by_waves()

    def plot(self) -> Figure:
        """Plot the factor against the wave number.

        Returns a Matplotlib ``Figure``.
        """
        from ..view._plots.stability import plot_factors

        if self.waves is None:
            raise ModelError("The shell does not buckle, so there is nothing to plot.")
        return plot_factors(self.by_waves, self.waves)

    def _verdict(self) -> str:
        if self.kind == "none":
            return f"No buckling: {self._note}."
        how = "snaps through at a limit point" if self.kind == "limit" else "bifurcates"
        shape = f"into {counted(self.waves, 'wave')}" if self.waves else "staying round"
        return f"At {self.factor:.6g} times its loads the shell {how}, {shape}.{self._note}"

    def _summary(self) -> Table:
        rows = [[str(n), f"{factor:.6g}"] for n, factor in self.by_waves.items()]
        return Table(self._verdict(), ("waves", "factor"), rows, [_CAUTION] * (self.kind != "none"))

    def __repr__(self) -> str:
        return f"<{self._verdict()}{f' {_CAUTION}' * (self.kind != 'none')}>"


def buckle(
    shell: Shell,
    pressure: Literal["follower", "dead"] = "follower",
    prestress: Literal["linear", "nonlinear"] = "linear",
    constant: Iterable[Load] | Load = (),
    waves: int | range | None = None,
) -> Buckling:
    """Find the least factor on a shell's loads at which it buckles, over all numbers of waves around the axis.

    **This is the load of a perfect, elastic shell. Real ones buckle well below it.**

    Pressures and liquids follow the wall as it moves, unless ``pressure`` is ``"dead"``. With ``prestress="nonlinear"``
    the shell is first deflected, as in ``follow``, and a limit point counts too. ``constant`` lists those of the
    shell's loads that the factor leaves alone. ``waves`` is a number or a range that limits the search.
    The loads must be the same all around the axis.

    Returns a ``Buckling``.

    >>> import shelltools as st
    >>> tube = st.Segment(st.Line((1000, 0), (1000, 3000)), 4, st.Material(2e5, 0.3))
    >>> ends = [st.Support(at, "diaphragm") for at in (tube.start, tube.end)]
    >>> found = st.buckle(st.Shell([tube], ends, [st.Pressure(-0.1)]))
    >>> round(found.factor, 4), found.waves
    (0.6359, 6)
    """
    structure = structure_of(instance("The first argument of buckle", shell, Shell))
    follower = one_of("pressure", pressure, ("follower", "dead")) == "follower"
    is_linear = one_of("prestress", prestress, ("linear", "nonlinear")) == "linear"
    if not (follower or is_linear):
        raise ModelError("With prestress='nonlinear' a pressure follows the wall. Give a dead one as a Traction.")
    allowed = allowed_waves(waves)
    check_symmetric(structure, "buckle")
    if 1 in allowed:
        check_upright(structure, shell.loads, follower)
    scaled, fixed = _parted(shell, constant)
    with finite_or_refused():
        found = (
            _linear(shell, scaled, fixed, follower, allowed) if is_linear else _nonlinear(shell, scaled, fixed, allowed)
        )
    check_thin(structure)
    # On a path, that of the fields stands in for the error of the factor, which is far smaller.
    if found.error_estimate > (10 if found.waves == 0 and not is_linear else 1) * TOLERANCE:
        warn_not_met(TOLERANCE, found.error_estimate)
    return found


def _parted(shell: Shell, constant: Iterable[Load] | Load) -> tuple[Shell, Shell | None]:
    """The shell under the loads that grow, and under the others. Each keeps the rest at zero, and so its walls."""
    named = list(constant) if isinstance(constant, Iterable) else [constant]
    if not named:
        return shell, None
    for load in named:
        if load not in shell.loads:
            raise ModelError(
                f"constant lists {load!r}, which is not one of the shell's loads. Add it to the Shell too."
            )
    # Of two equal loads, naming one leaves the other to grow.
    is_fixed = [shell.loads[:position].count(load) < named.count(load) for position, load in enumerate(shell.loads)]
    scaled = with_loads(shell, [load * float(not fixed) for load, fixed in zip(shell.loads, is_fixed)], shell.supports)
    fixed_loads = [load * float(fixed) for load, fixed in zip(shell.loads, is_fixed)]
    return scaled, with_loads(shell, fixed_loads, map(at_rest, shell.supports))


def _around(n: int, waves: range) -> range:
    position = waves.index(n)
    return waves[max(position - _NEIGHBORS, 0) : position + _NEIGHBORS + 1]


def _linear(shell: Shell, scaled: Shell, fixed: Shell | None, follower: bool, waves: range) -> Buckling:
    structure = structure_of(shell)
    whole = linear_state(structure)  # only all the loads together say whether the soil must pull
    state = exact(structure_of(scaled)) if fixed else whole
    fixed_state = exact(structure_of(fixed)) if fixed else None

    def attempt(mesh: Mesh) -> tuple[Buckling, Array]:
        model = HarmonicModel(structure, mesh)
        growing = prestress_of(model, state, follower)
        if not growing.strain:
            raise ModelError(_NO_LOAD)
        problem = Bifurcation(model, growing, prestress_of(model, fixed_state, follower) if fixed_state else None)
        ceiling = _ABSURD_STRAIN / growing.strain
        if not (critical := problem.search(waves, ceiling)):
            note = f"these loads would strain the shell by {_ABSURD_STRAIN:.0%} first"
            return Buckling(math.inf, None, "none", dict, note), np.zeros(mesh.count)
        around = {n: problem.least(n, ceiling) for n in _around(critical[0], waves) if n != critical[0]}
        found = {n: one for n, one in (dict([critical]) | around).items() if one}
        n, vectors, factors = problem.polished(found)
        best = int(factors.argmin())
        errors = errors_of(model, n, vectors)
        # The two ways to the factor differ by the rounding of the matrices, and the second by about its square.
        rounding = (factors[best] / found[n[best]].upper - 1) ** 2
        (series,) = model.series(n[[best]], vectors[:, [best]])
        mode = Mode(shell, mesh, int(n[best]), series, float(max(errors.max(), rounding)))
        by_waves = dict.fromkeys(around, math.inf) | dict(zip(n.tolist(), factors.tolist()))
        strain = factors[best] * growing.strain
        note = f" Its strain would then be about {strain:.0%}, so the material fails first." * bool(strain > 0.05)
        by_waves = dict(sorted(by_waves.items()))
        return Buckling(float(factors[best]), mode, "bifurcation", by_waves.copy, note), errors

    return refine(first_mesh(structure), attempt, TOLERANCE, most_rounds=12)[0]


def _nonlinear(shell: Shell, scaled: Shell, fixed: Shell | None, waves: range) -> Buckling:
    wrinkling = Wrinkling(scaled, fixed)
    if wrinkling.tracer.ending == "unloaded":
        raise ModelError(_NO_LOAD)
    if found := wrinkling.first(waves):
        mode = Mode(shell, found.mesh, found.waves, found.series, found.error)
        neighbors = partial(_wrinkles, wrinkling, _around(found.waves, waves), found.waves, found.factor)
        return Buckling(found.factor, mode, "bifurcation", neighbors)
    leg, ending = wrinkling.rising_legs()[-1], wrinkling.tracer.ending
    factor = leg.end.point.factor
    if not leg.ends_at_limit and ending == "failure":
        raise ModelError(f"At {factor:.6g} times the loads, {ENDINGS[ending]}. The shell had not buckled by then.")
    if not leg.ends_at_limit and ending in ("strain", "movement"):
        return Buckling(math.inf, None, "none", dict, f"at {factor:.3g} times the loads, {ENDINGS[ending]}")
    error = float(leg.newton.errors(leg.end.point).max())
    mode = Mode(shell, leg.newton.mesh, 0, leg.newton.small_change(leg.end), error)
    searched = (
        "It does not wrinkle sooner while it is perfect, but"
        if waves == allowed_waves(None)
        else "Not all wave numbers were searched, and"
    )
    note = f" {searched} a real shell may wrinkle sooner."
    return Buckling(factor, mode, "limit" if leg.ends_at_limit else "bifurcation", partial(dict, {0: factor}), note)


def _wrinkles(wrinkling: Wrinkling, waves: range, critical: int, factor: float) -> dict[int, float]:
    """Each takes a search of its own along the path, as far as twice the least factor."""
    found = {n: wrinkling.first(range(n, n + 1), 2 * factor) for n in waves if n not in (0, critical)}
    factors = {n: one.factor if one else math.inf for n, one in found.items()}
    return dict(sorted((factors | {critical: factor}).items()))
