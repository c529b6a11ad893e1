"""Several intervals 0 <= u <= 1, one for each wall, cut into panels that are numbered straight through."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from .._base.checks import Array


class Mesh:
    def __init__(self, breaks: Sequence[Array]) -> None:
        self.breaks = breaks
        counts = [len(cuts) - 1 for cuts in breaks]
        self.count = sum(counts)
        self.spans = [slice(*ends) for ends in pairwise(accumulate(counts, initial=0))]  # each wall's panels
        # For each panel: its wall, and the u at which it starts and ends.
        self.wall = np.arange(len(breaks)).repeat(counts)
        self.left = np.concatenate([cuts[:-1] for cuts in breaks])
        self.right = np.concatenate([cuts[1:] for cuts in breaks])
        self.width = self.right - self.left
        (self.continued,) = (self.wall[1:] == self.wall[:-1]).nonzero()  # the panels that the next one continues

    def short_of_breaks(self, panels: Array, fractions: Array) -> Array:
        """The u at these fractions of the panels. A fraction of 1 stops short of a break, where a field may jump."""
        left, right = self.left[panels], self.right[panels]
        last = np.where(right < 1, np.nextafter(right, 0), 1.0)
        return np.minimum(left + (right - left) * fractions, last)

    def at_end(self, wall: int, end: int) -> int:
        """The panel at a wall's start (0) or end (1)."""
        span = self.spans[wall]
        return span.stop - 1 if end else span.start

    def containing(self, wall: int, u: Array) -> Array:
        """A break belongs to the panel after it."""
        return self.spans[wall].start + self.breaks[wall][1:-1].searchsorted(u, side="right")

    def points(self, fractions: Array) -> Array:
        """The u at these fractions of every panel: (panel, fraction)."""
        return self.left[:, None] + self.width[:, None] * fractions

    def halved(self, marked: Array) -> Mesh:
        middles = (self.left + self.right) / 2
        added = [middles[span][marked[span]] for span in self.spans]
        return Mesh([np.sort(np.concatenate(cuts)) for cuts in zip(self.breaks, added)])
