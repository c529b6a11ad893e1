"""The answer to each wave of the loads that vary around the axis, on one mesh."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError
from .._base.wall_constants import thermal_moment
from .._numerics.eigenvalues import cholesky, solved
from .._numerics.linear import Unsolvable
from .._theory import sanders
from .._theory.symbols import Stations
from ..model._loading import Loading
from ..model._patterns import Pattern
from ..model._supports import Foundation, Support
from ._harmonic_model import SHAPES, HarmonicModel, as_complex
from ._harmonic_reactions import reactions_of, resultants_of
from ._nodes import AROUND, Nodes
from ._rigid_movements import SWAY, TILT, can_sway, rigid


class Waves(NamedTuple):
    """All are complex."""

    series: Array  # (n, field, element, term)
    reactions: dict[Support | Foundation, Array]
    rounding: float


class HarmonicStatics:
    """``amplitudes`` are (pattern, n), here and below."""

    def __init__(self, model: HarmonicModel, patterns: list[Pattern]) -> None:
        self.model, self._patterns = model, patterns
        self._surface = {
            position: self._sampled(pattern)
            for position, pattern in enumerate(patterns)
            if any(pattern in wall.patterned for wall in model.structure.walls)
        }
        self._at_joints = [
            (patterns.index(pattern), node, force)
            for node, joint in enumerate(model.structure.joints)
            for pattern, force in joint.patterned
        ]
        self.resultants: dict[Support | Foundation, Array] = {}  # of the reactions, once n = 1 is solved
        self.imbalance = 0.0

    def _sampled(self, pattern: Pattern) -> Stations:
        model, panels = self.model, self.model.panels
        q_r, q_z, eps_T, difference = sampled = np.zeros((4, *panels.u.shape))
        for wall, span in zip(model.structure.walls, model.mesh.spans):
            u, loading = panels.u[span], wall.patterned.get(pattern, Loading())
            near = u[:, SHAPES.rule.middle, None]
            sampled[:2, span] = wall.traction(u, wall.at(u, near), loading)
            eps_T[span] = loading.thermal_strain.at(u, near)
            difference[span] = loading.thermal_difference.at(u, near)
        at = model.at
        return at._replace(q_r=q_r, q_z=q_z, eps_T=eps_T, M_T=at.side * thermal_moment(difference, at.t, at.nu, at.D))

    def _loaded(self, amplitudes: Array) -> Stations:
        """The stations, with the surface loads of each case in a first axis."""
        totals = {name: np.zeros((amplitudes.shape[1], 1, 1)) for name in ("q_r", "q_z", "eps_T", "M_T")}
        for position, at in self._surface.items():
            share = amplitudes[position, :, None, None]
            totals = {name: total + share * getattr(at, name) for name, total in totals.items()}
        return self.model.at._replace(**totals)

    def _forces(self, n: Array, amplitudes: Array, at: Stations) -> Array:
        model = self.model
        forces = np.zeros((len(model.freedoms.share), len(n)))
        for load, quantity in sanders.loads(at, model.movement, model.strains):
            if load.any():
                on_elements = quantity.work(n, np.moveaxis(load * model.area, 0, -1))
                forces += model.freedoms.gathered(model.nodes.unknowns, on_elements)
        for position, node, force in self._at_joints:
            forces[Nodes.unknowns_at(node)[:AROUND]] += np.outer(force, amplitudes[position])
        if model.rings:
            hoop_forces = np.zeros((len(model.rings), 1, len(n)))
            for ring, pattern, strain in (one for joint in model.structure.joints for one in joint.ring_strains):
                if pattern:
                    free = strain * amplitudes[self._patterns.index(pattern)]
                    hoop_forces[model.rings.index(ring)] += ring.material.E * ring.area * free
            on_rings = model.ring_strains.stretch.work(n, hoop_forces * model.ring_radius[..., None])
            forces += model.freedoms.gathered(model.ring_unknowns, on_rings)
        return forces

    def solve(self, waves: Array, amplitudes: Array) -> Waves:
        """The real and the imaginary part of a wave are two cases, and often only one is there."""
        model = self.model
        parts = np.stack([amplitudes.real, amplitudes.imag], axis=-1)
        wave, part = np.nonzero(np.abs(parts).max(axis=0) > 1e-13 * np.abs(parts).max())
        n, shares = waves[wave], parts[:, wave, part]
        to_waves = np.zeros((len(waves), len(n)), complex)
        to_waves[wave, np.arange(len(n))] = 1j**part

        at = self._loaded(shares)
        forces = self._forces(n, shares, at)
        if 1 in n:
            loads, gross = self._load_resultants(amplitudes[:, 0])
            self._check_balanced(loads, gross)
        vectors, rounding = self._movements(n, forces)
        reacting = (model.elastic.times(n, vectors) - forces) @ to_waves.T
        cases = model.series(n, vectors, at)
        series = np.zeros((len(waves), *cases.shape[1:]), complex)
        series.real[wave[part == 0]], series.imag[wave[part == 1]] = cases[part == 0], cases[part == 1]

        reactions = reactions_of(model, reacting)
        if 1 in n:
            self.resultants = resultants_of(model, reactions, reacting[:, 0], vectors @ to_waves[0])
            left_over = sum(self.resultants.values(), loads)
            left_over[TILT] -= model.structure.joints[0].at[1] * left_over[SWAY]
            strained = 1e-3 * (model.at.Et * model.at.r * np.abs(at.eps_T)).max()  # heat has no force to measure by
            self.imbalance = float(np.abs(left_over / [1, model.structure.size]).max() / (gross + strained or np.inf))
        for reaction in reactions.values():
            reaction[:, AROUND] *= -1j
        return Waves(as_complex(waves, series), reactions, rounding)

    def _movements(self, n: Array, forces: Array) -> tuple[Array, float]:
        """The matrix loses digits on a very thin shell. A residual that comes from the strains wins them back."""
        model = self.model
        factors = {one: cholesky(model.stiffness_band(one)) for one in set(n.tolist())}
        moving = {one: model.free_unknowns(min(one, 2)) for one in {1, 2}}
        vectors, residual, rounding = np.zeros_like(forces), forces, 1.0
        for _ in range(5):
            free = model.freedoms.reduced(residual)
            for case, one in enumerate(n.tolist()):
                if (factor := factors[one]) is None:
                    raise Unsolvable
                free[:, case] = solved(factor, moving[min(one, 2)] * free[:, case])
            change = model.freedoms.expanded(free)
            vectors += change
            rounding = float(np.abs(np.vdot(change, forces)) / (np.vdot(vectors, forces) or 1))
            if rounding < 1e-8:
                break
            residual = forces - model.stiffness.times(n, vectors)
        return vectors, rounding

    def _load_resultants(self, amplitudes: Array) -> tuple[Array, float]:
        """The work of the first wave on a sway and a tilt, and the sum of its forces without their signs."""
        model, at = self.model, self._loaded(amplitudes[:, None])
        radial, axial = at.q_r * model.area, at.q_z * model.area
        work = np.array([radial.sum(), (radial * model.panels.z - axial * at.r).sum()], complex)
        gross = np.abs(radial).sum() + np.abs(axial).sum()
        for position, node, force in self._at_joints:
            work += amplitudes[position] * force @ rigid(1, *model.structure.joints[node].at)[:AROUND]
            gross += abs(amplitudes[position]) * np.abs(force / [1, 1, model.structure.size]).sum()
        return math.pi * work, math.pi * gross

    def _check_balanced(self, loads: Array, gross: float) -> None:
        if (np.abs(loads @ self.model.free_movements[1]) <= 1e-5 * gross).all():
            return
        what = "tilt, and its loads overturn it"
        if can_sway(self.model.structure) and abs(loads[SWAY]) > 1e-5 * gross:
            what = f"sway, and its loads push it sideways with {abs(loads[SWAY]):.6g}"
        raise ModelError(
            f"The shell is free to {what}. Add a support that holds it: a 'roller' or 'pinned' one holds both the "
            "sway and the tilt, a 'guided' one only the tilt, and one on the axis neither."
        )
