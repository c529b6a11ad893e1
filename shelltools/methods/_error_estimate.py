"""How well each panel resolves the fields: the last terms of its series, over the largest value of their kind."""

from __future__ import annotations

import numpy as np

from .._base.checks import Array
from .._theory.symbols import RESULTANTS, Stored
from ..model._joints import End
from ._panels import Panels


def panel_errors(panels: Panels, values: Array, series: Array) -> Array:
    tail = 4 * np.abs(series[..., -3:]).max(axis=-1)
    magnitude = np.abs(values).max(axis=-1)  # (field, panel)
    # Unbounded values must not set the scale for the rest of the shell. Each is measured against itself.
    unbounded = np.zeros(magnitude.shape)
    for end in panels.structure.under_point_forces:
        near, core = _panels_under(panels, end)
        unbounded[RESULTANTS, near] = magnitude[RESULTANTS, near]
        tail[:, core] = 0
    largest = Stored(*(magnitude - unbounded).max(axis=1).tolist())
    scales = np.array(field_scales(panels, largest))[:, None] + 1e-300
    return (tail / np.maximum(scales, unbounded)).max(axis=0)


def _panels_under(panels: Panels, end: End) -> tuple[Array, Array]:
    """Those within a thickness of a point force, and those so close that nobody reads them."""
    span = panels.mesh.spans[end.wall]
    r, t = panels.at.r[span].max(axis=1), panels.at.t[span].min()
    this_half = np.abs(panels.mesh.left[span] - end.u) <= 0.5 + end.u / 4
    near = this_half & (r < min(t, 0.01 * r.max()))
    core = this_half & (r < panels.structure.same_point)
    return span.start + np.flatnonzero(near), span.start + np.flatnonzero(core)


def field_scales(panels: Panels, largest: Stored) -> Stored:
    """A kind that is zero in theory is all rounding error, so each has a floor that the others set."""
    size = panels.structure.size
    t, Et = float(panels.at.t.min()), float(panels.at.Et.min())
    force = max(largest.N_s, largest.N_theta, largest.Q)
    moment = max(largest.M_s, largest.M_theta)

    stretched = size * max(force, moment / t) / Et
    movement = max(largest.u_r, largest.u_z, 1e-3 * stretched)
    rotation = max(largest.rotation, movement / size)

    from_spreading = Et * largest.u_r / size
    from_sagging = Et * (t / size) ** 2 * largest.u_z / size
    from_settling = float(panels.at.k.max()) * largest.u_z * t
    force = max(force, moment / size, 1e-3 * from_spreading, 1e-4 * from_sagging, from_settling)
    moment = max(moment, 1e-3 * force * t)
    # An error in the stretching comes back as one in the moments, which may be small beside N t.
    stretching = min(force, 10 * moment / t)
    return Stored(movement, movement, rotation, stretching, stretching, force, moment, moment)
