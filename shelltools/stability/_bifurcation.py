"""The least factor on a prestress at which the stiffness stops being positive definite."""

from __future__ import annotations

import math

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError
from .._numerics.eigenvalues import Least, cholesky, least_positive
from ..methods._harmonic_model import HarmonicModel
from ._prestress import Prestress
from ._search import search


def buckled_from_the_start(n: int) -> ModelError:
    return ModelError(f"The constant loads buckle the shell by themselves, into {n} waves. Make them smaller.")


class Bifurcation:
    """The factor multiplies ``scaled``, and leaves ``constant`` alone."""

    def __init__(self, model: HarmonicModel, scaled: Prestress, constant: Prestress | None = None) -> None:
        self.model, self._scaled, self._constant = model, scaled, constant

    def least(self, n: int, ceiling: float) -> Least | None:
        model = self.model
        stiffness = model.stiffness_band(n)
        if self._constant:
            stiffness += model.band(self._constant.form, n)
            if cholesky(stiffness) is None:
                raise buckled_from_the_start(n)
        return least_positive(stiffness, -model.band(self._scaled.form, n), ceiling)

    def last_wave(self, factor: float) -> float:
        """Shorter waves than these would not buckle even a flat plate."""
        at = self.model.at
        compression = factor * self._scaled.compression + (self._constant.compression if self._constant else 0)
        return 3 + 1.1 * max(math.sqrt((at.r**2 * compression / at.D).max()), self._last_wave_of_rings(factor))

    def _last_wave_of_rings(self, factor: float) -> float:
        """A ring alone would be Euler's strut. Half waves shorter than the wall is thick are beyond the theory."""
        model = self.model
        force = factor * self._scaled.ring_compression + (self._constant.ring_compression if self._constant else 0)
        weakest = model.of_rings(ring.material.E * min(ring.inertia, ring.inertia_plan or 0) for ring in model.rings)
        shortest = np.maximum(np.sqrt(weakest / np.maximum(force, 1e-200)), model.at.t.min() / math.pi)
        return float(np.max(model.ring_radius / shortest * (force > 0), initial=0))

    def search(self, waves: range, ceiling: float) -> tuple[int, Least] | None:
        found = search(self.least, self.last_wave, waves, ceiling)
        return min(found.items(), key=lambda pair: pair[1].upper, default=None)

    def polished(self, found: dict[int, Least]) -> tuple[Array, Array, Array]:
        """The wave numbers, their vectors, and their factors from the strains, which keep more digits."""
        n = np.array(list(found))
        vectors = self.model.freedoms.expanded(np.column_stack([one.vector for one in found.values()]))
        energy = self.model.stiffness.value(n, vectors)
        if self._constant:
            energy += self._constant.form.value(n, vectors)
        return n, vectors, -energy / self._scaled.form.value(n, vectors)
