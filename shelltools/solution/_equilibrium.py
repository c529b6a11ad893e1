"""A check of a finished solution against statics, by a quadrature that no method uses."""

from __future__ import annotations

import numpy as np

from .._base.checks import Array
from .._numerics.rule import GAUSS, Rule
from .._theory.joints import movement, reaction
from .._theory.symbols import FORCES, U_R, U_Z, Stored
from ..model._joints import AXIAL, Joint
from ..model._wall import Place
from ._results import Results

_RULE = Rule(25)


def equilibrium_error(results: Results) -> float:
    """The worst imbalance of a strip of any segment, or of any joint, over the largest force acting."""
    structure, states = results.structure, results.states
    arm = np.array([1, 1, structure.size])  # makes moments comparable with forces
    at_start, at_end = states[:, 0, FORCES], states[:, 1, FORCES]
    starts, ends = (np.array([wall.path.point(end) for wall in structure.walls]) for end in (0, 1))
    if results.deflected:
        starts, ends = starts + states[:, 0, [U_R, U_Z]], ends + states[:, 1, [U_R, U_Z]]
    net, gross, strained = _along_the_walls(results, starts)

    # Moments are taken about each wall's start.
    dr, dz = (ends - starts).T
    H, V, M = at_end.T
    of_walls = np.column_stack([H, V, M + dr * V - dz * H]) - at_start + net
    of_joints = [_left_over(joint, states) for joint in structure.joints]

    worst = np.abs(np.concatenate([of_walls, of_joints]) / arm).max()
    largest = np.abs(np.concatenate([at_start, at_end, gross]) / arm).max()
    largest = max(largest, strained)
    out_of_round = results.harmonics.imbalance if results.harmonics else 0.0
    return max(float(worst / largest) if largest else 0.0, out_of_round)


def _along_the_walls(results: Results, starts: Array) -> tuple[Array, Array, float]:
    """What the loads and the hoops do to each wall, with and without signs, and a force to measure rounding by."""
    walls, mesh = results.structure.walls, results.mesh
    u = mesh.points(_RULE.nodes[GAUSS])
    places = [wall.at(u[span]) for wall, span in zip(walls, mesh.spans)]
    loads = [wall.traction(u[span], at) for wall, span, at in zip(walls, mesh.spans, places)]
    at = Place(*map(np.concatenate, zip(*places)))
    q_r, q_z = map(np.concatenate, zip(*loads))
    constants = np.array([(wall.side, wall.material.E, wall.bed_modulus) for wall in walls])
    r_start, z_start, side, E, k = np.hstack([starts, constants])[mesh.wall].T[..., None]
    stored = Stored(*results.stored(np.arange(mesh.count)[:, None], u))
    ds = at.ds_du * mesh.width[:, None]

    from_the_bed = k * (stored.u_r * at.dz_ds - stored.u_z * at.dr_ds)  # toward the left
    outward = at.r * (q_r - from_the_bed * at.dz_ds) - stored.N_theta
    upward = at.r * (q_z + from_the_bed * at.dr_ds)
    r, z, cos = at.r, at.z, at.dr_ds
    if results.deflected:  # the pressure has moved with the wall
        p = np.empty_like(u)
        for wall, span in zip(walls, mesh.spans):
            p[span] = wall.pressure_to_the_left(u[span], z[span])
        r, z = r + stored.u_r, z + stored.u_z
        dr_ds = at.dr_ds + (stored.u_r @ _RULE.slope)[:, GAUSS] / ds
        dz_ds = at.dz_ds + (stored.u_z @ _RULE.slope)[:, GAUSS] / ds
        outward -= p * (r * dz_ds - at.r * at.dz_ds)
        upward += p * (r * dr_ds - at.r * at.dr_ds)
        cos = dr_ds / np.hypot(dr_ds, dz_ds)
    turning = (r - r_start) * upward - (z - z_start) * outward - side * stored.M_theta * cos

    parts = np.stack([outward, upward, turning], axis=1) * ds[:, None]
    firsts = [span.start for span in mesh.spans]
    net = np.add.reduceat(parts @ _RULE.weights, firsts)
    gross = np.add.reduceat(np.abs(parts) @ _RULE.weights, firsts)
    # A shell that only expands or settles has no forces, so measure its rounding against its strain.
    strained = 1e-3 * (E * at.t * np.hypot(stored.u_r, 1e-3 * stored.u_z)).max()
    return net, gross, strained


def _left_over(joint: Joint, states: Array) -> Array:
    force = reaction(joint, states)
    if joint.support:
        force -= joint.springs @ (joint.movement - movement(joint, states))
        force -= joint.held @ force
    return force * (np.arange(3) == AXIAL) if joint.on_axis else force
