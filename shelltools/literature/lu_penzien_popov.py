"""Lu, Penzien and Popov (1963): a clamped 75° dome under pressure, and a pipe. Units: pound and inch."""

from __future__ import annotations

import numpy as np

from .._checks import one_of
from ..kernels import cylinder, geckeler
from ..methods import solve
from ..model import Arc, Material, Pressure, Segment, Shell, Support
from ._comparison import Comparison, printed

__all__ = ["comparisons", "dome", "hetenyi_table", "pipe_closed_form", "yardstick"]

_SOURCE = "Lu, Penzien and Popov (1963)"
_RADIUS, _THICKNESS, _EDGE_DEG, _PRESSURE = 100, 0.5, 75, 100
_METAL = Material(E=1e7, nu=0.2)
_ONE_DIGIT = "within one unit of the last printed digit"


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


def comparisons() -> list[Comparison]:
    """All of the above."""
    return [pipe_closed_form(), hetenyi_table(), yardstick("hetenyi"), yardstick("rajan")]
