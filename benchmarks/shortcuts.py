"""What each shortcut of the exact method buys: the time with it turned off, over the time with it on."""

from functools import partial
from typing import Any
from unittest.mock import patch

from _timing import best_times, report
from solver import ours

from shelltools._numerics import linear
from shelltools._theory import bending
from shelltools.methods import _smallness
from shelltools.model import _landings
from shelltools.model._slips import contacts

# For each, what must be replaced to turn it off: a module, a name in it, and another value.
SHORTCUTS: dict[str, list[tuple[Any, str, Any]]] = {
    "Coupling": [(bending, "COUPLING", bending.ALL_COUPLED)],
    "_DENSE_UP_TO": [(linear, "_DENSE_UP_TO", 0)],
    "can_meet_itself": [(module, "can_meet_itself", lambda _: True) for module in (_landings, contacts)],
    "_is_plainly_small": [(_smallness, "_is_plainly_small", lambda _: False)],
}


def without(changes: list[tuple[Any, str, Any]], segments: int, domes: int) -> None:
    for change in changes:
        patch.object(*change).start()
    for _ in range(domes):
        ours(segments=segments)
    patch.stopall()


if __name__ == "__main__":
    for title, segments, domes in (("Twenty of the README's domes", 1, 20), ("One, in 100 segments", 100, 1)):
        rivals = {"with all": partial(without, [], segments, domes)}
        rivals |= {f"without {name}": partial(without, one, segments, domes) for name, one in SHORTCUTS.items()}
        report(title, best_times(rivals, rounds=60))
