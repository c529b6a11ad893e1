"""Riley (1964): an aluminum calotte on a hexagon, in theory and under test. Units: pound and inch.

The scan lacks the drawings, so the circumradius of 25 in and the sphere's radius of 64 in are inferred.
Riley counts a moment positive when it stretches the upper face.
"""

from __future__ import annotations

import numpy as np

from .. import calotte
from .._checks import Array, one_of
from ..kernels import gauges
from ..model import Material
from ._comparison import Comparison, printed

__all__ = ["comparisons", "constants", "measured", "roof", "stress_totals", "theory"]

_SOURCE = "Riley (1964)"
_THICKNESS, _ALUMINUM = 0.375, Material(E=1e7, nu=1 / 3)
_TABLES = (
    "stress-theta0",
    "stress-maxima",
    "symmetry-gauges",
    "vertical-displacement-theta30",
    "horizontal-displacement",
    "boundary-rotation",
)


def roof(
    edge: str = "sliding", pressure: float = -20, radius: float = 64, tie_area: float | None = None
) -> calotte.Calotte:
    """The shell. Riley calculated for 20 psi from outside, and tested up to 30."""
    return calotte.Calotte(6, 25, radius, _THICKNESS, _ALUMINUM, edge, pressure, tie_area)


def measured(table: str) -> dict[str, Array]:
    """The columns of one of the six tables of the experiment, errors included.

    They are "stress-theta0", "stress-maxima", "symmetry-gauges", "vertical-displacement-theta30",
    "horizontal-displacement" and "boundary-rotation". Pressures and deflections are magnitudes.
    """
    columns = printed(f"riley-1964-{one_of('table', table, _TABLES)}")
    return {
        name: np.array(texts, str if name in ("direction", "surface") else float) for name, texts in columns.items()
    }


def theory() -> Comparison:
    """The few theoretical values in the text, at the middle of a side. None reproduces from the inferred sizes."""
    edge = [calotte.collocate(roof(), angles).at(roof().apothem, 0) for angles in ([0, 15, 30], [0, 10, 30])]
    force = "This force is zero by his own edge condition. At r = 21 in it is −76 and −78, so he may mean that station."
    moment = "The cause is unknown. No plausible radius gives it, and the two layouts differ by 9%, not 1%."
    rows = ["one three-point layout", "the other"]
    return Comparison.of(
        _SOURCE,
        "the ends of the ranges quoted for three points, in pounds and inches",
        "within one unit of the last printed digit",
        ("", rows),
        {"N": (["-60", "-80"], [at.N_r for at in edge]), "M": (["91", "92"], [-at.M_r for at in edge])},
        last_digits=1,
        causes={(row, column): cause for row in rows for column, cause in (("N", force), ("M", moment))},
    )


def constants() -> Comparison:
    """The two constants that turn strains into a force and a moment."""
    size = {"t": _THICKNESS, "E": _ALUMINUM.E, "nu": _ALUMINUM.nu}
    computed = gauges.reduce(1, 1, 0, 0, **size).N, -gauges.reduce(1, -1, 0, 0, **size).M
    return Comparison.of(
        _SOURCE,
        "the constants of the gauges, in millions",
        "within one unit of the last printed digit",
        ("", ["force", "moment"]),
        {"": (["4.21", "0.263"], np.divide(computed, 1e6))},
        last_digits=1,
    )


def stress_totals() -> Comparison:
    """The stresses on the faces along θ = 0, against the sum of the table's own direct and bending parts."""
    columns, table = printed("riley-1964-stress-theta0"), measured("stress-theta0")
    direct, bending = table["direct_psi"], table["flexural_upper_psi"]
    rounded = "Off by 10 psi, probably from rounding."
    return Comparison.of(
        _SOURCE,
        "the measured stresses on the faces, in psi",
        "exactly with the sum of their printed parts",
        ("gauge", [f"{direction} at {r}" for direction, r in zip(columns["direction"], columns["r_in"])]),
        {
            "upper": (columns["total_upper_psi"], direct + bending),
            "lower": (columns["total_lower_psi"], direct - bending),
        },
        causes={
            ("radial at 18", "upper"): rounded,
            ("radial at 18", "lower"): rounded,
            ("circumferential at 18", "lower"): "A minus sign is lost, in print or in our scan.",
        },
    )


def comparisons() -> list[Comparison]:
    """All of the above."""
    return [theory(), constants(), stress_totals()]
