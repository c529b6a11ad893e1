"""A shell as its solvers see it: walls, the joints between them, and a size."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np

from .._base.checks import Array, Point, place
from .._base.errors import ModelError
from ._joining import Joints
from ._joints import End, Joint
from ._landings import Landings
from ._paths import SAME_POINT
from ._patterns import Pattern
from ._segment import Segment, label, sheet_of
from ._supports import Support
from ._wall import Wall

MOST_SEGMENTS = 20_000
AT_A_JOINT = 1e-12  # in u


class Structure:
    """A segment is one wall, or several if something is attached inside it. ``attached`` names each such thing."""

    walls: tuple[Wall, ...]  # in the order of the shell's segments, and along each
    walls_of: list[range]  # for each segment
    joints: list[Joint]
    size: float  # the greatest radius, or the height if that is more
    same_point: float  # two points this close are one

    def __init__(self, segments: Sequence[Segment], attached: Mapping[Point, str]) -> None:
        if not 1 <= len(segments) <= MOST_SEGMENTS:
            raise ModelError(f"A Shell needs 1 to {MOST_SEGMENTS:,} segments, not {len(segments):,}.")
        self.segments = segments
        self._positions = _positions(segments)
        self.size = _size(segments)
        self.same_point = SAME_POINT * self.size
        self._joints = Joints([(segment.start, segment.end) for segment in segments], self.same_point)
        self.walls = tuple(map(Wall, segments, self._joints.of_wall))
        self.walls_of = [range(i, i + 1) for i in range(len(segments))]

        adrift = {at: what for at, what in attached.items() if self._joints.look_up(at) is None}
        landings = Landings(self.walls, self._joints.all, adrift, self.same_point)
        self._moved = landings.moved
        if landings.moved or landings.cuts:
            self._cut(landings)
        self._joints.check_connected(self.walls)
        self.joints = self._joints.all
        for position, wall in enumerate(self.walls):
            for end in filter(wall.is_hinged, (0, 1)):
                wall.joints[end].hinge(End(position, end))

    def _cut(self, landings: Landings) -> None:
        pieces: list[tuple[Segment, tuple[float, float]]] = []
        ends: list[tuple[Point, Point]] = []
        self.walls_of = []
        for position, wall in enumerate(self.walls):
            cuts = landings.cuts.get(position, [])
            points = [wall.joints[0].at, *map(wall.path.point, cuts), wall.joints[1].at]
            self.walls_of.append(range(len(pieces), len(pieces) + len(cuts) + 1))
            pieces += [(wall.segment, span) for span in pairwise([0.0, *cuts, 1.0])]
            ends += pairwise(landings.moved.get(at, at) for at in points)
        self._joints = Joints(ends, self.same_point)
        self.walls = tuple(Wall(segment, both, span) for (segment, span), both in zip(pieces, self._joints.of_wall))

    def position(self, segment: Segment) -> int | None:
        """Its place among the shell's segments, if it is one of them."""
        return self._positions.get(segment)

    def joint_at(self, at: Point) -> Joint:
        """Where something was attached, as its user gave the point."""
        joint = self._joints.look_up(self._moved.get(at, at))
        if joint is None:
            raise ModelError(f"Nothing is attached at {place(at)}.")
        return joint

    def support_at(self, at: Point) -> Support | None:
        joint = self._joints.look_up(self._moved.get(at, at))
        return joint.support if joint else None

    def on_walls(self, position: int, u: Array) -> tuple[Array, Array]:
        """For places on a segment, their walls and their u on those. A joint belongs to the wall after it."""
        own = self.walls_of[position]
        if len(own) == 1:
            return np.array(own.start), u
        firsts, lasts = np.array([self.walls[wall].span for wall in own]).T
        piece = firsts[1:].searchsorted(u + AT_A_JOINT)
        return np.asarray(own.start + piece), ((u - firsts[piece]) / (lasts - firsts)[piece]).clip(0, 1)

    @cached_property
    def has_foundation(self) -> bool:
        return any(wall.foundation for wall in self.walls)

    @property
    def ends_of_segments(self) -> list[Joint]:
        """The joints that every case of this structure has, whatever is attached between them."""
        return [wall.joints[end] for wall in self.walls for end in (0, 1) if wall.span[end] == end]

    @cached_property
    def under_point_forces(self) -> list[End]:
        return [end for joint in self.joints if joint.has_point_force for end in joint.ends]

    @cached_property
    def patterns(self) -> list[Pattern]:
        """How its loads vary around the axis: an empty list if none does."""
        found = [pattern for wall in self.walls for pattern in wall.patterned]
        for joint in self.joints:
            found += [pattern for pattern, _ in joint.patterned]
            found += [pattern for _, pattern, _ in joint.ring_strains if pattern]
        return list(dict.fromkeys(found))

    def tangent(self, end: End) -> Point:
        return self.walls[end.wall].tangent(end.u)

    def stretches(self, kink_deg: float) -> Array:
        """A number for each wall, shared by those that continue one another with no greater kink than this."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        links = [(i, i) for i in range(len(self.walls))]
        for joint in self.joints:
            arriving = {end: end.sign * complex(*self.tangent(end)) for end in joint.ends}
            for one, other in combinations(joint.ends, 2):
                if abs(arriving[one] + arriving[other]) < math.radians(kink_deg):
                    links.append((one.wall, other.wall))
        graph = coo_array((np.ones(len(links)), tuple(np.transpose(links))))
        return connected_components(graph, directed=False)[1]


def _positions(segments: Sequence[Segment]) -> dict[Segment, int]:
    positions: dict[Segment, int] = {}
    for position, segment in enumerate(segments):
        if positions.setdefault(segment, position) != position:
            raise ModelError(f"The shell lists {label(segment)} twice. Give it once.")
    return positions


def _size(segments: Sequence[Segment]) -> float:
    boxes = [sheet_of(segment).path.bounds for segment in segments]
    _, r_max, z_min, z_max = zip(*boxes)
    size = max(max(r_max), max(z_max) - min(z_min))
    for segment, box in zip(segments, boxes):
        if min(box.diagonal, box.r_max) <= SAME_POINT * size:
            raise ModelError(f"Beside a shell of size {size:g}, {label(segment)} is a point. Remove it.")
    return size
