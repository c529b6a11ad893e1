"""What the forces already in a shell do to its stiffness."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError
from .._numerics.forms import Form
from .._theory import sanders
from .._theory.joints import movement
from .._theory.symbols import Stored
from ..methods._exact import exact
from ..methods._harmonic_model import SHAPES, HarmonicModel
from ..methods._rigid_movements import can_tilt
from ..model._loads import Load, Pressure, Temperature, unfactored
from ..model._structure import Structure
from ..solution._contact import check_contact
from ..solution._results import Results


class Prestress(NamedTuple):
    form: Form  # it adds to the elastic stiffness
    compression: Array  # the greater of the two, or zero: (element, node)
    strain: float  # about the largest
    ring_compression: Array  # (ring, 1)


def linear_state(structure: Structure) -> Results:
    results = exact(structure)
    check_contact(results)
    return results


def stored_at(results: Results, wall: int, u: Array, near: Array) -> Stored:
    """At the nodes of some elements, whose ends must not be taken from their neighbors."""
    inward = u + 1e-9 * (near - u)
    return Stored(*results.stored(results.mesh.containing(wall, inward), u))


def prestress_of(model: HarmonicModel, results: Results, follower: bool) -> Prestress:
    """``results`` belong to a structure with the same walls as the model's."""
    structure, at, u = results.structure, model.at, model.panels.u
    values, (p, dp_dz) = np.empty((len(Stored._fields), *u.shape)), np.empty((2, *u.shape))
    for position, (wall, span) in enumerate(zip(structure.walls, model.mesh.spans)):
        values[:, span] = stored_at(results, position, u[span], u[span, SHAPES.rule.middle, None])
        z = wall.at(u[span]).z
        p[span] = wall.pressure_to_the_left(u[span], z)
        dp_dz[span] = wall.side * wall.loading.pressure_gradient(z)
    stored = Stored(*values)
    of_walls = sanders.prestressed(stored.N_s, stored.N_theta, model.strains)
    if follower and (p.any() or dp_dz.any()):
        of_walls += sanders.following(p, dp_dz, model.movement, model.strains)

    placed = ((joint, ring) for joint in structure.joints for ring in joint.rings)
    tension = model.of_rings(joint.ring_tension(ring, movement(joint, results.states)) for joint, ring in placed)
    of_rings = [sanders.square(tension, turn) for turn in (model.ring_strains.turn_in_plan, model.ring_strains.slope)]

    stress = np.abs(stored.N_s) + np.abs(stored.N_theta) + 6 * (np.abs(stored.M_s) + np.abs(stored.M_theta)) / at.t
    strain = np.maximum(stress / at.Et, np.abs(stored.u_r) / at.r)[model.area > 0].max()
    strain = max(strain, 1e-6 * np.abs(stored.u_z).max() / structure.size)  # a settlement has forces of mere rounding
    compression = np.maximum(-np.minimum(stored.N_s, stored.N_theta), 0) * (model.area > 0)
    return Prestress(model.form(of_walls, of_rings), compression, float(strain), np.maximum(-tension, 0))


def check_symmetric(structure: Structure, analysis: str) -> None:
    if structure.patterns:
        raise ModelError(
            f"{analysis} cannot treat a load that varies around the axis. Leave out around= and theta_deg=, and apply "
            "the load's greatest value all around."
        )


def check_upright(structure: Structure, loads: tuple[Load, ...], follower: bool) -> None:
    """A gas pushes the same way on a shell that has tilted, but a dead load may overturn it."""

    def is_neutral(load: Load) -> bool:
        return isinstance(load, Temperature) or (follower and isinstance(load, Pressure) and not callable(load.p))

    if can_tilt(structure) and not all(is_neutral(unfactored(load)[0]) for load in loads):
        raise ModelError(
            "Nothing keeps the shell from tilting, so loads that keep their direction could overturn it at any size. "
            "Add a support that holds the tilt, such as a 'roller', or leave out one wave with waves=range(2, 1000)."
        )
