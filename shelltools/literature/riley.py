"""Riley (1964): an aluminum calotte on a hexagon, in theory and under test. Units: pound and inch.

The scan lacks the drawings, so the circumradius of 25 in and the sphere's radius of 64 in are inferred.
Riley counts a moment positive when it stretches the upper face.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, get_args

import numpy as np

from .. import calotte
from .._base.checks import Array, one_of
from ..calotte._model import Edge
from ..kernels import gauges
from ..model import Material
from ._comparison import ONE_DIGIT, Comparison, printed

__all__ = ["comparisons", "constants", "edge_rotation", "four_points", "measured", "roof", "stress_totals", "theory"]

_SOURCE = "Riley (1964)"
_THICKNESS, _ALUMINUM = 0.375, Material(E=1e7, nu=1 / 3)
_Table = Literal[
    "stress-theta0",
    "stress-maxima",
    "symmetry-gauges",
    "vertical-displacement-theta30",
    "horizontal-displacement",
    "boundary-rotation",
]


def roof(
    edge: Edge = "sliding", pressure: float = -20, radius: float = 64, tie_area: float | None = None
) -> calotte.Calotte:
    """The shell. Riley calculated for 20 psi from outside, and tested up to 30.

    Returns a ``Calotte``.
    """
    return calotte.Calotte(6, 25, radius, _THICKNESS, _ALUMINUM, edge, pressure, tie_area)


def measured(table: _Table) -> dict[str, Array]:
    """The columns of one of the six tables of the experiment, errors included.

    They are "stress-theta0", "stress-maxima", "symmetry-gauges", "vertical-displacement-theta30",
    "horizontal-displacement" and "boundary-rotation". Pressures and deflections are magnitudes.

    Returns a dict from each heading to an array: of floats, or of text for a column of labels.
    """
    columns = printed(f"riley-1964-{one_of('table', table, get_args(_Table))}")
    return {
        name: np.array(texts, str if name in ("direction", "surface") else float) for name, texts in columns.items()
    }


def theory(fitted: bool = False) -> Comparison:
    """His values for three points, at the middle of a side. None reproduces from the inferred sizes.

    With ``fitted``, they are compared at his last gauge, r = 21 in, on a sphere of radius 54.2 in with a
    circumradius of 25.19 in. Those two sizes and the layout 5, 15, 30° were chosen to fit them.

    Returns a ``Comparison``.
    """
    if fitted:
        shell, station = replace(roof(radius=54.2), circumradius=25.19), 21.0
        layouts = [5, 15, 30], [0, 15, 30]
        title = "his values for three points, at r = 21 in with fitted sizes"
    else:
        shell, station = roof(), roof().apothem
        layouts = [0, 15, 30], [0, 10, 30]
        title = "the ends of the ranges quoted for three points"
    found = [calotte.collocate(shell, angles).at(station, 0) for angles in layouts]
    rows = ["one three-point layout", "the other"]
    if fitted:
        # He gives the ends of two ranges, and does not say which force goes with which moment.
        rows, moments = ["5, 15, 30°", "0, 15, 30°"], ["92", "91"]
        causes = {(rows[0], "N"): "The fit misses this value by just over one digit."}
    else:
        moments = ["91", "92"]
        force = "This force is zero by his own edge condition. At r = 21 in it is −76 and −78, so he may mean there."
        moment = "He probably used a radius near 54 in, and read the moment at r = 21 in. That is a fit, not a proof."
        causes = {(row, column): cause for row in rows for column, cause in (("N", force), ("M", moment))}
    return Comparison.of(
        _SOURCE,
        f"{title}, in pounds and inches",
        ONE_DIGIT,
        ("", rows),
        {"N": (["-60", "-80"], [at.N_r for at in found]), "M": (moments, [-at.M_r for at in found])},
        last_digits=1,
        causes=causes,
        kind="fit" if fitted else "theory",
    )


def four_points() -> Comparison:
    """His range of the force at the middle of a side, for four points. Their angles are lost from the scan.

    Any layout that includes the middle of the side gives zero there.

    Returns a ``Comparison``.
    """
    force = calotte.collocate(roof(), [0, 10, 20, 30]).at(roof().apothem, 0).N_r
    rows = ["one four-point layout", "another"]
    cause = "This force too is zero by his edge condition, if one point is at mid-side. His layouts are lost."
    return Comparison.of(
        _SOURCE,
        "the ends of the range quoted for four points, in pounds and inches",
        ONE_DIGIT,
        ("", rows),
        {"N": (["+20", "-85"], [force, force])},
        last_digits=1,
        causes={(row, "N"): cause for row in rows},
    )


def edge_rotation() -> Comparison:
    """The largest change in each force when the edge turns by 0.001, with the points at 0, 15 and 30°.

    He does not define his percentages. Ours is the largest change on a ray over the largest value on it,
    for the worst of his four rays.

    Returns a ``Comparison``.
    """
    held, turned = (calotte.collocate(roof(), [0, 15, 30], edge_rotation=angle) for angle in (0, 0.001))
    changes = []
    for angle in (0, 10, 20, 30):
        before, after = (np.array([at.N_r, at.N_theta]) for at in (held.ray(angle), turned.ray(angle)))
        changes.append(100 * np.abs(after - before).max(axis=1) / np.abs(before).max(axis=1))
    rows = ["radial force", "hoop force"]
    cause = "He does not say what the change is a percentage of. We take the largest value on the same ray."
    return Comparison.of(
        _SOURCE,
        "the largest change when the edge turns, in percent",
        ONE_DIGIT,
        ("", rows),
        {"": (["9", "20"], np.max(changes, axis=0))},
        last_digits=1,
        causes={(row, ""): cause for row in rows},
    )


def constants() -> Comparison:
    """The two constants that turn strains into a force and a moment.

    Returns a ``Comparison``.
    """
    size = {"t": _THICKNESS, "E": _ALUMINUM.E, "nu": _ALUMINUM.nu}
    computed = gauges.reduce(1, 1, 0, 0, **size).N, -gauges.reduce(1, -1, 0, 0, **size).M
    return Comparison.of(
        _SOURCE,
        "the constants of the gauges, in millions",
        ONE_DIGIT,
        ("", ["force", "moment"]),
        {"": (["4.21", "0.263"], np.divide(computed, 1e6))},
        last_digits=1,
    )


def stress_totals() -> Comparison:
    """The stresses on the faces along θ = 0, against the sum of the table's own direct and bending parts.

    Returns a ``Comparison``.
    """
    columns, table = printed("riley-1964-stress-theta0"), measured("stress-theta0")
    direct, bending = table["direct_psi"], table["flexural_upper_psi"]
    rows = [f"{direction} at {r}" for direction, r in zip(columns["direction"], columns["r_in"])]
    rounded = "Off by 10 psi, probably from rounding."
    return Comparison.of(
        _SOURCE,
        "the measured stresses on the faces, in psi",
        "exactly with the sum of their printed parts",
        ("gauge", rows),
        {
            "upper": (columns["total_upper_psi"], direct + bending),
            "lower": (columns["total_lower_psi"], direct - bending),
        },
        causes={
            ("radial at 18", "upper"): rounded,
            ("radial at 18", "lower"): rounded,
            ("circumferential at 18", "lower"): "A minus sign is lost, in print or in our scan.",
        },
        kind="arithmetic",
        labels={row: row.replace("circumferential", "hoop") + " in" for row in rows},
    )


def comparisons() -> list[Comparison]:
    """Returns a list of every ``Comparison`` with this source."""
    return [theory(), constants(), stress_totals(), four_points(), edge_rotation()]
