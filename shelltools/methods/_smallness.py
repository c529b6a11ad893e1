"""A warning for an answer that is far outside small strains or small deflections. Mixed units give one too."""

from __future__ import annotations

import numpy as np

from .._base.checks import Array, rounded_place
from .._base.errors import warn
from .._theory.symbols import Stored
from ..solution._results import Results
from ..solution._sample import Sample

_MOST_STRAIN = 0.02
_MOST_ROTATION = 0.3  # radians
# The stretching that linear theory leaves out, over the strain that it finds. A clamped plate has this much when
# linear theory deflects it by its thickness. By von Kármán's theory, it then moves only three quarters as far.
_MOST_LEFT_OUT = 0.15
_POINTS = np.linspace(0, 1, 13)  # in each panel
_UNITS = "Check that lengths, moduli and loads are in one system of units."


def check_small(results: Results) -> None:
    if all(wall.material.E == 1 for wall in results.structure.walls):  # the usual way to ask for E times each movement
        return
    if results.harmonics:
        _check_out_of_round(results)
    if _is_plainly_small(results):
        return
    sample = results.across(np.arange(results.mesh.count), _POINTS)
    E = np.array([wall.material.E for wall in results.structure.walls])[sample.walls]
    strain = sample.field("von_mises") / E
    rotation = np.abs(sample.stored.rotation)
    for core in results.cores:  # these are unbounded, and have a warning of their own
        under_the_force = (sample.walls == core.end.wall) & (sample.place.r < sample.place.t)
        strain[under_the_force] = 0

    if strain.max() > _MOST_STRAIN:
        warn(
            f"The answer is far outside small strains: stress over E is {strain.max():.2g} at {_peak(sample, strain)}. "
            f"{_UNITS} If they are, the shell would yield or deform far more than linear theory allows."
        )
    elif rotation.max() > _MOST_ROTATION:
        _warn_of_deflection(f"the wall turns by {np.degrees(rotation.max()):.3g}° at {_peak(sample, rotation)}")
    elif (left_out := _stretching_left_out(results, sample, strain)).max() > _MOST_LEFT_OUT:
        where = _peak(sample, rotation * (left_out == left_out.max()))
        _warn_of_deflection(f"a flat or shallow part, near {where}, deflects too far for its thickness")


def _check_out_of_round(results: Results) -> None:
    """Ovaling stretches nothing, so a wall may move by many thicknesses. Only strains and turns are held to a limit."""
    theta = np.radians(np.arange(0, 360, 7.0))
    sample = results.across(np.arange(results.mesh.count), _POINTS[::6, None], theta)
    E = np.array([wall.material.E for wall in results.structure.walls])[sample.walls]
    strain = (sample.field("von_mises") / E * ~sample.in_a_spot).max()
    rotation = np.abs(sample.stored.rotation).max()
    movement = np.abs(sample.field("w") / np.maximum(sample.place.r, results.structure.size / 2)).max()
    if strain > _MOST_STRAIN or rotation > _MOST_ROTATION or movement > _MOST_ROTATION / 2:
        warn(
            f"The answer is far outside small strains or deflections: stress over E reaches {strain:.2g}, and the "
            f"movement {movement:.2g} of the radius. {_UNITS} If they are, the shell needs stiffening."
        )


def _warn_of_deflection(cause: str) -> None:
    warn(
        f"The answer is outside small deflections: {cause}. Linear theory leaves out the stretching that this brings, "
        f"and may be far off. {_UNITS} If they are, thicken that part, or use solve(shell, 'nonlinear')."
    )


def _peak(sample: Sample, values: Array) -> str:
    at = values.argmax()
    return rounded_place(sample.place.r.flat[at], sample.place.z.flat[at])


def _is_plainly_small(results: Results) -> bool:
    """No Chebyshev series exceeds the sum of its terms, and that bound spares most shells the sampling."""
    walls = results.structure.walls
    t = min(wall.uniform_thickness or 0.0 for wall in walls)
    E = min(wall.material.E for wall in walls)
    most = Stored(*np.abs(results.series).sum(axis=-1).max(axis=-1).tolist())
    force, moment = most.N_s + most.N_theta, most.M_s + most.M_theta
    return force * t + 6 * moment < _MOST_STRAIN * E * t**2 and most.rotation * results.structure.size < 0.2 * t


def _stretching_left_out(results: Results, sample: Sample, strain: Array) -> Array:
    """For each panel, the strain that linear theory leaves out of its stretch of wall, over the largest that it finds.

    A turn χ draws each step dr inward by χ²/2 of itself. The hoops must take that up, unless supports hold both ends.
    An upright wall has no steps dr, which is why a tank may bulge by many times its thickness.
    """
    structure, at, chi = results.structure, sample.place, sample.stored.rotation
    of_wall = structure.stretches(kink_deg=20)
    stretch = of_wall[results.mesh.wall]

    def greatest(values: Array) -> Array:
        found = np.full(of_wall.max() + 1, -np.inf)
        np.maximum.at(found, stretch, values.max(axis=1))
        return found

    dr = np.abs(np.diff(at.r))
    drawn_in = np.bincount(stretch, np.vecdot((chi[:, 1:] ** 2 + chi[:, :-1] ** 2) / 4, dr))
    traveled = np.bincount(stretch, dr.sum(axis=1)) + structure.same_point  # a bellows goes out and back many times
    outer, inner = greatest(at.r), -greatest(-at.r)
    holds = np.zeros_like(outer)
    for joint in structure.joints:
        holds[of_wall[[end.wall for end in joint.ends]]] += joint.holds_radially
    left_out = drawn_in / traveled * np.where(holds > 1, 1, 1 - inner / outer)

    curling = at.t / 2 * np.abs(chi * at.dr_ds) / np.maximum(at.r, at.t)  # a strain with no stress, if heat causes it
    return (left_out / (greatest(np.maximum(strain, curling)) + 1e-300))[stretch, None]
