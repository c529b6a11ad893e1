"""Zingoni (2009): the influence coefficients of a spherical belt, 10° to each side of the equator."""

from __future__ import annotations

import numpy as np

from ..kernels import frustum, geckeler
from ._comparison import ONE_DIGIT, Comparison, printed

__all__ = ["comparisons", "scalars", "table"]

_SOURCE = "Zingoni (2009)"
_LAMBDA = float(geckeler.slenderness(a=100, t=1, nu=0.15))
# The paper rounds the half-angle to four decimals, and then eta.
_HALF_ANGLE = round(float(np.radians(10)), 4)
_ETA = round(_LAMBDA * _HALF_ANGLE, 4)
_LABELS = {"psi0": "ψ_0", "two_psi0": "2 ψ_0", "lambda": "λ", "eta": "η", "beta": "full width, 2η"}


def scalars() -> Comparison:
    """The intermediate values of the worked example, with the paper's two roundings.

    Returns a ``Comparison``.
    """
    sin, cos, sinh, cosh = (f(_ETA) for f in (np.sin, np.cos, np.sinh, np.cosh))
    computed = {
        "psi0": _HALF_ANGLE,
        "two_psi0": 2 * _HALF_ANGLE,
        "lambda": _LAMBDA,
        "eta": _ETA,
        "f1": cos * cosh,
        "f2": cos * sinh,
        "f3": sin * cosh,
        "f4": sin * sinh,
        "beta": 2 * _ETA,
        "K": 4 * (np.sinh(2 * _ETA) ** 2 - np.sin(2 * _ETA) ** 2),
    }
    columns = printed("zingoni-2009-scalars")
    texts = dict(zip(columns["quantity"], columns["printed"]))
    return Comparison.of(
        _SOURCE,
        "the worked example",
        ONE_DIGIT,
        ("", list(computed)),
        {"": ([texts[name] for name in computed], list(computed.values()))},
        last_digits=1,
        labels=_LABELS | {f"f{number}": f"f_{number}" for number in range(1, 5)},
    )


def table() -> Comparison:
    """Table 1, by the symmetric and the conventional method, which are the same functions.

    Returns a ``Comparison``.
    """
    columns = printed("zingoni-2009-table1")
    names = [name.upper() for name in columns["coefficient"]]
    computed = [getattr(frustum.coefficients(_ETA), name) for name in names]
    return Comparison.of(
        _SOURCE,
        "Table 1",
        "within 0.0002: the paper rounds factors to four decimals, and then multiplies them by up to 4",
        ("", names),
        {method: (columns[f"{method}_method_dimensionless"], computed) for method in ("symmetric", "conventional")},
        absolute=4 * 0.00005,
        causes={("B22", "symmetric"): "It is off by 0.00025, probably from rounding in more than one step."},
        labels={name: f"{name[0]}_{name[1:]}" for name in names},
    )


def comparisons() -> list[Comparison]:
    """Returns a list of every ``Comparison`` with this source."""
    return [scalars(), table()]
