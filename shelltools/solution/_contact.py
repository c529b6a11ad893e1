"""What a foundation does to a solved shell."""

from __future__ import annotations

import numpy as np

from .._base.checks import rounded_place
from .._base.errors import warn
from .._base.piecewise import quadrature
from .._theory.symbols import Stored
from ..model._supports import Foundation
from ._extremes import extremes
from ._results import Results


def lift_of(results: Results, foundation: Foundation) -> float:
    """Its whole upward force."""
    mesh, lift = results.mesh, 0.0
    panels = np.arange(mesh.count)[:, None]
    for wall, span, breaks in zip(results.structure.walls, mesh.spans, mesh.breaks):
        if wall.foundation == foundation:
            u, weights = quadrature(breaks)
            at, stored = wall.at(u), Stored(*results.stored(panels[span], u))
            to_the_left = stored.u_z * at.dr_ds - stored.u_r * at.dz_ds
            q_z = -foundation.modulus * to_the_left * at.dr_ds
            lift += 2 * np.pi * np.vdot(q_z * at.r * at.ds_du, weights)
    return float(lift)


def check_contact(results: Results) -> None:
    if not results.structure.has_foundation:
        return
    found = extremes(results, ["contact"])["contact"]
    # A wall that only slides along its bed has a contact pressure of mere rounding.
    movement = np.abs(results.series[:2]).sum(axis=-1).max()
    noise = 1e-7 * movement * max(wall.bed_modulus for wall in results.structure.walls)
    if found.min.value < -max(1e-3 * found.max.value, noise):
        at = rounded_place(found.min.r, found.min.z)
        warn(
            f"The Foundation would have to pull, with a contact pressure of {found.min.value:.3g} at {at}. Soil "
            "cannot, so the shell would lift off there, and this answer holds only as one case of a sum that presses "
            "everywhere. Add the weight that is missing, or stiffen the slab, or check the Foundation's face=."
        )
