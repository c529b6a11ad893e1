"""Where, along the path of large deflections, a shell first buckles into waves (chapter 25)."""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from .._base.checks import Array
from .._numerics.mesh import Mesh
from .._numerics.refinement import refine
from ..methods._harmonic_model import HarmonicModel
from ..methods._newton import Balanced
from ..methods._nonlinear import to_the_full_load
from ..methods._tracer import Leg, Tracer
from ..model import Shell
from ..model._shell import combined, structure_of
from ..model._wall import Place
from ..solution._results import Results
from ._bifurcation import Bifurcation, buckled_from_the_start
from ._prestress import prestress_of, stored_at
from ._search import TOLERANCE, errors_of, first_mesh

_FAR = 1e3  # a factor on the prestress that counts as none


class Wrinkle(NamedTuple):
    factor: float
    waves: int
    mesh: Mesh
    series: Array
    error: float


class Wrinkling:
    """``scaled`` and ``constant`` are one structure under its two sets of loads."""

    def __init__(self, scaled: Shell, constant: Shell | None) -> None:
        self._scaled, self._constant = scaled, constant
        fixed = structure_of(constant) if constant else None
        start = to_the_full_load(fixed, "the constant loads") if fixed else None
        self.tracer = Tracer(structure_of(scaled), fixed, start)
        self._mesh = first_mesh(structure_of(scaled))

    def rising_legs(self) -> list[Leg]:
        legs = self.tracer.legs
        return legs[: 1 + next((i for i, leg in enumerate(legs) if leg.ends_at_limit), len(legs))]

    def first(self, waves: range, most_factor: float = math.inf) -> Wrinkle | None:
        """``None`` if the path reaches a limit, or its end, first. n = 0 is the path's own business."""
        waves = waves[1:] if waves[0] == 0 else waves
        for leg in self.tracer:
            if waves and self._problem(leg, leg.end, self._mesh).search(waves, 1.0):
                return self._inside(leg, waves)
            if leg.ends_at_limit or leg.end.point.factor > most_factor:
                break
        return None

    def results(self, leg: Leg, balanced: Balanced) -> Results:
        terms = [(balanced.point.factor, self._scaled)] + ([(1.0, self._constant)] if self._constant else [])
        return leg.newton.results(balanced.point, structure_of(combined(terms)))

    def _problem(self, leg: Leg, balanced: Balanced, mesh: Mesh) -> Bifurcation:
        results = self.results(leg, balanced)
        shapes = [partial(_deflected, results, wall) for wall in range(len(results.structure.walls))]
        model = HarmonicModel(results.structure, mesh, shapes)
        return Bifurcation(model, prestress_of(model, results, follower=True))

    def _inside(self, leg: Leg, waves: range) -> Wrinkle:
        def attempt(mesh: Mesh) -> tuple[Wrinkle, Array]:
            # A finer mesh only lowers the factor, so the wrinkle stays in this leg or comes before it.
            own = leg
            for earlier in reversed(self.tracer.legs[: _position(self.tracer, leg)]):
                if not self._problem(earlier, earlier.end, mesh).search(waves, 1.0):
                    break
                own = earlier
            return self._root(own, waves, mesh)

        wrinkle, error = refine(self._mesh, attempt, TOLERANCE, most_rounds=8)
        return wrinkle._replace(error=error)

    def _root(self, leg: Leg, waves: range, mesh: Mesh) -> tuple[Wrinkle, Array]:
        """Go back along the leg to where the weakest wave number is just critical, until no other is past it."""

        def excess(n: int, balanced: Balanced) -> float:
            found = self._problem(leg, balanced, mesh).least(n, _FAR)
            return 1 / (found.upper if found else _FAR) - 1

        problem = self._problem(leg, leg.end, mesh)
        n, _ = problem.search(waves, 1 + 1e-3) or (waves[0], None)
        while True:
            if excess(n, leg.start) >= 0:
                raise buckled_from_the_start(n)
            if excess(n, leg.end) > 0:
                leg = leg._replace(end=leg.where(partial(excess, n), 1e-7))
            problem = self._problem(leg, leg.end, mesh)
            weaker = problem.search(waves, 1 - TOLERANCE)
            if weaker is None or weaker[0] == n:
                break
            n, _ = weaker
        found = problem.least(n, _FAR)
        assert found is not None
        numbers, vectors, _ = problem.polished({n: found})
        (series,) = problem.model.series(numbers, vectors)
        return Wrinkle(leg.end.point.factor, n, mesh, series, 0.0), errors_of(problem.model, numbers, vectors)


def _position(tracer: Tracer, leg: Leg) -> int:
    return next(position for position, one in enumerate(tracer.legs) if one is leg)


def _deflected(results: Results, position: int, u: Array, near: Array) -> Place:
    """As ``Wall.at``, for the meridian as it has moved."""
    wall = results.structure.walls[position]
    at, stored = wall.at(u, near), stored_at(results, position, u, near)
    tangent = (at.dr_ds + 1j * at.dz_ds) * np.exp(1j * stored.rotation)
    eps_s = (stored.N_s - wall.material.nu * stored.N_theta) / (wall.material.E * at.t)
    eps_s += wall.loading.thermal_strain.at(u, near)
    return Place(at.r + stored.u_r, at.z + stored.u_z, tangent.real, tangent.imag, at.ds_du * (1 + eps_s), at.t)
