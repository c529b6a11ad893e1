"""Lu, Penzien and Popov (1963): a clamped 75° dome under pressure, and a pipe. Units: pound and inch."""

from __future__ import annotations

import warnings
from itertools import pairwise
from typing import Literal

import numpy as np

from .._base.checks import Array, one_of
from .._base.errors import ModelError, ValidityWarning
from ..kernels import cylinder, geckeler
from ..methods import solve
from ..model import Arc, Line, Material, Pressure, RingLoad, Segment, Shell, Support
from ._comparison import ONE_DIGIT, Comparison, Kind, printed

__all__ = ["comparisons", "dome", "example", "hetenyi_table", "pipe_closed_form", "yardstick"]

_SOURCE = "Lu, Penzien and Popov (1963)"
_RADIUS, _THICKNESS, _EDGE_DEG, _PRESSURE = 100, 0.5, 75, 100
_METAL = Material(E=1e7, nu=0.2)
_MESH = [*range(5, 66, 3), *range(67, 76, 2)]
_Loading = Literal["fixed-edge", "approximate", "edge-displacement"]
# The table, the joints in degrees, the loading and the apex. The joints of Example 4 and each apex are inferred.
_EXAMPLES: dict[int, tuple[str, list[int], _Loading, Literal["free", "held"]]] = {
    1: ("ex1-approximate-loads", _MESH, "approximate", "held"),
    2: ("ex2-fixed-edge-loads", _MESH, "fixed-edge", "free"),
    3: ("ex3-edge-displacement", _MESH, "edge-displacement", "held"),
    4: ("ex4-ten-cones", [5, 15, 25, 35, *range(45, 76, 5)], "edge-displacement", "held"),
    5: ("ex5-cap-replaced", [*range(30, 75, 2), 75], "approximate", "free"),
}
# The (radial, vertical) loads, by angle, that bring Example 1 closest to its table. They are fitted.
_FITTED_LOADS = {50: (-6.0, 5.8), 53: (6.4, 15.6)}
# For each example, the joints at which a column does not reproduce, by cause.
_SLIPS: dict[int, dict[str, dict[str, list[int]]]] = {
    1: {
        "The 1963 run has too much vertical load on the ring between joints 16 and 17, by about 20 lb/in.": {
            "M": [*range(14, 21), 23, 26],
            "N above": [*range(17, 27)],
            "N below": [*range(16, 26)],
            "Δh": [*range(16, 26)],
            "Δv": [16, 17, 18, 19, 22],
        },
        "The ratio of the two radii was probably rounded to three decimals.": {"N below": [10, 11, 12, 15]},
        "The cause of these small differences near the cap is unknown.": {
            "M": [1],
            "N above": [2],
            "N below": [1, 4],
            "Δv": [1, 2, 3],
        },
    },
    3: {
        "Probably −.03, misprinted or misread in our scan.": {"M": [14]},
        "A slip in the table, of unknown origin.": {"Δv": [10, 25]},
    },
    10: {"Just over one digit, perhaps from single precision. The closed-form table agrees with us.": {"M": [11, 12]}},
}
_LEFT_BY_THE_FIT = {
    "The fit does not explain these.": {"M": [1], "N above": [2], "N below": [1, 4, 6, 16], "Δv": [1, 2, 20]}
}
_LABELS = {"Δh": "Δ_h", "Δv": "Δ_v"}


def dome() -> Shell:
    """The dome of Examples 1 to 9.

    Returns a ``Shell``, with its support and its load.
    """
    segment = Segment(Arc(_RADIUS, 0, _EDGE_DEG), _THICKNESS, _METAL)
    return Shell([segment], [Support(segment.end, "clamped")], [Pressure(_PRESSURE)])


def pipe_closed_form() -> Comparison:
    """The closed-form table of Example 10. The radius of 20 in is inferred: the text says diameter.

    Returns a ``Comparison``.
    """
    columns = printed("lu-penzien-popov-1963-ex10-pipe-closed-form")
    x = np.array(columns["joint"], float) - 1
    pipe = cylinder.pipe(x, H=1500, M=1000, length=35, a=20, t=3, E=3e6, nu=0)
    return Comparison.of(
        _SOURCE,
        "Example 10, closed form, in pounds and inches",
        ONE_DIGIT,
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
    """The report's Hetényi table against the formula behind it: Geckeler's wave with Hetényi's envelope.

    Returns a ``Comparison``.
    """
    columns = printed("lu-penzien-popov-1963-hetenyi")
    phi_deg = np.array(columns["phi_deg"], float)
    sphere = {"a": _RADIUS, "t": _THICKNESS, "E": _METAL.E, "nu": _METAL.nu, "edge_deg": _EDGE_DEG}
    wave = geckeler.edge_wave(phi_deg, *geckeler.edge_actions("clamped", _PRESSURE, **sphere), **sphere)
    envelope = np.sqrt(np.sin(np.radians(_EDGE_DEG)) / np.sin(np.radians(phi_deg)))
    return Comparison.of(
        _SOURCE,
        "the Hetényi table, in lb·in/in",
        ONE_DIGIT,
        ("φ (°)", columns["phi_deg"]),
        {"M": (columns["M_s_lbin_per_in"], envelope * wave.M_s)},
        last_digits=1,
    )


def yardstick(name: Literal["hetenyi", "rajan"]) -> Comparison:
    """The "hetenyi" or "rajan" table against the exact moments. This measures the table: neither is exact.

    Returns a ``Comparison``.
    """
    columns = printed(f"lu-penzien-popov-1963-{one_of('table', name, ('hetenyi', 'rajan'))}")
    shell = dome()
    exact = solve(shell).at(shell.segments[0], angle_deg=np.array(columns["phi_deg"], float)).M_s
    faults: dict[str, tuple[str, list[str], Kind]] = {
        "hetenyi": ("The table sets Hetényi's two correction factors to 1.", ["75"], "repeat"),
        "rajan": (
            "The report gives no formula for this table, so the cause is unknown.",
            ["71", "73", "75"],
            "other theory",
        ),
    }
    cause, rows, kind = faults[name]
    return Comparison.of(
        _SOURCE,
        f"the {'Hetényi' if name == 'hetenyi' else 'Rajan'} table against the exact solution, in lb·in/in",
        "within 1% of the edge moment",
        ("φ (°)", columns["phi_deg"]),
        {"M": (columns["M_s_lbin_per_in"], exact)},
        absolute=0.01 * exact[-1],
        causes={(row, "M"): cause for row in rows},
        kind=kind,
    )


def example(number: int, fitted: bool = False) -> Comparison:
    """The table of Example 1, 2, 3, 4, 5 or 10 against the method "elements", run as the report ran it.

    With ``fitted``, Example 1 gains loads at joints 16 and 17 that were fitted to its table, and each ring's
    ratio of radii is rounded to three decimals. That explains most of the table, and does not reproduce it.

    Returns a ``Comparison``.
    """
    if fitted and number != 1:
        raise ModelError(f"Only Example 1 has fitted loads, not Example {number!r}.")
    if number == 10:
        return _pipe_elements()
    number = int(one_of("example", str(number), [*map(str, _EXAMPLES), "10"]))
    name, phi_deg, _, _ = _EXAMPLES[number]
    columns = printed(f"lu-penzien-popov-1963-{name}")
    above, below = _beside_the_joints(number, _FITTED_LOADS if fitted else {})
    computed = {"M": ("M_s_lbin_per_in", below["M_s"])}
    if number <= 3:
        # The report's N is the force along a ring apart from its H. In Example 3 it leaves out the membrane state.
        cot = 1 / np.tan(np.radians(np.convolve([phi_deg[0], *phi_deg, phi_deg[-1]], [0.5, 0.5], "valid")))
        membrane = _PRESSURE * _RADIUS / 2 * (number == 3)
        N_above = above["N_s"] + above["Q"] * cot[:-1] - membrane
        N_below = below["N_s"] + below["Q"] * cot[1:] - membrane
        if fitted:
            radii = np.sin(np.radians(phi_deg))
            N_below[:-1] = np.round(radii[1:] / radii[:-1], 3) * N_above[1:]
        computed["N above"] = "N_s_above_lb_per_in", N_above
        computed["N below"] = "N_s_below_lb_per_in", N_below
        computed |= {"Δh": ("Delta_h_in", below["u_r"]), "Δv": ("Delta_v_in", below["u_z"])}
    return Comparison.of(
        _SOURCE,
        f"Example {number}{' with fitted loads' if fitted else ''}, in pounds and inches",
        ONE_DIGIT,
        ("joint", columns["joint"]),
        {heading: (columns[key], values) for heading, (key, values) in computed.items()},
        last_digits=1,
        causes=_causes(_LEFT_BY_THE_FIT if fitted else _SLIPS.get(number, {})),
        kind="fit" if fitted else "theory",
        labels=_LABELS,
    )


def _beside_the_joints(number: int, extra_loads: dict[int, tuple[float, float]]) -> list[dict[str, Array]]:
    """The fields just above each joint of an example, and just below it."""
    _, phi_deg, loading, apex = _EXAMPLES[number]
    phi = np.array(phi_deg, float)
    ends = [30 if number == 5 else 0, *extra_loads, _EDGE_DEG]  # a ring load needs the end of a segment
    segments = [Segment(Arc(_RADIUS, top, foot), _THICKNESS, _METAL) for top, foot in pairwise(ends)]
    loads = [RingLoad(one.end, *load) for one, load in zip(segments, extra_loads.values())]
    if number == 5:  # the cap above 30° is replaced by its membrane force
        pull = _PRESSURE * _RADIUS / 2
        loads.append(RingLoad(segments[0].start, radial=-pull * np.cos(np.pi / 6), axial=pull / 2))
    shell = Shell(segments, [Support(segments[-1].end, "clamped")], [Pressure(_PRESSURE), *loads])
    places = {one: (phi - top) / (foot - top) for one, (top, foot) in zip(segments, pairwise(ends))}
    joints = {one: u[(u >= 0) & (u <= 1)] for one, u in places.items()}
    solution = solve(shell, "elements", joints=joints, formulation="1963", loading=loading, apex=apex)
    sides = []
    for step in (-1e-13, 1e-13):
        owners = np.searchsorted(ends[1:-1], phi, side="left" if step < 0 else "right")
        fields = [solution.at(one, np.clip(u + step, 0, 1)) for one, u in places.items()]
        names = ("M_s", "N_s", "Q", "u_r", "u_z")
        sides.append({name: np.choose(owners, [getattr(at, name) for at in fields]) for name in names})
    return sides


def _causes(slips: dict[str, dict[str, list[int]]]) -> dict[tuple[str, str], str]:
    return {
        (str(joint), column): cause
        for cause, cells in slips.items()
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
        ONE_DIGIT,
        ("joint", columns["joint"]),
        {"M": (columns["M_x_lbin_per_in"], at.M_s), "Q": (columns["Q_lb_per_in"], at.Q), "w": (columns["w_in"], at.w)},
        last_digits=1,
        causes=_causes(_SLIPS[10]),
    )


def comparisons() -> list[Comparison]:
    """Returns a list of every ``Comparison`` with this source."""
    examples = map(example, (*_EXAMPLES, 10))
    return [*examples, pipe_closed_form(), hetenyi_table(), yardstick("hetenyi"), yardstick("rajan")]
