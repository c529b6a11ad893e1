"""The least and the greatest value of a field, searched for on many panels at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .._base.checks import Array, place
from .._base.tables import printable
from ..model import Segment
from ._results import Results
from ._sample import Sample

_SURVEY = np.linspace(0, 1, 49)  # in each panel
_CLOSER = np.linspace(0, 1, 25)  # across the two steps around a hump
_ZOOMS = 5
_HUMPS = 6  # that are climbed, when the field varies around the axis too
_BATCH = 2048  # panels at a time, to bound the memory


@dataclass(frozen=True)
class Extreme:
    """A value and where it occurs.

    ``value``
        The field's value, with its sign: a float.
    ``segment``
        The ``Segment`` on which it occurs.
    ``u``, ``r``, ``z``
        The place on that segment, as floats.
    ``theta_deg``
        The place around the axis. Of several that are alike, it is any one.
    ``case``
        In an envelope, the case that governs: its keyword, or else its position from 0. Otherwise ``None``.
    """

    value: float
    segment: Segment
    u: float
    r: float
    z: float
    theta_deg: float = 0.0
    case: int | str | None = None

    def __repr__(self) -> str:
        angle = f", θ = {self.theta_deg:.4g}°" if self.theta_deg else ""
        case = "" if self.case is None else f", in case {self.case!r}"
        return printable(f"{self.value:.6g} at {place((self.r, self.z))}{angle}{case}")


class Extremes(NamedTuple):
    """A named pair: ``min`` and ``max``, the least and the greatest signed value of a field. Each is an ``Extreme``."""

    min: Extreme
    max: Extreme

    @property
    def peak(self) -> Extreme:
        """The ``Extreme`` that is farther from zero. Its value keeps its sign."""
        return self.max if self.max.value >= -self.min.value else self.min


def extremes(results: Results, names: Sequence[str], walls: range | None = None) -> dict[str, Extremes]:
    """On some walls, or on all. Several fields share one survey."""
    panels, spans = np.arange(results.mesh.count), results.mesh.spans
    if walls is not None:
        panels = panels[spans[walls[0]].start : spans[walls[-1]].stop]
    search = _out_of_round if results.harmonics else _symmetric
    # Where there is no foundation, a contact pressure of zero is no minimum.
    bedded = panels[[bool(results.structure.walls[wall].foundation) for wall in results.mesh.wall[panels]]]
    apart = [name for name in names if name == "contact" and len(bedded)]
    found = search(results, bedded, apart) if apart else {}
    if others := [name for name in names if name not in apart]:
        found |= search(results, panels, others)
    return {name: Extremes(found[name, -1], found[name, 1]) for name in names}


def _symmetric(results: Results, panels: Array, names: Sequence[str]) -> dict[tuple[str, int], Extreme]:
    summits = defaultdict(list)
    for first in range(0, len(panels), _BATCH):
        survey = results.across(panels[first : first + _BATCH], _SURVEY)
        for name, sign in product(names, (-1, 1)):
            survey.warn_if_unbounded(name)
            summits[name, sign].append(_summit(results, survey, name, sign))
    return {(name, sign): (max if sign > 0 else min)(found, key=_value) for (name, sign), found in summits.items()}


def _out_of_round(results: Results, panels: Array, names: Sequence[str]) -> dict[tuple[str, int], Extreme]:
    """Each panel offers the highest point of its survey, and the best of those are climbed."""
    assert results.harmonics is not None
    angles, fractions = results.harmonics.survey, _SURVEY[::3]
    batch = max(1, 100 * _BATCH // (len(angles) * len(fractions)))
    offers: dict[tuple[str, int], list[Any]] = defaultdict(list)
    for first in range(0, len(panels), batch):
        survey = results.across(panels[first : first + batch], fractions[:, None], None)
        for name in names:
            survey.warn_if_unbounded(name)
            values = survey.field(name).reshape(len(survey.panels), -1)
            for sign in (-1, 1):
                point, angle = np.divmod((sign * values).argmax(axis=1), len(angles))
                offers[name, sign] += zip(
                    (sign * values).max(axis=1), survey.panels.flat, fractions[point], angles[angle]
                )
    steps = fractions[1], angles[1]
    return {key: _climbed(results, sorted(found)[-_HUMPS:], steps, *key) for key, found in offers.items()}


def _climbed(results: Results, offers: list[Any], steps: tuple[float, float], name: str, sign: int) -> Extreme:
    _, panels, fraction, theta = map(np.array, zip(*offers))
    rows, nearby = np.arange(len(panels)), np.linspace(-1, 1, 7)
    for scale in 0.45 ** np.arange(13):
        fractions = (fraction[:, None] + scale * steps[0] * nearby).clip(0, 1)
        angles = theta[:, None] + scale * steps[1] * nearby
        u = results.mesh.short_of_breaks(panels[:, None], fractions)
        sample = results.inside(panels, u[..., None], angles[:, None])
        height = sign * sample.field(name)
        # Of equal heights the middle one wins, so that a ridge or a plateau does not lead the search astray.
        favored = height - 1e-13 * np.abs(height).max() * np.add.outer(nearby**2, nearby**2)
        point, angle = np.divmod(favored.reshape(len(rows), -1).argmax(axis=1), len(nearby))
        fraction, theta = fractions[rows, point], angles[rows, angle]
    row = height[rows, point, angle].argmax()
    theta_deg = round(float(np.degrees(theta[row])), 9) % 360
    found = _extreme(results, sample, (row, point[row], 0), sign * height[row, point[row], angle[row]])
    return replace(found, theta_deg=theta_deg)


def _extreme(results: Results, sample: Sample, index: tuple[Any, ...], value: float) -> Extreme:
    wall = results.structure.walls[sample.walls.flat[index[0]]]
    u, segment_u = float(sample.u[index]), float(sample.segment_u[index])
    if abs(u - round(u)) < 1e-7 and wall.poles[round(u)]:  # a field is level there, so only rounding tells them apart
        u = segment_u = float(round(u))
    at = wall.at(u)
    return Extreme(float(value), wall.segment, segment_u, float(at.r), float(at.z))


def _value(extreme: Extreme) -> float:
    return extreme.value


def _summit(results: Results, sample: Sample, name: str, sign: int) -> Extreme:
    """Zoom in on every hump that could be the highest: the survey alone may rank close rivals wrongly."""
    for _ in range(_ZOOMS):
        rows, points = _rivals(sign * sample.field(name))
        last = sample.u.shape[1] - 1
        low = sample.u[rows, np.maximum(points - 1, 0), None]
        high = sample.u[rows, np.minimum(points + 1, last), None]
        sample = results.inside(sample.panels[rows], np.minimum(low + (high - low) * _CLOSER, high))
    height = sign * sample.field(name)
    index = np.unravel_index(height.argmax(), height.shape)
    return _extreme(results, sample, index, sign * height[index])


def _rivals(height: Array) -> tuple[Array, ...]:
    """The rows and points of the highest value, and of each hump that may rise above it between the points."""
    rising = np.diff(height)
    is_hump = np.ones(height.shape, bool)
    is_hump[:, 1:] &= rising >= 0
    is_hump[:, :-1] &= rising <= 0
    # Between its points, a curve rises by less than its second difference, even to a kink.
    bend = np.abs(np.diff(rising))
    ceiling = height + np.concatenate([bend[:, :1], bend, bend[:, -1:]], axis=1)
    rivals = is_hump & (ceiling > height.max() + 1e-12 * np.abs(height).max())
    rivals.flat[height.argmax()] = True
    return np.nonzero(rivals)
