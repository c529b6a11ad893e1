"""The general membrane state on every panel, from which the classical methods start.

A *basis* is an array (field, solution, panel, node) of stored fields. Each panel adds up its solutions with constants
of its own. The first is a rigid lift, the second a unit vertical force rV, and the last is what the loads give.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._base.checks import Array, place
from .._base.errors import ModelError, warn
from .._numerics.assembly import at_wall_ends, states_of
from .._numerics.mesh import Mesh
from .._numerics.refinement import refine
from .._numerics.rule import BOTH_ENDS, GAUSS, Rule
from .._theory import membrane
from .._theory.bending import state_of
from .._theory.symbols import FORCES, ROW, RV, Stations, Stored
from ..model._structure import Structure
from ..model._wall import Wall
from ..solution._results import Results
from ._grading import graded_breaks
from ._panels import Panels

RULE = Rule(22)
LIFT, FORCE, LOADS = 0, 1, -1
_STRAINING = slice(FORCE, None)  # the solutions but the lift


def membrane_basis(structure: Structure, method: str, marks: Sequence[float] = ()) -> tuple[Panels, Array]:
    """Panels that resolve the membrane state, and its basis of three solutions."""
    for wall in structure.walls:
        if wall.foundation:
            raise ModelError(f"The method {method!r} cannot treat the Foundation under {wall.label}. Use 'exact'.")
        _check_steep(wall, method, structure.same_point)

    def attempt(mesh: Mesh) -> tuple[tuple[Panels, Array], Array]:
        panels = Panels(structure, mesh, RULE)
        basis = _basis(panels)
        return (panels, basis), _errors(panels, basis)

    mesh = Mesh([graded_breaks(wall, marks) for wall in structure.walls])
    found, error = refine(mesh, attempt, tolerance=1e-11, most_rounds=12, noise=1e-6)
    if error > 1e-4:
        warn("The membrane forces change too sharply to follow, as near a nearly level part. Use 'exact'.")
    return found


def steep(panels: Panels) -> Stations:
    """The stations, with a sin φ at each pole that can divide."""
    sin = panels.at.sin.copy()
    panels.set_poles(sin, 1)
    return panels.at._replace(sin=sin)


def _basis(panels: Panels) -> Array:
    at = steep(panels)
    load_factor = np.array([0.0, 1.0])[:, None, None]  # for the unit force, and for the loads
    N_s, N_theta = membrane.forces(at, panels.kappa_1(), _vertical_force(panels), load_factor)
    eps_s, eps_theta = membrane.strains(at, N_s, N_theta, load_factor)
    chi = membrane.rotation(at, eps_s, eps_theta, panels.d_ds(eps_theta))
    u_z = panels.integral(membrane.du_z_ds(at, eps_s, chi))
    u_r = at.r * eps_theta
    panels.set_poles(u_r, 0)
    for values in (chi, N_s, N_theta):
        panels.mend_poles(values)
    M = load_factor * at.side * at.M_T

    basis = np.zeros((len(ROW), 3, *at.r.shape))
    basis[ROW.u_z, LIFT] = 1
    basis[:, _STRAINING] = Stored(u_r, u_z, chi, N_s, N_theta, np.zeros_like(M), M, M)
    return basis


def _vertical_force(panels: Panels) -> Array:
    """rV for a unit force and for the loads. A wall that reaches the axis has no force to spare there."""
    gain = (-panels.at.r * panels.at.q_z * panels.ds)[:, GAUSS]
    unit, loaded = np.ones_like(panels.u), gain @ RULE.integral
    for wall, span in zip(panels.structure.walls, panels.mesh.spans):
        if any(wall.poles):
            unit[span] = 0
            middle = (span.start + span.stop) // 2
            parting = middle if all(wall.poles) else span.stop if wall.poles[0] else span.start
            before, after = slice(span.start, parting), slice(parting, span.stop)
            loaded[before] = _from_the_pole(gain[before])
            loaded[after] = -np.flip(_from_the_pole(np.flip(gain[after])))
    return np.array([unit, loaded])


def _from_the_pole(gain: Array) -> Array:
    """Add up from the pole, where rV is tiny and is then divided by r squared."""
    rV = gain @ RULE.integral
    rV[:1] = gain[:1] @ RULE.integral_from_zero
    rV[1:] += np.cumsum(rV[:-1, -1])[:, None]
    return rV


def _errors(panels: Panels, basis: Array) -> Array:
    smooth = basis[[ROW.u_r, ROW.N_s, ROW.N_theta], _STRAINING, :, GAUSS]
    series = smooth @ RULE.value @ RULE.to_series
    tail = np.abs(series[..., -5:]).max(axis=-1)
    u_r, N_s, N_theta = np.abs(smooth).max(axis=(2, 3))
    force = np.maximum(N_s, N_theta)
    movement = np.maximum(u_r, force * panels.structure.size / panels.at.Et.max())
    scale = np.maximum([movement, force, force], 1e-300)
    return (tail / scale[..., None]).max(axis=(0, 1))


def end_states(panels: Panels, basis: Array) -> Array:
    """The ends that ``assemble`` needs: (panel, start or end, component, solution)."""
    ends = Stored(*basis[..., BOTH_ENDS])
    at = Stations(*(values[:, BOTH_ENDS] for values in panels.at))
    states = state_of(ends, at.r, at.cos, at.sin, at.side).transpose(2, 3, 0, 1)
    for pole in panels.poles:
        states[pole][FORCES] = 0
    for wall, span in zip(panels.structure.walls, panels.mesh.spans):
        if any(wall.poles):  # a constant with no fields, which equilibrium at the pole sets to zero
            states[span, :, RV, FORCE] = 1
    return states


def added_up(panels: Panels, basis: Array, ends: Array, constants: Array) -> Results:
    series = np.einsum("fkpn,pk->fpn", basis, constants) @ RULE.to_series
    return Results(panels.structure, panels.mesh, series, at_wall_ends(panels.mesh, states_of(ends, constants)))


def _check_steep(wall: Wall, method: str, same_point: float) -> None:
    at = wall.at(wall.path.ends_and_turns)
    level = (np.abs(at.dz_ds) < 1e-6) & (at.r > same_point)
    for end, joint in enumerate(wall.joints):
        if joint.has_point_force:
            raise ModelError(
                f"The method {method!r} cannot carry a force through the single point {place(joint.at)}. Use 'exact'."
            )
        if joint.on_axis and wall.is_level(end):  # a pole must be curved to carry load
            level[-end] = abs(wall.path.curvature(float(end))) * wall.path.size < 1e-6
    if level.any():
        where = place((at.r[level][0], at.z[level][0]))
        raise ModelError(
            f"The method {method!r} cannot treat {wall.label}: it is level at {where}, like a flat plate or the "
            "crown of a torus, and only bending can carry load there. Use 'exact'."
        )
