import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as draw
from pytest import approx

import shelltools as st
from shelltools import kelvin

PAIRS = {"growing": (kelvin.ber, kelvin.bei), "decaying": (kelvin.ker, kelvin.kei)}


def pair(kind, x, *arguments):
    real, imaginary = PAIRS[kind]
    return real(x, *arguments) + 1j * imaginary(x, *arguments)


def by_mpmath(kind, x, n):
    """The pair and its two derivatives: the first by the recurrence, and the second by Kelvin's equation."""
    with mp.workdps(40):
        x, turn = mp.mpf(x), mp.expjpi(0.25)
        bessel, sign = (mp.besseli, 1) if kind == "growing" else (mp.besselk, -1)
        value, following = (mp.j ** (sign * n) * bessel(n + k, x * turn) for k in (0, 1))
        slope = n / x * value + sign * turn * following
        return value, slope, (mp.j + n**2 / x**2) * value - slope / x


@pytest.mark.parametrize("kind", PAIRS)
@pytest.mark.parametrize("order", [0, 1, 2, 3, 6, 13, 31, 60])
def test_against_mpmath(kind, order):
    handover = 1.5 * math.sqrt(order + 1)
    for x in [*np.geomspace(0.01, 700, 17), 10, handover, np.nextafter(handover, 99)]:
        for derivative, wanted in enumerate(by_mpmath(kind, x, order)):
            assert abs(pair(kind, x, order, derivative) - wanted) < 1e-12 * abs(wanted)
            wanted *= mp.exp(x / mp.sqrt(2) * (-1 if kind == "growing" else 1))
            assert abs(pair(kind, x, order, derivative, True) - wanted) < 1e-12 * abs(wanted)


@pytest.mark.parametrize(
    ("function", "arguments", "value"),
    [
        (kelvin.ber, (10,), 138.84046594163265),
        (kelvin.ker, (10,), 1.2946633021480612e-4),
        (kelvin.ber, (1005,), 5.17882722904e306),
        (kelvin.kei, (5e-324,), -math.pi / 4),
        (kelvin.ber, (1e-8, 0, 1), -6.25e-26),
        (kelvin.ber, (5, 2), 4.488426272729113),
        (kelvin.bei, (5, 2), 1.422101407754661),
        (kelvin.ker, (5, 2), 0.01118373258203835),
        (kelvin.kei, (5, 2), -0.01806494804122688),
        (kelvin.ker, (1e-200, 2), 0.5),
        (kelvin.ber, (0,), 1),
        (kelvin.bei, (0, 2, 2), -0.25),
        (kelvin.kei, (0, 0, 1), 0),
        (kelvin.ker, (0,), math.inf),
        (kelvin.ker, (0, 0, 1), -math.inf),
        (kelvin.ker, (2000,), 0),
    ],
)
def test_extremes(function, arguments, value):
    assert function(*arguments) == approx(value, rel=2e-12, abs=0)


@pytest.mark.parametrize("order", [0, 1, 7, 120, 300])
def test_nothing_is_nan(order):
    x = np.array([0, 5e-324, *np.geomspace(1e-300, 1e300, 121), *np.linspace(1, 60, 119)])
    for function in (*PAIRS["growing"], *PAIRS["decaying"]):
        for derivative in range(3):
            for scaled in (False, True):
                assert not np.isnan(function(x, order, derivative, scaled)).any()


@given(draw.floats(0.3, 3).map(lambda power: 10**power) | draw.floats(1e7, 1e12), draw.integers(-100, 100))
def test_wronskian(x, order):
    growing, decaying = ([pair(kind, x, order, d, True) for d in (0, 1)] for kind in PAIRS)
    assert x * (growing[0] * decaying[1] - growing[1] * decaying[0]) == approx(-1, abs=1e-11)


def test_symmetries_and_shapes():
    x = np.array([[0.5, 3.0], [12.0, 40.0]])
    assert kelvin.ber(-x, 3, 1) == approx(kelvin.ber(x, 3, 1))
    assert kelvin.bei(-x, 3) == approx(-kelvin.bei(x, 3))
    assert kelvin.kei(x, -3) == approx(-kelvin.kei(x, 3))
    assert isinstance(kelvin.ber(1), float)
    assert kelvin.ker([]).shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((-1,), "negative"), ((np.nan,), "x"), ((1, 0.5), "order"), ((1, 10**6), "order"), ((1, 0, 3), "derivative")],
)
def test_bad_input(arguments, cause):
    with pytest.raises(st.ModelError, match=cause):
        kelvin.ker(*arguments)
