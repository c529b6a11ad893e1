"""One control of a slider: its stops, and what may be typed into it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._base.checks import store
from ..._base.errors import ModelError
from ..._base.tables import printable_repr
from .typed import read_number, read_numbers


@dataclass(frozen=True)
class Control:
    """A labeled choice among ``values``, which are numbers, words, or tuples of numbers.

    It starts at ``start``, or the first. A number or tuple that is not among the values is added to them.
    In a live notebook the reader can also type any number, or list of numbers, within ``limits``. With no limits,
    a control whose stops are all positive takes only positive numbers. ``whole`` is for a count.
    ``names`` are shown for the stops. With ``own_axes`` each stop has its own axes, labels and panels.
    """

    label: str
    values: Iterable[ArrayLike]
    unit: str = ""
    start: ArrayLike | None = None
    _: KW_ONLY
    limits: tuple[float, float] | None = None
    whole: bool = False
    names: Sequence[str] | None = None
    own_axes: bool = False
    _stops: Stops = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        stops = Stops(self)
        store(self, values=stops.values, _stops=stops)

    __repr__ = printable_repr


def stops_of(control: Control) -> Stops:
    """What a slider works from."""
    return control._stops


class Stops:
    """A control's ``values``, the ``texts`` that show them, and the position of the ``first`` to be shown."""

    def __init__(self, control: Control) -> None:
        self._control = control
        stops = [_plain(value) for value in control.values]
        if len(stops) < 2:
            raise ModelError(f"The control {control.label!r} needs at least two values.")
        texts = [self.text(stop) for stop in stops] if control.names is None else list(control.names)
        if len(texts) != len(stops):
            raise ModelError(f"The control {control.label!r} needs one name for each of its {len(stops)} values.")
        start = stops[0] if control.start is None else _plain(control.start)
        first = _position(start, stops)
        if first is None:
            first = self._place_for(start, stops)
            stops.insert(first, start)
            texts.insert(first, self.text(start))
        self.values = tuple(stops)
        self.texts = tuple(texts)
        self.first = first

    def _place_for(self, start: Any, stops: list[Any]) -> int:
        if isinstance(start, tuple) and isinstance(stops[0], tuple):
            return 0
        numbers = [stop for stop in stops if isinstance(stop, Real)]
        if not (isinstance(start, Real) and numbers and math.isfinite(start)):
            raise ModelError(f"The control {self._control.label!r} starts at {start!r}, which is not among its values.")
        rising = numbers[0] <= numbers[-1]
        before = [stop for stop in numbers if (stop < start) == rising]
        return stops.index(before[-1]) + 1 if before else stops.index(numbers[0])

    @property
    def numbers(self) -> list[float]:
        """Every number among the stops. A control with none takes no typing."""
        return [number for stop in self.values if not isinstance(stop, str) for number in np.ravel(stop).tolist()]

    def text(self, value: Any) -> str:
        if isinstance(value, str):
            return value
        unit = self._control.unit
        space = "" if unit in ("", "°", "%") else " "
        return ", ".join(map(_digits, np.ravel(value).tolist())) + space + unit

    def read(self, text: str) -> Any:
        """The value that was typed, or a ModelError that says why it cannot be used."""
        shown = {self.text(stop): stop for stop in self.values}
        shown.update(zip(self.texts, self.values))
        if text.strip() in shown:
            return shown[text.strip()]
        name, unit = f"The entry for {self._control.label}", self._control.unit
        if isinstance(self.values[0], tuple):
            return tuple(self._checked(name, number) for number in read_numbers(name, text, unit))
        return self._checked(name, read_number(name, text, unit))

    def _checked(self, name: str, value: float) -> float:
        whole, limits = self._control.whole, self._control.limits
        if whole and not value.is_integer():
            raise ModelError(f"{name} must be a whole number, not {_digits(value)}.")
        if limits and not limits[0] <= value <= limits[1]:
            low, high = map(self.text, limits)
            raise ModelError(f"{name} must lie from {low} to {high}, not at {self.text(value)}.")
        if not limits and value <= 0 < min(self.numbers):
            raise ModelError(f"{name} must be greater than zero, not {self.text(value)}.")
        return int(value) if whole else value

    def position(self, value: Any) -> int | None:
        return _position(value, self.values)

    def nearest(self, value: Any) -> int | None:
        """The stop closest to a number. A list is close to none."""
        gaps = {i: abs(stop - value) for i, stop in enumerate(self.values) if isinstance(stop, Real)}
        return min(gaps, key=gaps.__getitem__, default=None)


def _plain(value: Any) -> Any:
    if isinstance(value, (list, tuple, np.ndarray)) and np.ndim(value):
        return tuple(map(_plain, value))
    return value.item() if isinstance(value, (np.generic, np.ndarray)) else value


def _position(value: Any, stops: Sequence[Any]) -> int | None:
    for position, stop in enumerate(stops):
        both_numbers = isinstance(stop, Real) and isinstance(value, Real)
        if math.isclose(stop, value, rel_tol=1e-9) if both_numbers and value else _same(stop, value):
            return position
    return None


def _same(stop: Any, value: Any) -> bool:
    """A stop from ``np.arange`` may miss zero by a rounding error."""
    return abs(stop) < 1e-12 if isinstance(stop, float) and value == 0 else bool(stop == value)


def _digits(value: float) -> str:
    """In a form that can be typed back."""
    rounded = float(f"{value:.6g}")
    plain = 1e-6 <= abs(rounded) < 1e9
    return (np.format_float_positional(rounded, trim="-") if plain else f"{rounded:g}").replace("-", "−")
