"""Finding which ends meet, in linear time, by binning them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product

from .._base.checks import Point, place
from .._base.errors import ModelError
from ._joints import End, Joint
from ._wall import Wall


class Joints:
    """The joints of some walls, given the two points at which each ends. Those within ``same_point`` meet."""

    def __init__(self, ends: Sequence[tuple[Point, Point]], same_point: float) -> None:
        self._same = same_point
        self._bins: dict[tuple[int, ...], list[Joint]] = {}
        self.all: list[Joint] = []
        self.of_wall = [
            (self._attach(start, End(index, 0)), self._attach(end, End(index, 1)))
            for index, (start, end) in enumerate(ends)
        ]

    def _bin(self, r: float, z: float) -> tuple[int, int]:
        width = 64 * self._same
        return round(r / width), round(z / width)

    def look_up(self, at: Point) -> Joint | None:
        r, z = at
        if abs(r) <= self._same:
            r = 0.0
        low = self._bin(r - self._same, z - self._same)
        high = self._bin(r + self._same, z + self._same)
        for key in product(*map(set, zip(low, high))):
            for joint in self._bins.get(key, ()):
                if math.dist(joint.at, (r, z)) <= self._same:
                    return joint
        return None

    def _attach(self, at: Point, end: End) -> Joint:
        joint = self.look_up(at)
        if joint is None:
            joint = Joint(at, on_axis=at[0] <= self._same)
            self._bins.setdefault(self._bin(*joint.at), []).append(joint)
            self.all.append(joint)
        joint.ends.append(end)
        return joint

    def check_connected(self, walls: Sequence[Wall]) -> None:
        reached, waiting = {self.all[0]}, [self.all[0]]
        while waiting:
            for end in waiting.pop().ends:
                neighbor = self.of_wall[end.wall][1 - end.u]
                if neighbor not in reached:
                    reached.add(neighbor)
                    waiting.append(neighbor)
        if len(reached) < len(self.all):
            raise self._gap_error(walls, reached)

    def _gap_error(self, walls: Sequence[Wall], reached: set[Joint]) -> ModelError:
        from scipy.spatial import KDTree

        inside = [joint.at for joint in self.all if joint in reached]
        outside = [joint for joint in self.all if joint not in reached]
        gaps, nearest = KDTree(inside).query([joint.at for joint in outside])
        narrowest = gaps.argmin()
        loose = outside[narrowest]
        return ModelError(
            f"The pieces do not touch: there is a gap of {gaps.min():.4g} between "
            f"{place(inside[nearest[narrowest]])} and the end {place(loose.at)} of "
            f"{walls[loose.ends[0].wall].label}. Ends join if they miss by less than a tenth of the thickness. Build "
            "each segment from its neighbor's .end, or from its .point()."
        )
