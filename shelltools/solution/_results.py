"""What every method gives."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._base.checks import Array
from .._base.piecewise import on_pieces
from .._numerics.mesh import Mesh
from .._theory.bending import state_of
from .._theory.symbols import RH, RV, Stored
from ..model._joints import End
from ..model._structure import Structure
from ._fields import COMMON, ON_A_BED, OUT_OF_ROUND, Fields
from ._harmonics import Harmonics
from ._sample import Sample

_FRONT = np.array(0.0)  # θ


class Core(NamedTuple):
    """The place right under a point force. It reaches ``width`` in u from the end."""

    end: End
    width: float


@dataclass(frozen=True, eq=False)
class Results:
    structure: Structure
    mesh: Mesh
    series: Array  # Chebyshev series of the stored fields: (field, panel, term)
    states: Array  # at the walls' ends: (wall, end, component)
    error_estimate: float | None = None
    shear: bool = False
    harmonics: Harmonics | None = None  # on the same mesh; all the above are then the mean around the axis
    deflected: bool = False  # whether equilibrium holds in the deflected shape

    @property
    def names(self) -> tuple[str, ...]:
        """Of the fields that a table has."""
        return COMMON + ON_A_BED * self.structure.has_foundation + OUT_OF_ROUND * bool(self.harmonics)

    def along(self, wall: int, u: Array, theta: Array = _FRONT) -> Sample:
        """At any values of u on one wall. θ is in radians, here and below, and broadcasts against u."""
        return Sample(self, self.mesh.containing(wall, u), u, theta, wall)

    def state_at(self, wall: int, u: Array) -> Array:
        """As (component, *u.shape). It is the mean around the axis."""
        own = self.structure.walls[wall]
        at, stored = own.at(u), Stored(*self.stored(self.mesh.containing(wall, u), u))
        return state_of(stored, at.r, at.dr_ds, -at.dz_ds, own.side)

    def on_segment(self, position: int, u: Array, theta_deg: Array) -> Fields[Any]:
        """As a user reads them, at the segment's own u."""
        if theta_deg.ndim:
            u, theta_deg = np.broadcast_arrays(u, theta_deg)
        walls, own_u = self.structure.on_walls(position, u)
        if walls.ndim == 0:
            return self.along(int(walls), own_u, np.radians(theta_deg)).public(u=u, theta_deg=theta_deg)
        panels = np.zeros_like(walls)
        for wall in np.unique(walls):
            panels[walls == wall] = self.mesh.containing(wall, own_u[walls == wall])
        theta = np.radians(theta_deg).reshape(-1, 1)
        return self.inside(panels.ravel(), own_u.reshape(-1, 1), theta).public(u=u, theta_deg=theta_deg)

    def inside(self, panels: Array, u: Array, theta: Array | None = _FRONT) -> Sample:
        """At a row of u inside each of these panels. A θ of None asks for the survey of all angles."""
        return Sample(self, panels.reshape(-1, *[1] * (u.ndim - 1)), u, theta)

    def across(self, panels: Array, fractions: Array, theta: Array | None = _FRONT) -> Sample:
        """At the same fractions of each panel."""
        rows = panels.reshape(-1, *[1] * fractions.ndim)
        return self.inside(panels, self.mesh.short_of_breaks(rows, fractions), theta)

    def grid(self, wall: int, per_panel: int = 24) -> Array:
        """Values of u that crowd where the fields change fast."""
        breaks = self.mesh.breaks[wall]
        steps = max(3, min(per_panel, 20_000 // len(breaks)))
        fractions = np.linspace(0, 1, steps + 1)[:-1]
        inner = breaks[:-1, None] + np.diff(breaks)[:, None] * fractions
        before_jumps = np.nextafter(breaks[1:-1], 0)
        return np.unique(np.concatenate([inner.ravel(), before_jumps, np.linspace(0, 1, 33)]))

    def stored(self, panels: Array, u: Any) -> Array:
        """The series themselves, as (field, *u.shape). ``panels`` broadcasts against u."""
        return on_pieces(self.series, (self.mesh.left, self.mesh.right), panels, u)

    @cached_property
    def cores(self) -> list[Core]:
        cores = []
        for end in self.structure.under_point_forces:
            if abs(self.states[end][RV]) > 1e-10 * self._largest_force:
                ds_du = float(self.structure.walls[end.wall].at(float(end.u)).ds_du)
                cores.append(Core(end, self.structure.same_point / ds_du))
        return cores

    @cached_property
    def _largest_force(self) -> float:
        return float(np.abs(self.states[..., [RH, RV]]).max())
