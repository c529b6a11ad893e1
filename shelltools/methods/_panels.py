"""A structure's shape and loads, sampled at the nodes of every panel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._base.checks import Array
from .._base.wall_constants import rigidity, thermal_moment
from .._numerics.mesh import Mesh
from .._numerics.rule import GAUSS, Rule
from .._theory.symbols import Stations
from ..model._structure import Structure
from ..model._wall import Place, Wall

# For each wall, what stands in for ``Wall.at``.
Shapes = Sequence[Callable[[Array, Array], Place]]


class Panels:
    """Each array has the shape (panel, node). ``ds`` is the length of meridian per unit of the panel's own coordinate.

    At a pole, r holds its neighbor's value, so that it can divide. ``mend_poles`` replaces what comes of that.
    """

    def __init__(self, structure: Structure, mesh: Mesh, rule: Rule, shapes: Shapes | None = None) -> None:
        self.structure, self.mesh, self.rule = structure, mesh, rule
        walls = structure.walls
        self.u = mesh.points(rule.nodes)
        # Each is a (panel, node), and the node is 0 or -1.
        self.poles = [(mesh.at_end(i, end), -end) for i, wall in enumerate(walls) for end in (0, 1) if wall.poles[end]]

        sampled = np.zeros((14, *self.u.shape))
        for wall, shape, span in zip(walls, shapes or [wall.at for wall in walls], mesh.spans):
            u, loading = self.u[span], wall.loading
            near = u[:, rule.middle, None]
            at = shape(u, near)
            sampled[:8, span] = *at, *wall.traction(u, at)
            sampled[8:12, span].T[:] = wall.material.E, wall.material.nu, wall.side, wall.bed_modulus
            if loading.is_heated:
                sampled[12, span] = loading.thermal_strain.at(u, near)
                sampled[13, span] = loading.thermal_difference.at(u, near)
        r, self.z, dr_ds, dz_ds, ds_du, t, q_r, q_z, E, nu, side, k, eps_T, difference = sampled

        self.copy_to_poles(r)
        self.ds = ds_du * mesh.width[:, None]
        D = rigidity(E, t, nu)
        M_T = side * thermal_moment(difference, t, nu, D)
        self.at = Stations(r, dr_ds, -dz_ds, t, nu, E * t, D, side, k, q_r, q_z, eps_T, M_T)

    def each_wall(self, sample: Callable[[Wall, Array, Array], Any]) -> Array:
        """The values of a function of a wall, its u and its z."""
        values = np.empty(self.u.shape)
        for wall, span in zip(self.structure.walls, self.mesh.spans):
            values[span] = sample(wall, self.u[span], self.z[span])
        return values

    def pressure(self) -> Array:
        """The part of the load that is a pressure: toward the left of the direction of drawing."""
        return self.each_wall(Wall.pressure_to_the_left)

    def kappa_1(self) -> Array:
        """dφ/ds. Each panel's ends are continued from its inside, for the curvature may jump there."""
        inner = self.u[:, GAUSS]
        curvature = [wall.path.curvature(inner[span]) for wall, span in zip(self.structure.walls, self.mesh.spans)]
        return -np.concatenate(curvature) @ self.rule.value

    def d_ds(self, values: Array) -> Array:
        """The last axes of ``values``, here and below, are (panel, node)."""
        return values[..., GAUSS] @ self.rule.slope / self.ds

    def integral(self, rates: Array) -> Array:
        """Over s, from the start of each panel."""
        return (rates * self.ds)[..., GAUSS] @ self.rule.integral

    def copy_to_poles(self, values: Array) -> None:
        for panel, node in self.poles:
            values[..., panel, node] = values[..., panel, 1 if node == 0 else -2]

    def set_poles(self, values: Array, value: float) -> None:
        for panel, node in self.poles:
            values[..., panel, node] = value

    def mend_poles(self, values: Array) -> None:
        """Replace the 0/0 on the axis by the limit from the Gauss points."""
        for panel, node in self.poles:
            values[..., panel, node] = values[..., panel, GAUSS] @ self.rule.value[:, node]
