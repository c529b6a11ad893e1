"""How a load varies around the axis: mean + Σ Re(aₙ exp(inθ))."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError, warn
from .._base.fitting import fit
from .._base.piecewise import Piecewise, quadrature

_NAME = "The function around(θ)"
_FIRST_WAVES, MOST_WAVES = 256, 2048


class Pattern(ABC):
    mean: float
    jumps_deg: list[float]  # where it has a jump, or is a spike
    last_wave: int | None = None  # beyond this its terms are negligible, if they ever are
    main_waves = 0  # those up to this have all but a thousandth of it, if it has no jump

    @abstractmethod
    def amplitudes(self, last: int) -> Array:
        """aₙ for n from 1 to ``last``."""

    @abstractmethod
    def at(self, theta_deg: float) -> float:
        """Its value, for a drawing."""


class PointPattern(Pattern):
    """A spike whose mean is 1."""

    def __init__(self, theta_deg: float) -> None:
        self.mean, self.jumps_deg = 1.0, [theta_deg]

    def amplitudes(self, last: int) -> Array:
        return 2 * np.exp(-1j * np.arange(1, last + 1) * math.radians(self.jumps_deg[0]))

    def at(self, theta_deg: float) -> float:
        return 1.0


class FunctionPattern(Pattern):
    def __init__(self, around: Callable[[Array], Any]) -> None:
        if not callable(around):
            raise ModelError(f"around must be a function of θ in degrees, not {around!r}.")
        self._start_deg, self._series = _one_turn(around)
        size = _size(self._series)
        if not size:
            warn(f"{_NAME} is zero all around, so the load does nothing. It gets θ in degrees, from 0 to 360.")
        breaks = self._series.breaks
        middles = (breaks[:-1] + breaks[1:]) / 2
        (after,), (before,) = self._series(breaks[:-1], middles), self._series(breaks[1:], middles)
        jumps = np.abs(after - np.roll(before, 1)) > 1e-6 * size
        self.jumps_deg = (self._start_deg + 360 * breaks[:-1][jumps]).tolist()
        if self._repeats_in_radians(size):
            warn(f"{_NAME} repeats every 2π, but it gets θ in degrees. Write np.cos(np.radians(θ)) for np.cos(θ).")
        elif jumps[0] and jumps.sum() == 1:
            warn(
                f"{_NAME} does not close: it is {after[0]:.4g} at θ = 0 and {before[-1]:.4g} at 360. Let it run all "
                "the way around. For a table from 0 to 180, read it at 180 - abs(180 - θ)."
            )
        mean = self._coefficients(0)[0].real
        self.mean = mean if abs(mean) > 1e-11 * size else 0.0
        if not self.jumps_deg and size:
            self._find_waves(size)

    def _find_waves(self, size: float) -> None:
        """By Parseval's theorem, the waves up to each n leave a known share of the function's mean square."""
        for last in (_FIRST_WAVES, MOST_WAVES):
            terms = np.abs(self._coefficients(last))
            u, weights = self._quadrature(last)
            power = weights @ self._series(u)[0] ** 2
            left = 1 - (2 * np.cumsum(terms**2) - terms[0] ** 2) / power
            if left[last // 2] < 1e-6:
                break
        self.main_waves = int(np.sum(left > 1e-6))
        last_felt = int(np.flatnonzero(np.append(True, terms[1:] > 1e-9 * size))[-1])
        if left[-1] < 1e-12 and last_felt <= 0.8 * last:
            self.last_wave = last_felt

    def _repeats_in_radians(self, size: float) -> bool:
        u = np.linspace(0.01, 0.97, 101)
        (values,), (later,) = self._series(u), self._series(u + math.tau / 360)
        (between,) = self._series(u + 1 / 360)
        return bool(np.abs(later - values).max() < 1e-6 * size < np.abs(between - values).max())

    def _quadrature(self, last: int) -> tuple[Array, Array]:
        """Fractions of a turn, and their weights, that suit waves up to ``last``."""
        u, weights = quadrature(np.union1d(self._series.breaks, np.linspace(0, 1, last // 4 + 2)))
        return u.ravel(), weights.ravel()

    def _coefficients(self, last: int) -> Array:
        """The mean of f exp(-inθ), for n from 0 to ``last``."""
        u, weights = self._quadrature(last)
        turn = np.exp(-1j * np.radians(self._start_deg + 360 * u))
        term = weights * self._series(u)[0] + 0j
        coefficients = np.empty(last + 1, complex)
        for n in range(last + 1):
            coefficients[n] = term.sum()
            term *= turn
        return coefficients

    def amplitudes(self, last: int) -> Array:
        amplitudes = 2 * self._coefficients(last)[1:]
        return np.where(np.abs(amplitudes) > 1e-9 * _size(self._series), amplitudes, 0)

    def at(self, theta_deg: float) -> float:
        return float(self._series((theta_deg - self._start_deg) / 360 % 1)[0])


def _size(series: Piecewise) -> float:
    return float(np.abs(series.series).sum(axis=-1).max())


def _one_turn(around: Callable[[Array], Any]) -> tuple[float, Piecewise]:
    """From 0 to 360, unless the function was plainly written for -180 to 180, as ``abs(θ) < 30`` is."""
    usual = fit(_NAME, lambda u: around(360 * u), most_kinks=2000, wavy=True)
    first, last = usual(np.array([0.0, 1.0]))[0]
    same = 1e-6 * _size(usual)
    if same and abs(first) <= abs(last) + same:
        return 0.0, usual
    try:
        signed = fit(_NAME, lambda u: around(360 * u - 180), most_kinks=2000, wavy=True)
    except ModelError:
        return 0.0, usual
    back, just_before, front = signed(np.array([0.0, 0.5 - 1e-9, 1.0]))[0]
    closes = abs(back - front) <= same and abs(just_before - first) <= same
    return (-180.0, signed) if closes else (0.0, usual)
