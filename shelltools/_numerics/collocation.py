"""The general solution of y' = A y + b on each panel, by Gauss collocation (chapter 6).

On a panel, y is the polynomial that meets the equation at the Gauss points. Written with the rule's integral,
that is ``y[node] = constant + sum over points of integral[point, node] * (A y + b)[point]``.

The constants are not the starting values, from which solutions would grow exponentially, nor the displacements of both
ends, which lose digits on a short panel. They are the displacements of one end and the forces at the other, as on a
cantilever. That problem is well conditioned at any length.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from .._base.checks import Array
from .linear import Unsolvable
from .rule import GAUSS, Rule

_BATCH = 128  # panels at a time; keeps the matrices in cache and the memory linear
_TIMES = "ipjn,jpkn->ipkn"  # a product of matrices, at each point n of each panel p


class Coupling(NamedTuple):
    """Which components need which. Only the coupled ones need a matrix to be factored, which is most of the work.

    No rate needs a component that is in neither group, so it is integrated last.
    """

    leading: slice  # their rates need only b, so they are integrated first
    coupled: Array  # some displacements, and then the forces that work on them


def collocate(system: Array, rule: Rule, coupling: Coupling, singular: Sequence[tuple[int, int]]) -> Array:
    """y as a linear function of a panel's constants, and of 1: an array (component, panel, constant + 1, node).

    ``system`` is A, with b as its last column: (row, panel, column + 1, Gauss point), per unit of the panel's own
    coordinate. It may have several b, and then y has a column for each. ``singular`` lists each (panel, node) at which
    A is unbounded. The displacements are given there.
    """
    size, count, columns, _ = system.shape
    coupled = coupling.coupled
    from_the_end = np.zeros((size, count), int)
    from_the_end[coupled[len(coupled) // 2 :]] = 1
    for panel, node in singular:
        if node != 0:
            from_the_end[coupled, panel] ^= 1

    y = np.empty((size, count, columns, len(rule.nodes)))
    for first in range(0, count, _BATCH):
        batch = slice(first, first + _BATCH)
        integrals = rule.integrals[from_the_end[:, batch]]  # (component, panel, Gauss point, node)
        y[:, batch] = _gains(system[:, batch], integrals, coupling)
    y += np.eye(size, columns)[:, None, :, None]
    return y


def _gains(system: Array, integrals: Array, coupling: Coupling) -> Array:
    """y less its constants. If y kept those values, the rates would be the system itself. A gain adds A times it."""
    leading, coupled = coupling
    leading_gains = system[leading] @ integrals[leading, ..., GAUSS]
    rates = system + np.einsum(_TIMES, system[:, :, leading], leading_gains)

    A = system.take(coupled, axis=2)
    own_integrals = integrals.take(coupled, axis=0)[..., GAUSS]
    own_gains = _solve_coupled(A.take(coupled, axis=0), own_integrals, rates.take(coupled, axis=0) @ own_integrals)
    rates += np.einsum(_TIMES, A, own_gains)

    gains = rates @ integrals
    gains[coupled, ..., GAUSS] = own_gains  # as solved, for on a long panel the terms of a rate nearly cancel
    return gains


def _solve_coupled(A: Array, integrals: Array, known: Array) -> Array:
    """The gains g at the Gauss points, from g - ∫A g = known."""
    size, count, _, points = A.shape
    unknowns = size * points
    # An unknown's component and point, and then an equation's. LAPACK reads a matrix column by column.
    columns = np.einsum("ipjm,ipmn->pjmin", -A, integrals, order="C").reshape(count, -1)
    columns[:, :: unknowns + 1] += 1

    sides = known.transpose(1, 2, 0, 3).reshape(count, -1, unknowns)
    for own_columns, side in zip(columns.reshape(count, unknowns, unknowns), sides):
        *_, side.T[:], is_singular = lapack.dgesv(own_columns.T, side.T, overwrite_a=True)
        if is_singular:
            raise Unsolvable
    return sides.reshape(count, -1, size, points).transpose(2, 0, 1, 3)
