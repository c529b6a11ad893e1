"""Lu, Penzien and Popov (1963): a clamped 75° dome under pressure, and a pipe. Units: pound and inch."""

from __future__ import annotations

import warnings

import numpy as np

from .._checks import ValidityWarning, one_of
from ..kernels import cylinder, geckeler
from ..methods import solve
from ..model import Arc, Line, Material, Pressure, RingLoad, Segment, Shell, Support
from ._comparison import Comparison, printed

__all__ = ["comparisons", "dome", "example", "hetenyi_table", "pipe_closed_form", "yardstick"]

_SOURCE = "Lu, Penzien and Popov (1963)"
_RADIUS, _THICKNESS, _EDGE_DEG, _PRESSURE = 100, 0.5, 75, 100
_METAL = Material(E=1e7, nu=0.2)
_ONE_DIGIT = "within one unit of the last printed digit"
_MESH = [*range(5, 66, 3), *range(67, 76, 2)]
# The table, the joints in degrees, the loading and the apex. The joints of Example 4 and each apex are inferred.
_EXAMPLES = {
    1: ("ex1-approximate-loads", _MESH, "approximate", "held"),
    2: ("ex2-fixed-edge-loads", _MESH, "fixed-edge", "free"),
    3: ("ex3-edge-displacement", _MESH, "edge-displacement", "held"),
    4: ("ex4-ten-cones", [5, 15, 25, 35, *range(45, 76, 5)], "edge-displacement", "held"),
    5: ("ex5-cap-replaced", [*range(30, 75, 2), 75], "approximate", "free"),
}
# For each example, the joints at which a column does not reproduce, by cause.
_SLIPS: dict[int, dict[str, dict[str, list[int]]]] = {
    1: {
        "The 1963 run has an error at joints 16 and 17: its own N breaks vertical equilibrium there by 20 lb/in.": {
            "M": [*range(14, 21), 23, 26],
            "N above": [*range(17, 27)],
            "N below": [*range(16, 26)],
            "Δh": [*range(16, 26)],
            "Δv": [16, 17, 18, 19, 22],
        },
        "The report does not say what horizontal load its cap takes. We take none.": {
            "M": [1],
            "N above": [2],
            "Δv": [1, 2, 3],
        },
        "The ratio of the two radii was probably rounded to three decimals.": {"N below": [1, 4, 10, 11, 12, 15]},
    },
    3: {
        "Probably −.03, misprinted or misread in our scan.": {"M": [14]},
        "A slip in the table, of unknown origin.": {"Δv": [10, 25]},
    },
    10: {"Probably single precision: the report's closed-form table agrees with us.": {"M": [11, 12]}},
}


def dome() -> Shell:
    """The dome of Examples 1 to 9."""
    segment = Segment(Arc(_RADIUS, 0, _EDGE_DEG), _THICKNESS, _METAL)
    return Shell([segment], [Support(segment.end, "clamped")], [Pressure(_PRESSURE)])


def pipe_closed_form() -> Comparison:
    """The closed-form table of Example 10. The radius of 20 in is inferred: the text says diameter."""
    columns = printed("lu-penzien-popov-1963-ex10-pipe-closed-form")
    x = np.array(columns["joint"], float) - 1
    pipe = cylinder.pipe(x, H=1500, M=1000, length=35, a=20, t=3, E=3e6, nu=0)
    return Comparison.of(
        _SOURCE,
        "Example 10, closed form, in pounds and inches",
        _ONE_DIGIT,
        ("joint", columns["joint"]),
        {
            "M": (columns["M_x_lbin_per_in"], pipe.M_s),
            "Q": (columns["Q_lb_per_in"], pipe.Q),
            "w": (columns["w_in"], pipe.w),
        },
        last_digits=1,
        causes={("23", "Q"): "A minus sign is lost, in print or in our scan: the report's other table has −5."},
    )


def hetenyi_table() -> Comparison:
    """The report's Hetényi table against the formula behind it: Geckeler's wave with Hetényi's envelope."""
    columns = printed("lu-penzien-popov-1963-hetenyi")
    phi_deg = np.array(columns["phi_deg"], float)
    sphere = {"a": _RADIUS, "t": _THICKNESS, "E": _METAL.E, "nu": _METAL.nu, "edge_deg": _EDGE_DEG}
    wave = geckeler.edge_wave(phi_deg, *geckeler.edge_actions("clamped", _PRESSURE, **sphere), **sphere)
    envelope = np.sqrt(np.sin(np.radians(_EDGE_DEG)) / np.sin(np.radians(phi_deg)))
    return Comparison.of(
        _SOURCE,
        "the Hetényi table, in lb·in/in",
        _ONE_DIGIT,
        ("φ (°)", columns["phi_deg"]),
        {"M": (columns["M_s_lbin_per_in"], envelope * wave.M_s)},
        last_digits=1,
    )


def yardstick(name: str) -> Comparison:
    """The "hetenyi" or "rajan" table against the exact moments. This measures the table: neither is exact."""
    columns = printed(f"lu-penzien-popov-1963-{one_of('table', name, ('hetenyi', 'rajan'))}")
    shell = dome()
    exact = solve(shell).at(shell.segments[0], angle_deg=np.array(columns["phi_deg"], float)).M_s
    cause, rows = {
        "hetenyi": ("The table sets Hetényi's two correction factors to 1.", ["75"]),
        "rajan": ("The report gives no formula for this table, so the cause is unknown.", ["71", "73", "75"]),
    }[name]
    return Comparison.of(
        _SOURCE,
        f"the {'Hetényi' if name == 'hetenyi' else 'Rajan'} table against the exact solution, in lb·in/in",
        "within 1% of the edge moment",
        ("φ (°)", columns["phi_deg"]),
        {"M": (columns["M_s_lbin_per_in"], exact)},
        absolute=0.01 * exact[-1],
        causes={(row, "M"): cause for row in rows},
    )


def example(number: int) -> Comparison:
    """The table of Example 1, 2, 3, 4, 5 or 10 against the method "elements", run as the report ran it."""
    if number == 10:
        return _pipe_elements()
    name, phi_deg, loading, apex = _EXAMPLES[int(one_of("example", str(number), [*map(str, _EXAMPLES), "10"]))]
    columns, shell = printed(f"lu-penzien-popov-1963-{name}"), dome()
    if number == 5:  # the cap above 30° is replaced by its membrane force
        belt = Segment(Arc(_RADIUS, 30, _EDGE_DEG), _THICKNESS, _METAL)
        pull = _PRESSURE * _RADIUS / 2
        cap = RingLoad(belt.start, radial=-pull * np.cos(np.pi / 6), axial=pull / 2)
        shell = Shell([belt], shell.supports, [*shell.loads, cap])
    first = 30 if number == 5 else 0
    u = (np.array(phi_deg) - first) / (_EDGE_DEG - first)
    solution = solve(shell, "elements", joints=u, formulation="1963", loading=loading, apex=apex)
    above, below = (solution.at(shell.segments[0], np.clip(u + step, 0, 1)) for step in (-1e-13, 1e-13))
    computed = {"M": ("M_s_lbin_per_in", below.M_s)}
    if number <= 3:
        # The report's N is the force along a ring apart from its H. In Example 3 it leaves out the membrane state.
        cot = 1 / np.tan(np.radians(np.convolve([phi_deg[0], *phi_deg, phi_deg[-1]], [0.5, 0.5], "valid")))
        membrane = _PRESSURE * _RADIUS / 2 * (number == 3)
        computed["N above"] = "N_s_above_lb_per_in", above.N_s + above.Q * cot[:-1] - membrane
        computed["N below"] = "N_s_below_lb_per_in", below.N_s + below.Q * cot[1:] - membrane
        computed |= {"Δh": ("Delta_h_in", below.u_r), "Δv": ("Delta_v_in", below.u_z)}
    return Comparison.of(
        _SOURCE,
        f"Example {number}, in pounds and inches",
        _ONE_DIGIT,
        ("joint", columns["joint"]),
        {heading: (columns[key], values) for heading, (key, values) in computed.items()},
        last_digits=1,
        causes=_causes(number),
    )


def _causes(number: int) -> dict[tuple[str, str], str]:
    return {
        (str(joint), column): cause
        for cause, cells in _SLIPS.get(number, {}).items()
        for column, joints in cells.items()
        for joint in joints
    }


def _pipe_elements() -> Comparison:
    columns = printed("lu-penzien-popov-1963-ex10-pipe-finite-element")
    pipe = Segment(Line((20, 35), (20, 0)), 3, Material(3e6, 0))
    shell = Shell([pipe], [Support(pipe.end, "clamped")], [RingLoad(pipe.start, radial=1500, moment=-1000)])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)  # the pipe is thick, but that is the example
        at = solve(shell, "elements", divisions=35, formulation="1963").at(pipe, np.linspace(0, 1, 36))
    return Comparison.of(
        _SOURCE,
        "Example 10, 35 elements, in pounds and inches",
        _ONE_DIGIT,
        ("joint", columns["joint"]),
        {"M": (columns["M_x_lbin_per_in"], at.M_s), "Q": (columns["Q_lb_per_in"], at.Q), "w": (columns["w_in"], at.w)},
        last_digits=1,
        causes=_causes(10),
    )


def comparisons() -> list[Comparison]:
    """All of the above."""
    examples = map(example, (*_EXAMPLES, 10))
    return [*examples, pipe_closed_form(), hetenyi_table(), yardstick("hetenyi"), yardstick("rajan")]
