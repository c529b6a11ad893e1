"""Newton's method for large deflections on one mesh. Each step is a linear problem, solved as the exact method does."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from .._base.checks import Array
from .._base.matrices import divided
from .._numerics.assembly import assemble, at_wall_ends
from .._numerics.linear import Unsolvable, solve_linear
from .._numerics.mesh import Mesh
from .._numerics.rule import BOTH_ENDS, Rule
from .._theory import bending, joints, large_deflection
from .._theory.large_deflection import Loads
from .._theory.symbols import CHI, FORCES, LOAD, MOVEMENTS, RESULTANTS, U_R, U_Z, Stored
from ..model._structure import Structure
from ..solution._resampling import Layout, resampled
from ..solution._results import Results
from ._error_estimate import panel_errors
from ._exact import general_solution
from ._nodes import AROUND, PER_NODE, Nodes
from ._panels import Panels

RULE = Rule(12)
_TO_VALUES = chebyshev.chebvander(2 * RULE.nodes - 1, RULE.order + 1).T
_SLOPE = RULE.to_series @ chebyshev.chebder(np.eye(RULE.order + 2), scl=2, axis=1) @ _TO_VALUES[:-1]
_STEP = 1e-100j  # a complex step gives a derivative with no error of differencing
_MOST_ITERATIONS = 7
_SLOTS = [PER_NODE * end + movement for end in (0, 1) for movement in range(AROUND)]


class Point(NamedTuple):
    """A point of the path, or a direction along it."""

    y: Array  # the state: (component, panel, node)
    factor: float

    def plus(self, length: float, direction: Point) -> Point:
        return Point(self.y + length * direction.y, self.factor + length * direction.factor)


class Balanced(NamedTuple):
    """A point of equilibrium."""

    point: Point
    tangent: Point  # of length 1
    ends: Array  # of the panels, for a small change of the state


class Newton:
    """The loads are those of ``constant``, if that is given, plus a factor times those of ``structure``."""

    def __init__(self, structure: Structure, constant: Structure | None, mesh: Mesh) -> None:
        self.structure, self.constant, self.mesh = structure, constant, mesh
        self.panels = Panels(structure, mesh, RULE)
        self._scaled = _loads(self.panels)
        self._fixed = _loads(Panels(constant, mesh, RULE)) if constant else np.zeros_like(self._scaled)
        self._conditions = list(joints.conditions(structure.joints))
        at = self.panels.at
        share = self.panels.ds * np.pad(RULE.weights, 1)
        self._metric = np.zeros((LOAD, *share.shape))
        self._metric[[U_R, U_Z, CHI]] = np.array([1 / at.t**2, 1 / at.t**2, at.r / at.t]) * share / share.sum()
        self.factor_weight = 0.0  # the length of the linear answer to a unit factor, once that is known

    def dot(self, one: Point, other: Point) -> float:
        """Movements count in thicknesses, and the factor as the movement that it would cause in linear theory."""
        return float(np.vdot(self._metric * one.y, other.y)) + self.factor_weight**2 * one.factor * other.factor

    def length(self, direction: Point) -> float:
        return math.sqrt(self.dot(direction, direction))

    def _loads_at(self, factor: Array | complex) -> Loads:
        return Loads(*(fixed + factor * scaled for fixed, scaled in zip(self._fixed, self._scaled)))

    def linearized(self, point: Point) -> tuple[Point, Point, Array]:
        """The change that would restore equilibrium, the change for a unit gain in the factor, and the panels' ends."""
        panels, steps = self.panels, _STEP * np.eye(LOAD + 1)[..., None, None]
        rates = large_deflection.rates(
            panels.at, point.y[:, None] + steps[:LOAD], self._loads_at(point.factor + steps[LOAD])
        )
        derivatives = rates.imag / _STEP.imag
        residual = rates.real[:, :1] - (point.y @ _SLOPE / panels.ds)[:, None]
        system = np.concatenate([derivatives[:, :LOAD], residual, derivatives[:, LOAD:]], axis=1)
        general = general_solution(panels, system, bending.ALL_COUPLED)
        ends = general[:, BOTH_ENDS]
        constants = solve_linear(assemble(self.mesh, ends, self._conditions)).reshape(-1, 1, LOAD, 2)
        restoring, growing = (general[..., :LOAD] @ constants + general[..., LOAD:]).transpose(3, 2, 0, 1)
        return Point(restoring, 0.0), Point(growing, 1.0), ends

    def corrected(self, guess: Point, across: Point, allowed: float) -> Balanced | None:
        """Equilibrium in the plane through the guess that is square to ``across``, to within a length ``allowed``."""
        point, before = guess, math.inf
        for _ in range(_MOST_ITERATIONS):
            try:
                with np.errstate(all="ignore"):
                    restoring, growing, ends = self.linearized(point)
            except Unsolvable:
                return None
            lean = self.dot(across, growing)
            change = restoring.plus(-self.dot(across, restoring) / lean, growing)
            point, size = point.plus(1, change), self.length(change)
            if size <= allowed + 1e-11 * self.length(point):
                scale = math.copysign(1 / self.length(growing), lean)
                return Balanced(point, Point(scale * growing.y, scale), ends)
            if not size < 2 * before:
                return None
            before = size
        return None

    @cached_property
    def _freedoms(self) -> tuple:
        nodes = Nodes(self.structure, self.mesh, 0)
        at_joints = Nodes.unknowns_at(np.arange(len(self.structure.joints)))[:, :AROUND]
        stiffness = np.array([joint.springs + joint.ring_stiffness for joint in self.structure.joints])
        freedoms = nodes.freedoms(Nodes.unknowns_at(np.arange(nodes.count))[:, AROUND], symmetric=True)
        return freedoms, nodes.unknowns[:, _SLOTS], (at_joints, stiffness)

    def instabilities(self, balanced: Balanced) -> int:
        """How many eigenvalues of the tangent stiffness are negative, if no panel buckles with its ends clamped."""
        freedoms, unknowns, of_joints = self._freedoms
        ends = balanced.ends[..., :LOAD]
        movements = ends[:, :, MOVEMENTS].reshape(-1, LOAD, LOAD)
        forces = (ends[:, :, FORCES] * np.array([-1, 1])[:, None, None]).reshape(-1, LOAD, LOAD)
        return freedoms.negative_pivots([(unknowns, divided(forces, movements)), of_joints])

    def values(self, point: Point) -> Array:
        values = np.array(large_deflection.fields(self.panels.at, point.y, self._loads_at(point.factor)))
        self.panels.mend_poles(values[RESULTANTS])
        return values

    def errors(self, point: Point) -> Array:
        """Of each panel. One that could buckle by itself counts as unresolved."""
        panels, values = self.panels, self.values(point)
        errors = panel_errors(panels, values, values @ RULE.to_series)
        squeeze = (-Stored(*values).N_s * panels.ds**2 / panels.at.D).max(axis=1)
        errors[squeeze > 0.6 * (2 * math.pi) ** 2] += 1e-4
        for wall, end in self.structure.under_point_forces:
            errors[self.mesh.at_end(wall, end)] = 0  # no polynomial follows log r
        return errors

    def strain(self, point: Point) -> float:
        """About the largest on any face, away from the axis."""
        at, stored = self.panels.at, Stored(*np.abs(self.values(point)))
        stress = np.maximum(stored.N_s + 6 * stored.M_s / at.t, stored.N_theta + 6 * stored.M_theta / at.t)
        return float((np.maximum(stress / at.Et, stored.u_r / at.r) * (at.r > at.t)).max())

    def results(self, point: Point, structure: Structure) -> Results:
        """``structure`` carries the loads of this point."""
        states = at_wall_ends(self.mesh, point.y.transpose(1, 2, 0))
        series = self.values(point) @ RULE.to_series
        return Results(structure, self.mesh, series, states, float(self.errors(point).max()), deflected=True)

    def small_change(self, balanced: Balanced) -> Array:
        """The series of the fields' rates along the path."""
        y, factor = balanced.point
        loads = self._loads_at(factor + _STEP * balanced.tangent.factor)
        values = np.imag(large_deflection.fields(self.panels.at, y + _STEP * balanced.tangent.y, loads)) / _STEP.imag
        self.panels.mend_poles(values[RESULTANTS])
        return values @ RULE.to_series

    def taken_over(self, point: Point, coarser: Mesh) -> Point:
        layouts = Layout(self.structure, coarser), Layout(self.structure, self.mesh)
        return Point(resampled(point.y @ RULE.to_series, *layouts, RULE.order + 2) @ _TO_VALUES, point.factor)


def _loads(panels: Panels) -> Array:
    at, p = panels.at, panels.pressure()
    return np.array(Loads(p, at.q_r - p * at.sin, at.q_z - p * at.cos, at.eps_T, at.M_T))
