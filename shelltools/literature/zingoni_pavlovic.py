"""Zingoni and Pavlović (1991): a 60° concrete dome under pressure, on three supports. Units: N and mm.

The paper counts w and ``H_s`` inward, and y and the translations k downward.
"""

from __future__ import annotations

from typing import Literal

import numpy as np

from .._base.checks import Array, one_of
from ..kernels import geckeler
from ..methods import solve
from ..model import Arc, Material, Pressure, Segment, Shell, Support
from ..solution import Solution
from ._comparison import ONE_DIGIT, Comparison, printed

__all__ = ["comparisons", "dome", "finite_elements", "scalars", "table"]

_SOURCE = "Zingoni and Pavlović (1991)"
_Tabulated = Literal["clamped", "pinned", "roller"]
_TABLES: dict[_Tabulated, tuple[int, str]] = {
    "clamped": (1, "encastre"),
    "pinned": (2, "pinned"),
    "roller": (3, "roller"),
}
_RADIUS, _THICKNESS, _EDGE_DEG, _PRESSURE = 10_000, 100, 60, -0.1
_CONCRETE = Material(E=28_000, nu=0.2)
_HEADINGS = {
    "v": "v",
    "w": "w",
    "delta": "δ",
    "y": "y",
    "sigma_phi_inner": "σφ inner",
    "sigma_phi_outer": "σφ outer",
    "sigma_theta_inner": "σθ inner",
    "sigma_theta_outer": "σθ outer",
}
_STRESS_LABELS = {f"σ{way} {face}": f"σ_{way} {face}" for way in "φθ" for face in ("inner", "outer")}
_SCALAR_LABELS = {
    "lambda": "λ",
    "N_membrane": "membrane force",
    "w_membrane": "membrane deflection",
    "k_b": "constant kᵇ",
    "encastre": "clamped",
    "N mm": "N·mm",
}
_ELEMENT_SLIPS = {
    ("0", "σφ inner"): "Both faces are off alike here, so the error is in the force. The element may be the cause.",
    ("3", "σθ inner"): "Probably a wrong digit, in print or in our scan: its two neighbors agree to about 0.01.",
}


def dome(support: _Tabulated | Literal["tangential", "guided"]) -> Shell:
    """The paper's dome on any kind of support.

    Returns a ``Shell``, with its support and its load.
    """
    segment = Segment(Arc(_RADIUS, 0, _EDGE_DEG), _THICKNESS, _CONCRETE)
    return Shell([segment], [Support(segment.end, support)], [Pressure(_PRESSURE)])


def _in_their_signs(solution: Solution, psi_deg: list[str], whole_N_s: bool) -> dict[str, Array]:
    segment = solution.shell.segments[0]
    u = 1 - np.array(psi_deg, float) / _EDGE_DEG
    at = solution.at(segment, u)
    left_out = 0 if whole_N_s else (at.N_s - solve(solution.shell, "membrane").at(segment, u).N_s) / _THICKNESS
    stresses = at.sigma_s_inner - left_out, at.sigma_s_outer - left_out, at.sigma_theta_inner, at.sigma_theta_outer
    return dict(zip(_HEADINGS, (at.v, -at.w, at.u_r, -at.u_z, *stresses)))


def _printed_table(support: _Tabulated) -> tuple[int, dict[str, list[str]]]:
    one_of("support", support, _TABLES)
    number, name = _TABLES[support]
    columns = printed(f"zingoni-pavlovic-1991-table{number}-{name}")
    return number, {
        key.removesuffix("_mm").removesuffix("_MPa").removesuffix("_as_scanned"): texts
        for key, texts in columns.items()
    }


def table(support: _Tabulated) -> Comparison:
    """Table 1, 2 or 3 ("clamped", "pinned", "roller") against the method "geckeler", in mm and MPa.

    As in the paper, the meridional stress leaves out the edge wave's part of ``N_s``.

    Returns a ``Comparison``.
    """
    number, columns = _printed_table(support)
    psi = columns["psi_deg"]
    computed = _in_their_signs(solve(dome(support), "geckeler"), psi, whole_N_s=False)
    damaged = (
        "In our scan this column does not hold the outer hoop stress from 1° to 20°. It follows the exact "
        "inner hoop stress, so a lost column of finite element values has probably taken its place."
    )
    rounded = "The bending stress is off by just over one digit, probably from rounding on the way."
    causes = {(row, "σθ outer"): damaged for row in psi if 1 <= float(row) <= 20}
    causes |= {("8", "σφ inner"): rounded, ("8", "σφ outer"): rounded}
    return Comparison.of(
        _SOURCE,
        f"Table {number} ({support}), in mm and MPa",
        ONE_DIGIT,
        ("ψ (°)", psi),
        {heading: (columns[key], computed[key]) for key, heading in _HEADINGS.items()},
        last_digits=1,
        causes=causes if support == "roller" else None,
        labels=_STRESS_LABELS,
    )


def finite_elements(support: Literal["clamped", "pinned"]) -> Comparison:
    """The bracketed finite element values of Table 1 or 2 ("clamped", "pinned") against the method "exact".

    The paper does not describe its element. The tolerance is the 1% that it claims for its main values.

    Returns a ``Comparison``.
    """
    one_of("support", support, ("clamped", "pinned"))
    number, columns = _printed_table(support)
    computed = _in_their_signs(solve(dome(support)), columns["psi_deg"], whole_N_s=True)
    return Comparison.of(
        _SOURCE,
        f"finite element values of Table {number} ({support}), in mm and MPa",
        f"{ONE_DIGIT}, plus 1% of the column's largest value",
        ("ψ (°)", columns["psi_deg"]),
        {head: (columns[f"{key}_fe"], computed[key]) for key, head in _HEADINGS.items() if f"{key}_fe" in columns},
        last_digits=1,
        of_largest=0.01,
        causes=_ELEMENT_SLIPS if support == "pinned" else None,
        kind="other theory",
        labels=_STRESS_LABELS,
    )


def _readable(label: str) -> str:
    for name, words in _SCALAR_LABELS.items():
        label = label.replace(name, words)
    return label


def scalars() -> Comparison:
    """The single numbers of the worked example.

    Returns a ``Comparison``.
    """
    a, t, E, nu = _RADIUS, _THICKNESS, _CONCRETE.E, _CONCRETE.nu
    membrane = solve(dome("tangential"), "membrane").at(dome("tangential").segments[0], 1.0)
    computed = {
        ("all", "lambda"): float(geckeler.slenderness(a=a, t=t, nu=nu)),
        ("all", "N_membrane"): membrane.N_s,
        ("all", "w_membrane"): -membrane.w,
    }
    for support, (_, case) in _TABLES.items():
        shell = dome(support)
        edge = solve(shell, "geckeler").at(shell.segments[0], 1.0)
        sin = np.sin(np.radians(_EDGE_DEG))
        computed[case, "M_s"], computed[case, "H_s"] = edge.M_s, edge.Q / sin
        computed[case, "k_b"] = (edge.v - a * (1 + nu) * edge.Q / (E * t)) / sin
    columns = printed("zingoni-pavlovic-1991-scalars")
    texts = dict(zip(zip(columns["case"], columns["quantity"]), columns["printed"]))
    units = dict(zip(zip(columns["case"], columns["quantity"]), columns["unit"]))
    labels = [
        f"{case}: {name} ({units[case, name]})".removeprefix("all: ").removesuffix(" (1)") for case, name in computed
    ]
    return Comparison.of(
        _SOURCE,
        "the worked example",
        ONE_DIGIT,
        ("", labels),
        {"": ([texts[key] for key in computed], list(computed.values()))},
        last_digits=1,
        labels={label: _readable(label) for label in labels},
    )


def comparisons() -> list[Comparison]:
    """Returns a list of every ``Comparison`` with this source."""
    return [scalars(), *map(table, _TABLES), finite_elements("clamped"), finite_elements("pinned")]
