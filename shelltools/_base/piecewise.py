"""Piecewise Chebyshev series on [0, 1]: how users' functions and all solutions are stored."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre

from .checks import Array

_BATCH = 8192  # points at a time, so that the table of terms stays small
_GAUSS_POINTS, _GAUSS_WEIGHTS = legendre.leggauss(32)


def quadrature(cuts: Array) -> tuple[Array, Array]:
    """Gauss points and their weights, with a row for each piece between the cuts."""
    half = np.diff(cuts)[:, None] / 2
    return cuts[:-1, None] + half * (_GAUSS_POINTS + 1), half * _GAUSS_WEIGHTS


def on_pieces(series: Array, breaks: tuple[Array, Array], piece: Array, u: Any) -> Array:
    """The values (function, *u.shape) of series (function, piece, term), given each piece's left and right end.

    ``piece`` broadcasts against ``u``.
    """
    if np.size(u) > _BATCH:
        piece, places = np.broadcast_to(piece, u.shape).ravel(), u.ravel()
        batches = [slice(first, first + _BATCH) for first in range(0, u.size, _BATCH)]
        values = [on_pieces(series, breaks, piece[batch], places[batch]) for batch in batches]
        return np.concatenate(values, axis=1).reshape(-1, *u.shape)
    left, right = breaks[0][piece], breaks[1][piece]
    x = ((u - left) - (right - u)) / (right - left)
    angle = np.arccos(np.minimum(np.maximum(x, -1.0), 1.0))
    terms = np.cos(angle[..., None] * np.arange(series.shape[-1]))
    return np.vecdot(series[:, piece], terms)


@dataclass(frozen=True, eq=False)
class Piecewise:
    """Several functions of u that share their pieces. ``series`` has the shape (function, piece, term)."""

    breaks: Array
    series: Array

    def __call__(self, u: Any, near: Any = None) -> Array:
        """Values with the shape (function, *u.shape). At a jump, ``near`` picks the side."""
        piece = self.breaks[1:-1].searchsorted(u if near is None else near, side="right")
        return on_pieces(self.series, (self.breaks[:-1], self.breaks[1:]), piece, u)

    def derivative(self) -> Piecewise:
        series = chebyshev.chebder(self.series, axis=2) * (2 / np.diff(self.breaks))[:, None]
        return Piecewise(self.breaks, series)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Piecewise)
            and np.array_equal(self.breaks, other.breaks)
            and np.array_equal(self.series, other.series)
        )

    def __hash__(self) -> int:
        return hash((self.breaks.tobytes(), (self.series + 0.0).tobytes()))
