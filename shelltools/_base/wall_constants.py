"""The constants that every theory of a wall needs. They broadcast over arrays."""

from __future__ import annotations

from typing import Any


def rigidity(E: Any, t: Any, nu: Any) -> Any:
    """D, the moment that bends a strip of the wall to a unit curvature."""
    return E * t**3 / (12 * (1 - nu**2))


def thermal_moment(difference: Any, t: Any, nu: Any, D: Any) -> Any:
    """M_T, which keeps a wall flat whose faces' free strains have this difference."""
    return (1 + nu) * D * difference / t


def decay_rate(hoop_curvature: Any, t: Any, nu: Any) -> Any:
    """β: a disturbance dies away like exp(-βs). ``hoop_curvature`` is 1/a on a cylinder or a sphere."""
    return (3 * (1 - nu**2)) ** 0.25 * (abs(hoop_curvature) / t) ** 0.5


def on_a_bed(beta: Any, k: Any, D: Any) -> Any:
    """β of a wall that also rests on springs: their stiffness adds to that of its hoops."""
    return (beta**4 + k / (4 * D)) ** 0.25
