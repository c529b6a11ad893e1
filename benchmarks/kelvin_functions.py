"""shelltools.kelvin beside SciPy and mpmath, in accuracy and in speed."""

import mpmath as mp
import numpy as np
from _timing import best_times, report
from scipy import special

from shelltools import kelvin

X = np.geomspace(0.01, 700, 200)


def worst_error(values: list[np.ndarray], order: int) -> float:
    """Of ber, bei, ker and kei, relative to each pair's modulus."""
    with mp.workdps(30):
        z = [mp.mpf(x) * mp.expjpi(0.25) for x in X]
        growing = np.array([complex(mp.j**order * mp.besseli(order, one)) for one in z])
        decaying = np.array([complex(mp.j**-order * mp.besselk(order, one)) for one in z])
    ber, bei, ker, kei = values
    return max(np.abs((ber + 1j * bei) / growing - 1).max(), np.abs((ker + 1j * kei) / decaying - 1).max())


def ours(order: int) -> list[np.ndarray]:
    return [f(X, order) for f in (kelvin.ber, kelvin.bei, kelvin.ker, kelvin.kei)]


def by_scipy() -> list[np.ndarray]:
    return [f(X) for f in (special.ber, special.bei, special.ker, special.kei)]


def by_mpmath(order: int) -> list[complex]:
    """Its quickest route: one complex Bessel function for each pair, at 15 digits."""
    return [bessel(order, x * (1 + 1j) / 2**0.5) for bessel in (mp.besseli, mp.besselk) for x in X]


if __name__ == "__main__":
    for n in (0, 12, 60):
        rivals = {"shelltools": lambda n=n: ours(n), "mpmath": lambda n=n: by_mpmath(n)}
        notes = {"shelltools": f"error {worst_error(ours(n), n):.0e}"}
        if n == 0:
            rivals["SciPy"], notes["SciPy"] = by_scipy, f"error {worst_error(by_scipy(), 0):.0e}"
        report(f"All four functions of order {n} at {len(X)} points", best_times(rivals, rounds=3), notes)
