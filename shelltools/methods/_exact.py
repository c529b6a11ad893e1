"""The method "exact": collocation, on panels that are halved until every field is resolved (chapter 6)."""

from __future__ import annotations

import numpy as np

from .._base.checks import Array, number, true_or_false
from .._base.errors import ModelError, warn_not_met
from .._numerics.assembly import assemble, at_wall_ends, constants_of, states_of
from .._numerics.collocation import Coupling, collocate
from .._numerics.mesh import Mesh
from .._numerics.refinement import refine
from .._numerics.rule import BOTH_ENDS, GAUSS, Rule
from .._theory import bending, joints
from .._theory.symbols import LOAD, RESULTANTS
from ..model._structure import Structure
from ..model._wall import Wall
from ..solution._results import Results
from ._error_estimate import panel_errors
from ._grading import graded_breaks, toward_the_axis
from ._harmonic_loads import with_harmonics
from ._panels import Panels, Shapes

RULE = Rule(16)
# In decay lengths from an edge. Each panel may be longer than the last, for the wave has shrunk.
MARKS = (5.0, 13.0, 27.0)
_MOST_ROUNDS = 40


def exact(structure: Structure, tolerance: float = 1e-7, shear: bool = False) -> Results:
    _check_options(structure, tolerance, shear)
    mesh = Mesh([first_breaks(wall, structure.same_point) for wall in structure.walls])
    mean = converge(structure, mesh, float(tolerance), bool(shear))
    if not structure.patterns:
        return mean
    return with_harmonics(mean, float(tolerance))


def first_breaks(wall: Wall, same_point: float) -> Array:
    calm_ends = [joint.on_axis and not joint.has_point_force for joint in wall.joints]
    return toward_the_axis(wall, graded_breaks(wall, MARKS, calm_ends), same_point)


def converge(structure: Structure, mesh: Mesh, tolerance: float, shear: bool, shapes: Shapes | None = None) -> Results:
    def attempt(mesh: Mesh) -> tuple[Results, Array]:
        return _solve_once(Panels(structure, mesh, RULE, shapes), shear)

    results, error = refine(mesh, attempt, tolerance, _MOST_ROUNDS)
    if error > tolerance:
        warn_not_met(tolerance, error)
    return results


def _solve_once(panels: Panels, shear: bool) -> tuple[Results, Array]:
    structure, mesh = panels.structure, panels.mesh
    coupling = bending.ALL_COUPLED if structure.has_foundation else bending.COUPLING
    general = general_solution(panels, bending.system(panels.at, shear), coupling)
    system = assemble(mesh, general[:, BOTH_ENDS], joints.conditions(structure.joints))
    states = states_of(general, constants_of(mesh, system))

    values = np.array(bending.fields(panels.at, states.transpose(2, 0, 1)))
    panels.mend_poles(values[RESULTANTS])
    series = values @ panels.rule.to_series
    errors = panel_errors(panels, values, series)
    return Results(structure, mesh, series, at_wall_ends(mesh, states), float(errors.max()), shear), errors


def general_solution(panels: Panels, system: Array, coupling: Coupling) -> Array:
    """The state as a linear function of each panel's six constants: (panel, node, component, constant + load)."""
    units = bending.natural_units(panels.at, panels.rule.middle, columns=system.shape[1])
    system *= panels.ds
    system *= (units / units[:LOAD, None])[..., None]
    general = collocate(system[..., GAUSS].swapaxes(1, 2), panels.rule, coupling, panels.poles)
    general *= units[:LOAD, :, None, None]
    return general.transpose(1, 3, 0, 2)


def _check_options(structure: Structure, tolerance: float, shear: bool) -> None:
    if not 1e-15 <= number("tolerance", tolerance) <= 0.1:
        raise ModelError(f"tolerance must lie between 1e-15 and 0.1, not {tolerance:g}.")
    true_or_false("shear", shear)
    if shear and structure.patterns:
        raise ModelError("shear=True treats only loads that are the same all around the axis. Leave it out.")
    if shear and any(joint.on_axis and (joint.support or len(joint.ends) > 1) for joint in structure.joints):
        raise ModelError(
            "With shear=True a single point sinks without limit, so a joint or support on the axis can carry "
            "nothing. Put it at a small radius instead, with segment.point(r=...)."
        )
