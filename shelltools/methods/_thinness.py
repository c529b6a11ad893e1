"""A warning for a shell that is too thick for thin-shell theory."""

from __future__ import annotations

import numpy as np

from .._base.errors import warn
from ..model._paths import StraightPath
from ..model._structure import Structure
from ..model._wall import Wall

_LEAST = 10 * (1 - 1e-6)  # thicknesses in a radius
_SAMPLES = np.linspace(0.001, 0.999, 65)


def check_thin(structure: Structure) -> None:
    suspects = [i for i, wall in enumerate(structure.walls) if _slenderness(wall, [wall]) < _LEAST]
    if not suspects:
        return
    # A slab or a cone is no thicker for being given in pieces.
    stretches = structure.stretches(kink_deg=1)
    widest: dict[int, Wall] = {}
    innermost: dict[int, Wall] = {}
    for wall, stretch in sorted(zip(structure.walls, stretches), key=lambda pair: pair[0].path.bounds.r_max):
        widest[stretch] = wall
        innermost.setdefault(stretch, wall)
    slenderness, position = min(
        (_slenderness(structure.walls[i], [innermost[stretches[i]], widest[stretches[i]]]), i) for i in suspects
    )
    if slenderness < _LEAST:
        warn(
            f"The radius of {structure.walls[position].label} is only {slenderness:.3g} thicknesses. Below 10, "
            "thin-shell theory may be off by 10% or more: check it with a solid model."
        )


def _slenderness(wall: Wall, stretch: list[Wall]) -> float:
    """The least principal radius over the thickness. ``stretch`` has the first and the last wall that it continues."""
    at = wall.at(_SAMPLES)
    steepness = np.abs(at.dz_ds)
    outer_radius = stretch[-1].path.bounds.r_max
    hoop = steepness / at.r * at.t
    # Every cone is thick close to its tip, which does no harm: judge it by its wide end.
    if isinstance(wall.path, StraightPath) and any(stretch[0].poles) and steepness.max() < 1 - 1e-6:
        hoop = steepness / outer_radius * at.t.min()
    around = hoop.min() if any(wall.poles) else hoop.max()
    along = np.abs(wall.path.curvature(_SAMPLES) * at.t).max()
    as_a_plate = at.t.max() / outer_radius if steepness.max() < 0.01 else 0.0
    return 1 / max(around, along, as_a_plate)
