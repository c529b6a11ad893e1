"""From the parts that a user lists to a structure that is supported, loaded and checked."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .._base.checks import place
from .._base.errors import ModelError
from ._joints import AXIAL
from ._loads import Load, PointLoad, RingLoad, SelfWeight, Snow, SurfaceLoad, Temperature, unfactored
from ._segment import Segment, label
from ._slips.contacts import check_contacts, check_pinholes
from ._slips.faces import check_faces_of_all, check_faces_of_one
from ._slips.idle import check_idle_loads
from ._slips.shelter import open_to_the_sky
from ._structure import Structure
from ._supports import Foundation, Ring, Support, bedded

# Loads balance if they cancel to this fraction. Ends may miss by a millionth, so it cannot be much less.
_BALANCED = 1e-5


def build(
    segments: Sequence[Segment], supports: Sequence[Support | Foundation], loads: Sequence[Load], rings: Sequence[Ring]
) -> Structure:
    parts = *supports, *rings, *(unfactored(load)[0] for load in loads)
    attached = {one.at: type(one).__name__ for one in parts if isinstance(one, (Support, Ring, RingLoad, PointLoad))}
    structure = Structure(segments, attached)
    for support in supports:
        _hold(support, structure)
    for ring in rings:
        structure.joint_at(ring.at).stiffen(ring)
    for load in loads:
        _apply(*unfactored(load), structure, rings)
    _close_gaps(structure)

    for joint in structure.joints:
        if joint.hinged:
            joint.check_mechanism()
    check_contacts(structure)
    check_pinholes(structure)
    check_faces_of_all(structure)
    check_idle_loads(structure, loads)
    if not _is_held_vertically(structure):
        _float(structure)
    return structure


def _hold(support: Support | Foundation, structure: Structure) -> None:
    if isinstance(support, Foundation):
        for position in _walls_of(bedded(support), "The Foundation", structure):
            structure.walls[position].rest_on(support)
    else:
        joint = structure.joint_at(support.at)
        ends = joint.ends if support.kind == "tangential" else []
        joint.hold(support, [structure.tangent(end) for end in ends])


def _apply(load: Load, factor: float, structure: Structure, rings: Sequence[Ring]) -> None:
    if isinstance(load, (RingLoad, PointLoad)):
        structure.joint_at(load.at).apply(load, factor)
    if isinstance(load, SurfaceLoad):
        loaded = _walls_under(load, structure)
        check_faces_of_one(structure, load, loaded)
        for position in loaded:
            structure.walls[position].take_on(load, factor)
    if isinstance(load, (SelfWeight, Temperature)):
        for ring in _rings_under(load, rings):
            structure.joint_at(ring.at).load_ring(ring, load, factor)


def _close_gaps(structure: Structure) -> None:
    """Where an end misses its joint, the pressure on the gap goes to the joint. A closed vessel then balances."""
    for wall in structure.walls:
        for end, (r, z), joint in zip((0, 1), (wall.path.start, wall.path.end), wall.joints):
            if abs(joint.at[0] - r) > structure.same_point:
                plan_area = (2 * end - 1) * (joint.at[0] ** 2 - r**2) / 2
                lift = wall.pressure_to_the_left(float(end), z) * plan_area
                joint.load = joint.load + [0.0, lift, 0.0]


def _walls_under(load: SurfaceLoad, structure: Structure) -> Sequence[int]:
    if load.on is None:
        return open_to_the_sky(structure) if isinstance(load, Snow) else range(len(structure.walls))
    return _walls_of([one for one in load.on if isinstance(one, Segment)], type(load).__name__, structure)


def _walls_of(segments: Sequence[Segment], what: str, structure: Structure) -> list[int]:
    walls: list[int] = []
    for segment in segments:
        if (position := structure.position(segment)) is None:
            raise ModelError(f"{what} is on {label(segment)}, which is not in this shell.")
        walls += structure.walls_of[position]
    return walls


def _rings_under(load: SurfaceLoad, rings: Sequence[Ring]) -> Sequence[Ring]:
    if load.on is None:
        return rings
    named = {target for target in load.on if isinstance(target, Ring)}
    for ring in named.difference(rings):
        raise ModelError(f"{type(load).__name__} is on a ring at {place(ring.at)} that is not in this shell.")
    return [ring for ring in rings if ring in named]


def _is_held_vertically(structure: Structure) -> bool:
    beds = (wall.path.bounds for wall in structure.walls if wall.foundation)
    on_a_bed = any(box.r_max - box.r_min > structure.same_point for box in beds)
    return on_a_bed or any(joint.holds_vertically for joint in structure.joints)


def _float(structure: Structure) -> None:
    """With no vertical support the loads must balance, and the lowest end serves as the datum for u_z."""
    parts = [wall.vertical_load() for wall in structure.walls]
    parts += [(joint.load[AXIAL], abs(joint.load[AXIAL])) for joint in structure.joints]
    net, gross = np.sum(parts, axis=0)
    if abs(net) > _BALANCED * gross:
        raise ModelError(
            f"Nothing holds the shell vertically, and its loads add up to {2 * math.pi * abs(net):.6g} "
            f"{'upward' if net > 0 else 'downward'}. If they should balance, as in a closed vessel, look for a part "
            "that the pressure misses. Otherwise add a Support, such as a 'roller'."
        )
    min(structure.ends_of_segments, key=lambda joint: joint.at[::-1]).make_datum()
