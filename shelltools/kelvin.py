"""Kelvin functions of any integer order, with their first two derivatives (chapter 11).

With z = x exp(iπ/4), ber + i bei = iⁿ Iₙ(z) and ker + i kei = i⁻ⁿ Kₙ(z). All four functions take

``x``
    a number or an array. ber and bei take either sign, and ker and kei need x ≥ 0.
``order``
    a whole number from -300 to 300.
``derivative``
    0, 1 or 2.
``scaled``
    if true, ber and bei are multiplied by exp(-x/√2), and ker and kei by exp(x/√2), after differentiating.

The error is within ``1e-12`` of the modulus of the pair, for orders to 60 and x to 700. Beyond that it grows in
proportion to x. A value that is infinite, as ker(0) is, or too large for a float, is returned as ±inf.
"""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ._base.bessel import scaled_bessel
from ._base.checks import Array, numbers, true_or_false, whole_number
from ._base.errors import ModelError

__all__ = ["bei", "ber", "kei", "ker"]

_MOST_ORDER = 300
_HALF = math.sqrt(0.5)
# exp(i k π/4), with its zeros exact.
_EIGHTHS = (1, _HALF * (1 + 1j), 1j, _HALF * (-1 + 1j), -1, -_HALF * (1 + 1j), -1j, _HALF * (1 - 1j))
_TERMS = 18


def ber(x: ArrayLike, order: int = 0, derivative: int = 0, scaled: bool = False) -> Any:
    """The real part of the growing solution.

    Returns a float, or an array with the shape of ``x``.

    >>> from shelltools.kelvin import ber
    >>> round(ber(10), 10), round(ber(5, order=2), 10)
    (138.8404659416, 4.4884262727)
    """
    return _kelvin("ber", x, order, derivative, scaled)


def bei(x: ArrayLike, order: int = 0, derivative: int = 0, scaled: bool = False) -> Any:
    """The imaginary part of the growing solution.

    Returns a float, or an array with the shape of ``x``.

    >>> from shelltools.kelvin import bei
    >>> bei([0.0, 1.0], derivative=2).round(6)
    array([0.5     , 0.486985])
    """
    return _kelvin("bei", x, order, derivative, scaled)


def ker(x: ArrayLike, order: int = 0, derivative: int = 0, scaled: bool = False) -> Any:
    """The real part of the decaying solution.

    Returns a float, or an array with the shape of ``x``.

    >>> from shelltools.kelvin import ker
    >>> round(ker(2000, scaled=True), 6)
    0.017649
    """
    return _kelvin("ker", x, order, derivative, scaled)


def kei(x: ArrayLike, order: int = 0, derivative: int = 0, scaled: bool = False) -> Any:
    """The imaginary part of the decaying solution.

    Returns a float, or an array with the shape of ``x``.

    >>> import math
    >>> from shelltools.kelvin import kei
    >>> kei(0) == -math.pi / 4
    True
    """
    return _kelvin("kei", x, order, derivative, scaled)


def _kelvin(name: str, given: ArrayLike, order: int, derivative: int, scaled: bool) -> Any:
    n = abs(whole_number("order", order, -_MOST_ORDER, _MOST_ORDER))
    derivative = whole_number("derivative", derivative, 0, 2)
    x = numbers("x", given)
    growing, imaginary = name in ("ber", "bei"), name in ("bei", "kei")
    true_or_false("scaled", scaled)
    if not growing and (x < 0).any():
        raise ModelError(f"{name} is not real for a negative x, such as {x[x < 0][0]:g}.")
    sign_of_order = (-1) ** n if order < 0 else 1
    sign_of_x = np.where(x < 0, (-1) ** (n + derivative), 1)
    x = np.abs(x)
    growth = x * (_HALF if growing else -_HALF)

    values = np.empty(x.shape)
    near = x <= 1.5 * math.sqrt(n + 1)
    far = ~near
    with np.errstate(over="ignore", under="ignore"):
        if near.any():
            scaling = np.exp(-growth[near]) if scaled else 1
            values[near] = _series(growing, imaginary, n, derivative, x[near]) * scaling
        if far.any():
            pair = _scaled_pair(growing, n, derivative, x[far])
            half = 1 if scaled else np.exp(growth[far] / 2)  # in two steps, or it would overflow too soon
            values[far] = (pair.imag if imaginary else pair.real) * half * half
    values = sign_of_order * sign_of_x * values + 0.0
    return values if values.ndim else float(values)


def _scaled_pair(growing: bool, n: int, derivative: int, x: Array) -> Array:
    """ber + i bei, or ker + i kei. Each derivative of I or K is the mean of its two neighbors in order."""
    total = np.zeros(x.shape, complex)
    for k in range(derivative + 1):
        total += math.comb(derivative, k) * scaled_bessel(growing, n - derivative + 2 * k, x)
    turn = 2 * n + derivative if growing else 5 * derivative - 2 * n
    return total * _EIGHTHS[turn % 8] / 2**derivative


def _series(growing: bool, imaginary: bool, n: int, derivative: int, x: Array) -> Array:
    """Near zero one of a pair is far smaller than the other. Summing each by itself keeps its digits."""
    lowest, mantissa, exponent, terms = _terms(growing, imaginary, n, derivative)
    positive = np.where(x > 0, x, 1.0)
    log = np.log(positive)
    total = sum((plain + with_log * log) * positive**power for power, plain, with_log in terms)
    fraction, twos = np.frexp(positive)
    values = np.ldexp(total * mantissa * fraction**lowest, exponent + lowest * twos)
    _, plain, with_log = terms[0]
    if lowest < 0 or (lowest == 0 and with_log):
        return np.where(x > 0, values, math.copysign(math.inf, -with_log or plain))
    return np.where(x > 0, values, math.ldexp(plain * mantissa, exponent) * (lowest == 0))


@cache
def _terms(growing: bool, imaginary: bool, n: int, derivative: int) -> tuple[int, float, int, list[Any]]:
    """The series as x^lowest 2^exponent mantissa Σ (plain + with_log ln x) x^power."""
    factorial = math.factorial
    turn = 2 * n if growing else -2 * n
    terms: dict[int, tuple[Fraction, complex, complex]] = {}  # by power of z/2: its size, plain and with_log
    for k in range(_TERMS):
        size = Fraction(1, factorial(k) * factorial(n + k))
        if growing:
            terms[n + 2 * k] = size, 1, 0
            continue
        if n <= 40:  # at higher orders these terms are below 1e-40 of the others, and their powers overflow
            digammas = (special.digamma(k + 1) + special.digamma(n + k + 1)) / 2
            terms[n + 2 * k] = (-1) ** n * size, digammas + math.log(2) - 0.25j * math.pi, -1
        if k < n:
            terms[2 * k - n] = Fraction((-1) ** k * factorial(n - k - 1), 2 * factorial(k)), 1, 0

    real = []
    for power, (size, *parts) in sorted(terms.items()):
        turned = np.array(parts, complex) * _EIGHTHS[(turn + power) % 8]
        plain, with_log = (turned.imag if imaginary else turned.real).tolist()
        for lowered in range(power, power - derivative, -1):
            plain, with_log = lowered * plain + with_log, lowered * with_log
        if plain or with_log:
            real.append((power - derivative, size / Fraction(2) ** power, plain, with_log))
    lowest, unit = real[0][0], abs(real[0][1])
    exponent = unit.numerator.bit_length() - unit.denominator.bit_length()
    scaled = [(power - lowest, float(size / unit) * a, float(size / unit) * b) for power, size, a, b in real]
    return lowest, float(unit / Fraction(2) ** exponent), exponent, scaled
