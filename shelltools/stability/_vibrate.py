"""The lowest natural frequencies of a shell (chapter 23)."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._base.checks import Array, instance, true_or_false, whole_number
from .._base.errors import ModelError, warn, warn_not_met
from .._numerics.eigenvalues import Least, cholesky, least_positive, lowest
from .._numerics.forms import Form
from .._numerics.mesh import Mesh
from .._numerics.refinement import refine
from .._theory import sanders
from ..methods._harmonic_model import HarmonicModel
from ..methods._solve import finite_or_refused
from ..methods._thinness import check_thin
from ..model import Material, Shell
from ..model._shell import structure_of
from ..model._structure import Structure
from ._bifurcation import Bifurcation
from ._mode import Mode
from ._prestress import Prestress, check_symmetric, check_upright, linear_state, prestress_of
from ._search import TOLERANCE, allowed_waves, errors_of, first_mesh, search


def vibrate(
    shell: Shell, count: int = 6, prestress: bool = False, waves: int | range | None = None
) -> tuple[Mode, ...]:
    """Find the ``count`` lowest modes of a shell, over all numbers of waves around the axis.

    Each material needs a ``density``. The loads play no part, unless ``prestress`` lets their forces stiffen or soften
    the shell. No load adds mass, not even a liquid. ``waves`` is a number or a range that limits the search.
    A mode with waves has a twin, turned by a quarter of a wave, and the pair is listed once. Rigid movements are not
    listed, and twisting about the axis is.

    Returns a tuple of ``Mode``, in the order of their frequencies.

    >>> import shelltools as st
    >>> steel = st.Material(E=2e11, nu=0.3, density=7800)  # N, m and kg
    >>> tube = st.Segment(st.Line((1, 0), (1, 4)), 0.01, steel)
    >>> ends = [st.Support(at, "diaphragm") for at in (tube.start, tube.end)]
    >>> first, *_ = st.vibrate(st.Shell([tube], ends))
    >>> round(first.frequency, 2), first.waves
    (46.85, 4)
    """
    structure = structure_of(instance("The first argument of vibrate", shell, Shell))
    count, allowed = whole_number("count", count, 1, 200), allowed_waves(waves)
    true_or_false("prestress", prestress)
    _check_masses(shell, structure)
    if prestress:
        check_symmetric(structure, "vibrate with a prestress")
        if 1 in allowed:
            check_upright(structure, shell.loads, follower=True)

    def attempt(mesh: Mesh) -> tuple[tuple[Mode, ...], Array]:
        model = HarmonicModel(structure, mesh)
        return _Vibration(model, prestress_of(model, state, True) if state else None).modes(shell, count, allowed)

    with finite_or_refused():
        state = linear_state(structure) if prestress else None
        modes, _ = refine(first_mesh(structure, max(3, count / 4)), attempt, TOLERANCE, most_rounds=12)
    check_thin(structure)
    if (error := max(mode.error_estimate for mode in modes)) > TOLERANCE:
        warn_not_met(TOLERANCE, error)
    return modes


def _check_masses(shell: Shell, structure: Structure) -> None:
    owners = {wall.material: wall.label for wall in structure.walls if wall.material.density is None}
    owners |= {ring.material: "a ring" for ring in shell.rings if ring.material.density is None}
    for owner in owners.values():
        raise ModelError(
            f"The material of {owner} has no density. Give Material(..., density=...), a mass per volume: the unit "
            "weight over g. For steel that is 7850 with N and m, 7.85 with kN and m, and 7.85e-9 with N and mm."
        )
    if any(liquid.level > wall.path.bounds.z_min for wall in structure.walls for liquid in wall.loading.liquids):
        warn("The Liquid's mass is not included. It moves with the wall, so the true frequencies may be far lower.")


def _density(material: Material) -> float:
    return material.density or 0.0


class _Found(NamedTuple):
    value: float  # ω²
    n: int
    vector: Array


class _Vibration:
    def __init__(self, model: HarmonicModel, prestress: Prestress | None) -> None:
        self.model, self._prestress = model, prestress
        self._mass = model.panels.each_wall(lambda wall, *_: _density(wall.material)) * model.at.t

    @cached_property
    def _kinetic(self) -> Form:
        model, moved = self.model, self.model.ring_strains
        mass = model.of_rings(_density(ring.material) * ring.area for ring in model.rings)
        polar = model.of_rings(_density(one.material) * (one.inertia + (one.inertia_plan or 0)) for one in model.rings)
        of_rings = [
            *(sanders.square(mass, part) for part in (moved.U, moved.W, moved.V)),
            sanders.square(polar, moved.chi),
        ]
        return model.form(sanders.kinetic(self._mass, model.movement), of_rings)

    def _pencil(self, n: int) -> tuple[Array, Array]:
        stiffness = self.model.stiffness_band(n, pinned=False)
        if self._prestress:
            stiffness += self.model.band(self._prestress.form, n)
        return stiffness, self.model.band(self._kinetic, n)

    def _rigid(self, n: int) -> int:
        return self.model.free_movements[n].shape[1] if n < 2 else 0

    def _least(self, n: int, ceiling: float) -> Least | None:
        return None if self._rigid(n) else least_positive(*self._pencil(n), ceiling, precision=0.03)

    def _last_wave(self, value: float) -> float:
        """Where bending alone, less what compression takes from it, gives a higher frequency everywhere."""
        at = self.model.at
        compression = self._prestress.compression if self._prestress else 0
        squared = (compression + np.sqrt(compression**2 + 3.2 * at.D * self._mass * value)) / (1.6 * at.D)
        return 3 + float((at.r * np.sqrt(squared)).max())

    def _check_stable(self, waves: range) -> None:
        if self._prestress and (buckled := Bifurcation(self.model, self._prestress).search(waves, 1.0)):
            n, found = buckled
            raise ModelError(
                f"The prestress is past buckling: the shell buckles at {found.upper:.6g} times its loads, into {n} "
                "waves, and has no frequency beyond that."
            )

    def _lowest(self, count: int, waves: range) -> list[_Found]:
        firsts = search(self._least, self._last_wave, waves, math.inf, count)
        uppers = sorted(one.upper for one in firsts.values())
        bar = uppers[count - 1] if len(uppers) >= count else math.inf
        found: list[_Found] = []
        lowers = sorted((one.lower, n) for n, one in firsts.items())
        for lower, n in lowers + [(0.0, n) for n in (0, 1) if n in waves and self._rigid(n)]:
            if lower > bar:
                continue
            stiffness, mass = self._pencil(n)
            wanted = count - sum(one.value < lower for one in found)
            shift = 0.99 * lower if lower else self._below_zero(stiffness, mass, bar)
            values, vectors = lowest(stiffness, mass, wanted + self._rigid(n), shift)
            found += [_Found(value, n, vector) for value, vector in zip(values, vectors.T)][self._rigid(n) :]
            found = sorted(found, key=lambda one: one.value)[:count]
            bar = min(bar, found[-1].value) if len(found) == count else bar
        return found

    def _below_zero(self, stiffness: Array, mass: Array, scale: float) -> float:
        at = self.model.at
        shift = -scale if scale < math.inf else -(at.D / self._mass).min() / self.model.structure.size**4
        while cholesky(stiffness - shift * mass) is None:
            shift *= 10
        return shift

    def modes(self, shell: Shell, count: int, waves: range) -> tuple[tuple[Mode, ...], Array]:
        self._check_stable(waves)
        model, found = self.model, self._lowest(count, waves)
        n = np.array([one.n for one in found])
        vectors = model.freedoms.expanded(np.column_stack([one.vector for one in found]))
        elastic = model.stiffness.value(n, vectors)
        energy = elastic + (self._prestress.form.value(n, vectors) if self._prestress else 0)
        values = np.maximum(energy / self._kinetic.value(n, vectors), 0)
        errors = errors_of(model, n, vectors)
        rounding = (values / [one.value for one in found] - 1) ** 2
        series = model.series(n, vectors)
        modes = [
            Mode(
                shell, model.mesh, int(n[i]), series[i], max(errors.max(), rounding[i]), math.sqrt(values[i]) / math.tau
            )
            for i in values.argsort()
        ]
        return tuple(modes), errors
