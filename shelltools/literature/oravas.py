"""Oravas (1953): a dome on a cylindrical wall, under its own weight. Units: kip and foot.

The scan lacks the figure with the dimensions. The thicknesses, the edge angle and the wall's radius are
inferred from the printed constants, and the wall comes out wider than the dome.
"""

from __future__ import annotations

import numpy as np

from ..kernels import distribution, geckeler, membrane
from ._comparison import ONE_DIGIT, Comparison, printed

__all__ = ["comparisons", "example"]

_DOME = {"a": 78.0, "t": 0.5, "edge_deg": 19.75}
_WALL = {"a": 27.94, "t": 1.0}
_WEIGHT = 0.075
_PRINTED_KAPPA = 16.4


def example(printed_kappa: bool = False) -> Comparison:
    """Every number of the worked example. The paper prints forces as magnitudes, under arrows.

    With ``printed_kappa``, the dome's λ is his rounded κ = 16.4, and not the 16.438 that its dimensions give.

    Returns a ``Comparison``.
    """
    cap = dict(_DOME)
    if printed_kappa:
        cap["t"] = np.sqrt(3) * cap["a"] / _PRINTED_KAPPA**2
    # The thickness enters only through λ and the product Et, so this E lets λ change alone.
    dome = distribution.dome_constants(E=_DOME["t"] / cap["t"], **cap)
    wall = distribution.wall_constants(E=1, **_WALL)
    fixed = distribution.fixed_end("weight", _WEIGHT, **cap)
    phi = np.radians(_DOME["edge_deg"])
    thrust = -membrane.cap("weight", _WEIGHT, _DOME["edge_deg"], E=1, nu=0, **_DOME).N_s * np.cos(phi)
    steps = distribution.three_steps(dome, wall, fixed, thrust, trial=1000)
    moments, forces = steps.fixed_moment + steps.distributed, steps.fixed_force + steps.change_of_force
    lam, total = geckeler.slenderness(a=cap["a"], t=cap["t"], nu=0), dome.stiffness + wall.stiffness
    # (step, the name in the data): our name, our value
    computed = {
        ("setup", "kappa"): ("λ of the dome", lam),
        ("setup", "k_alpha"): ("k", 1 - 1 / (2 * lam * np.tan(phi))),
        ("setup", "lambda"): ("β of the wall", wall.reaction),
        ("setup", "reaction_change_factor_sphere"): ("change of reaction, dome", -dome.reaction),
        ("setup", "S_sphere"): ("stiffness, dome", dome.stiffness),
        ("setup", "S_cylinder"): ("stiffness, wall", wall.stiffness),
        ("setup", "S_sum"): ("stiffness, sum", total),
        ("setup", "DF_sphere"): ("share, dome", dome.stiffness / total),
        ("setup", "DF_cylinder"): ("share, wall", wall.stiffness / total),
        ("1", "M_F_sphere"): ("fixed moment, dome", fixed.M),
        ("1", "dM_sphere"): ("distributed, dome", steps.distributed[0, 0]),
        ("1", "dM_cylinder"): ("distributed, wall", steps.distributed[0, 1]),
        ("1", "M_balanced"): ("balanced moment, dome", moments[0, 0]),
        ("1", "H_F_sphere"): ("fixed force, dome", fixed.H),
        ("1", "dH_sphere"): ("change of force, dome", -steps.change_of_force[0, 0]),
        ("1", "membrane_thrust"): ("membrane thrust", thrust),
        ("1", "dH_cylinder"): ("change of force, wall", steps.change_of_force[0, 1]),
        ("1", "sum_H"): ("holding force", thrust - forces[0].sum()),
        ("2", "M_sway_cylinder"): ("fixed moment, wall", steps.fixed_moment[1, 1]),
        ("2", "dM_cylinder"): ("distributed, wall", steps.distributed[1, 1]),
        ("2", "dM_sphere"): ("distributed, dome", -steps.distributed[1, 0]),
        ("2", "M_balanced"): ("balanced moment, wall", moments[1, 1]),
        ("2", "H_sway_sphere"): ("fixed force, dome", steps.fixed_force[1, 0]),
        ("2", "dH_sphere"): ("change of force, dome", steps.change_of_force[1, 0]),
        ("2", "H_sway_cylinder"): ("fixed force, wall", steps.fixed_force[1, 1]),
        ("2", "dH_cylinder"): ("change of force, wall", -steps.change_of_force[1, 1]),
        ("2", "sum_H"): ("holding force", forces[1].sum()),
        ("3", "sway_factor"): ("multiple of step 2", steps.sway),
        ("3", "M_final"): ("M", steps.M),
        ("3", "H_sphere_step1"): ("H of step 1, dome", forces[0, 0]),
        ("3", "H_sphere_step2"): ("H of step 2, dome", forces[1, 0]),
        ("3", "H_sphere_final"): ("H", steps.H),
        ("3", "H_cylinder_step1"): ("H of step 1, wall", thrust - forces[0, 1]),
        ("3", "H_cylinder_step2"): ("H of step 2, wall", forces[1, 1]),
        ("3", "H_cylinder_final"): ("H, from the wall", thrust - forces[0, 1] - steps.sway * forces[1, 1]),
        ("3", "H_actual"): ("net force on the wall", thrust - steps.H),
    }
    columns = printed("oravas-1953-example")
    texts = dict(zip(zip(columns["step"], columns["quantity"]), columns["printed"]))
    cause = (
        "The printed fixed-end moment is 1.7% larger than ours, and two more follow from it. "
        "His κ = 16.4, in place of 16.438, brings all three within the tolerance."
    )
    missed = () if printed_kappa else ("fixed moment, dome", "distributed, wall", "balanced moment, dome")
    return Comparison.of(
        "Oravas (1953)",
        f"the worked example{' with his κ' if printed_kappa else ''}, in kips and feet",
        f"{ONE_DIGIT}, plus 1% for a slide rule",
        ("step", [f"{step}: {name}".removeprefix("setup: ") for (step, _), (name, _) in computed.items()]),
        {"": ([texts[key] for key in computed], [value for _, value in computed.values()])},
        last_digits=1,
        relative=0.01,
        causes={(f"1: {name}", ""): cause for name in missed},
        kind="fit" if printed_kappa else "theory",
    )


def comparisons() -> list[Comparison]:
    """Returns a list of every ``Comparison`` with this source."""
    return [example()]
