"""Compatibility and equilibrium where walls meet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from .._base.checks import Array
from .._numerics.assembly import Condition, Term
from ..model._joints import AXIAL, RADIAL, ROTATION, Joint
from .symbols import FORCES, MOVEMENTS

_ALL = np.eye(3)
_AXIAL_ONLY = np.diag([0.0, 1.0, 0.0])
# These pick the two halves of a state.
_MOVEMENT, _FORCE = np.eye(6)[MOVEMENTS], np.eye(6)[FORCES]
_SLIDING = np.diag([1.0, 1.0, 0.0])
_TRANSLATION, _MOMENT = _SLIDING @ _MOVEMENT, (_ALL - _SLIDING) @ _FORCE
_AT_REST = np.zeros(3)


def conditions(joints: Iterable[Joint]) -> Iterator[Condition]:
    """Three equations for each end: at each joint one balance, and then the other ends move with the first."""
    for joint in joints:
        yield _balance(joint)
        first, *others = joint.ends
        shared = _AXIAL_ONLY @ _MOVEMENT if joint.on_axis else _MOVEMENT  # on the axis each is held by itself
        for other in others:
            if other in joint.hinged:
                yield Condition([Term(*other, _TRANSLATION + _MOMENT), Term(*first, -_TRANSLATION)])
            else:
                yield Condition([Term(*other, _MOVEMENT), Term(*first, -shared)])


def _balance(joint: Joint) -> Condition:
    """Where a direction is held, the joint moves with the ground. Elsewhere the forces on it balance."""
    held, free = _directions(joint)
    if joint.turns_alone:  # its own rotation follows from its balance of moments, which leaves a row for the hinge
        held, free = _SLIDING @ held, _SLIDING @ free
    following, turn = _following(joint)
    to_the_ground = held + free @ joint.springs
    resisting = to_the_ground + free @ joint.ring_stiffness
    first, *others = joint.ends
    terms = [Term(*first, np.concatenate([resisting @ following, first.sign * free], axis=1))]
    terms += [Term(*other, other.sign * free @ _FORCE) for other in others]
    value = to_the_ground @ joint.movement + free @ joint.load
    if joint.turns_alone:
        return Condition([*terms, Term(*first, _MOMENT)], value - resisting @ turn)
    return Condition(terms, value)


def _following(joint: Joint) -> tuple[Array, Array]:
    """The joint's movement is the first of these times the movement of its first end, plus the second."""
    if not joint.turns_alone:
        return _ALL, _AT_REST
    stiffness = (joint.ring_stiffness + joint.springs)[ROTATION]
    following, turn = _SLIDING.copy(), np.zeros(3)
    if joint.held[ROTATION, ROTATION]:
        turn[ROTATION] = joint.movement[ROTATION]
    elif stiffness[ROTATION]:
        following[ROTATION] = -stiffness @ _SLIDING / stiffness[ROTATION]
        turn[ROTATION] = (joint.load + joint.springs @ joint.movement)[ROTATION] / stiffness[ROTATION]
    return following, turn


def _directions(joint: Joint) -> tuple[Array, Array]:
    """The held and the free directions. Each row is one or the other, for their equations have different units."""
    held = joint.held
    if joint.on_axis:  # symmetry holds u_r and the rotation
        held = np.where(_AXIAL_ONLY, held, _ALL)
    if held[RADIAL, AXIAL] == 0:
        return held, _ALL - held
    dr, dz, _ = held[AXIAL] / np.sqrt(held[AXIAL, AXIAL])  # a strut that slants
    along = np.array([[dr, dz, 0], [0, 0, 0], [0, 0, 0]])
    across = np.array([[0, 0, 0], [-dz, dr, 0], [0, 0, 1]])
    return along, across


def reaction(joint: Joint, states: Array) -> Array:
    """What must come from outside to balance the joint, given the states (wall, end, component)."""
    through_walls = sum(end.sign * states[end][FORCES] for end in joint.ends)
    return through_walls + joint.ring_stiffness @ movement(joint, states) - joint.load


def movement(joint: Joint, states: Array) -> Array:
    following, turn = _following(joint)
    return following @ states[joint.ends[0]][MOVEMENTS] + turn
