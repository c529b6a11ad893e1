"""The nodes of one panel, and the matrices that differentiate and integrate on them."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import chebyshev, legendre

# Among a panel's nodes.
GAUSS = slice(1, -1)
BOTH_ENDS = [0, -1]


class Rule:
    """Nodes on [0, 1]: ``order`` Gauss points between the two ends.

    ``values @ matrix`` turns values at the Gauss points into the named thing at all the nodes.
    """

    def __init__(self, order: int) -> None:
        gauss, weights = legendre.leggauss(order)
        x = np.concatenate([[-1], gauss, [1]])
        self.order = order
        self.middle = order // 2  # a node that is safely inside the panel
        self.nodes = (x + 1) / 2
        self.weights = weights / 2

        to_legendre = np.linalg.inv(legendre.legvander(gauss, order - 1))
        self.value = legendre.legval(x, to_legendre)
        self.slope = legendre.legval(x, legendre.legder(to_legendre, scl=2))
        self.integral = legendre.legval(x, legendre.legint(to_legendre, lbnd=-1, scl=0.5))
        self.to_series = np.linalg.inv(chebyshev.chebvander(x, order + 1)).T  # from all the nodes
        self.integrals = np.array([self.integral, self.integral - self.weights[:, None]])  # from the start or the end

        # The integral of something that vanishes at 0, kept accurate relative to its own tiny size there.
        inner = self.nodes[GAUSS]
        shrunk = legendre.legval(2 * np.outer(self.nodes, inner) - 1, to_legendre)
        self.integral_from_zero = (shrunk @ (inner * self.weights)) * self.nodes**2 / inner[:, None]
