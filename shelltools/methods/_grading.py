"""Where to cut a wall at first: short panels where a bending wave can start, and long ones where it has died."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .._base.checks import Array
from .._base.wall_constants import decay_rate, on_a_bed, rigidity
from ..model._wall import Wall

_STEPS = (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
_MIDDLES = (_STEPS[1:] + _STEPS[:-1]) / 2
_UP_TO_EACH_STEP = np.diff(_STEPS)[:, None] * (_MIDDLES[:, None] < _STEPS)  # the midpoint rule


def _decay_lengths(wall: Wall, a: float, b: float, both_curvatures: bool = False) -> Array:
    """The number of decay lengths from u = a to each of the steps toward u = b."""
    u, material = a + (b - a) * _MIDDLES, wall.material
    at = wall.at(u)
    curvature = at.dz_ds / at.r
    if both_curvatures:
        curvature = np.maximum(np.abs(curvature), np.abs(wall.path.curvature(u)))
    beta = decay_rate(curvature, at.t, material.nu)
    if wall.foundation:
        beta = on_a_bed(beta, wall.bed_modulus, rigidity(material.E, at.t, material.nu))
    return (b - a) * (beta * at.ds_du) @ _UP_TO_EACH_STEP


def _cuts(total: float, marks: Sequence[float], from_start: bool, from_end: bool) -> list[float]:
    """In decay lengths from the start of a stretch that is ``total`` long."""
    from_both = from_start and from_end
    reach = total / 2 if from_both else total
    near = [mark for mark in marks if mark < 0.95 * reach]
    cuts = near * from_start + [total - mark for mark in near] * from_end
    if from_both and len(near) < len(marks) and total > marks[0]:
        cuts.append(total / 2)
    return sorted(cuts)


def graded_breaks(
    wall: Wall, marks: Sequence[float], calm_ends: Sequence[bool] = (False, False), own: Sequence[float] = ()
) -> Array:
    """The wall's own breaks, and more at the given numbers of decay lengths from each, but for the calm ends."""
    breaks = [0.0]
    for a, b in pairwise(own or wall.breaks):
        if marks:
            x = _decay_lengths(wall, a, b)
            cuts = _cuts(float(x[-1]), marks, a > 0 or not calm_ends[0], b < 1 or not calm_ends[1])
            breaks += [a + (b - a) * step for step in np.interp(cuts, x, _STEPS).tolist()]
        breaks.append(b)
    if all(wall.poles) and len(breaks) == 2:  # a panel can have only one pole
        breaks.insert(1, 0.5)
    return np.array(breaks)


def even_breaks(wall: Wall, own: Sequence[float], decay_lengths: float, longest: float) -> Array:
    """For waves that may stand anywhere: no panel spans more than so many decay lengths, or is longer than given."""
    breaks = [0.0]
    for a, b in pairwise(own):
        length = (b - a) * float(wall.at((a + b) / 2).ds_du)
        x = np.maximum(_decay_lengths(wall, a, b, both_curvatures=True) / decay_lengths, _STEPS * length / longest)
        count = max(math.ceil(x[-1]), 1 + all(wall.poles))
        steps = np.interp(np.linspace(0, x[-1], count + 1)[1:-1], x, _STEPS)
        breaks += [*(a + (b - a) * steps), b]
    return np.array(breaks)


def toward_the_axis(wall: Wall, breaks: Array, same_point: float) -> Array:
    """Around a point force or a small hole the fields vary like log r or 1/r, so the panels shrink with r."""
    for end, joint in enumerate(wall.joints):
        radius = joint.at[0]
        if joint.has_point_force or 0 < radius < 0.1 * wall.path.bounds.r_max:
            breaks = toward_an_end(wall, breaks, end, max(radius, 0.01 * same_point))
    return breaks


def toward_an_end(wall: Wall, breaks: Array, end: int, shortest: float) -> Array:
    """Cut the panel at that end into ones that shrink in proportion, down to the length given."""
    widest = abs(breaks[-2 if end else 1] - end)
    narrowest = shortest / float(wall.at(float(end)).ds_du)
    if narrowest >= widest / 2:
        return breaks
    count = 2 + int(math.log(widest / narrowest, 2.5))
    steps = np.geomspace(narrowest, widest, count)[:-1]
    return np.union1d(breaks, np.abs(end - steps))
